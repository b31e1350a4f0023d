package org.scanwright.scan.internal.effect;

import org.scanwright.physics.internal.Draws;
import org.scanwright.physics.internal.Noise;
import org.scanwright.scan.internal.detect.Echoes;
import org.scanwright.scan.internal.detect.Stored;

/** The tutorial's noise on the distance. The returns of one pulse share a draw. */
public record DistanceNoise(Noise noise) implements Stage {
    @Override
    public Echoes apply(Echoes echoes, Draws draws) {
        double[] measured = echoes.write(Stored.MEASURED_RANGE);
        for (int echo = 0; echo < measured.length; echo++) {
            measured[echo] = noise.apply(measured[echo], draws, echoes.shotKey(echo), Draws.Purpose.DISTANCE);
        }
        return echoes;
    }
}
