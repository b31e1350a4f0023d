package org.scanwright.scan.internal.effect;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.internal.Draws;
import org.scanwright.scan.internal.detect.Echoes;
import org.scanwright.scan.internal.detect.Rangefinder;
import org.scanwright.scan.internal.detect.Stored;

/** Adds the {@link RangeError} of each echo's channel. */
public final class RangeNoise implements Stage {
    @Override
    public Echoes apply(Echoes echoes, Draws draws) {
        List<Rangefinder> channels = echoes.source.channels();
        RangeError common = channels.size() == 1 ? channels.get(0).error() : null;
        boolean angled = channels.stream().anyMatch(channel -> channel.error().needsIncidence());
        double[] incidences = angled ? echoes.read(Columns.INCIDENCE) : null;
        double[] ranges = echoes.read(Columns.RANGE);
        double[] measured = echoes.write(Stored.MEASURED_RANGE);
        IntToLongFunction keys = echoes.echoKeys();
        for (int echo = 0; echo < measured.length; echo++) {
            RangeError error = common != null
                    ? common
                    : echoes.source.channelOf(echoes.shot(echo)).error();
            measured[echo] +=
                    error.draw(ranges[echo], incidences == null ? 0 : incidences[echo], draws, keys.applyAsLong(echo));
        }
        return echoes;
    }
}
