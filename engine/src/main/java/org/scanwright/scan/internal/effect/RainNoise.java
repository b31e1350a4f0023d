package org.scanwright.scan.internal.effect;

import java.util.function.IntToLongFunction;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.physics.internal.Draws;
import org.scanwright.scan.internal.detect.Echoes;
import org.scanwright.scan.internal.detect.Stored;

/** Rain makes a range uncertain, by a share of its length. */
public record RainNoise(double share) implements Stage {
    @Override
    public Echoes apply(Echoes echoes, Draws draws) {
        double[] ranges = echoes.read(Columns.RANGE);
        double[] measured = echoes.write(Stored.MEASURED_RANGE);
        IntToLongFunction keys = echoes.echoKeys();
        for (int echo = 0; echo < measured.length; echo++) {
            double error = share * ranges[echo] * draws.gaussian(keys.applyAsLong(echo), Draws.Purpose.RAIN);
            measured[echo] += draws.spend("rain", error, "m");
        }
        return echoes;
    }
}
