package org.scanwright.scan;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.joml.Vector3d;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;

/** A scan pattern that lists its directions: each pulse takes the next row, and the first follows the last. */
public final class PatternTable implements ScanPattern {
    private final String name;
    private final double[] azimuths;
    private final double[] elevations;
    private final double pulseRate;

    /** Angles are radians. The rate holds for an instrument that is given no other. */
    public PatternTable(String name, double[] azimuths, double[] elevations, double pulseRate) {
        if (Checks.positive("the number of directions", azimuths.length) != elevations.length) {
            throw new IllegalArgumentException("a pattern needs as many elevations as azimuths");
        }
        Arrays.stream(azimuths).forEach(angle -> Checks.finite("each azimuth", angle));
        Arrays.stream(elevations)
                .forEach(angle ->
                        Checks.between("each elevation, in radians,", angle, -Math.PI / 2 - 1e-9, Math.PI / 2 + 1e-9));
        this.name = name;
        this.azimuths = azimuths.clone();
        this.elevations = elevations.clone();
        this.pulseRate = Checks.positive("pulseRate", pulseRate);
    }

    public double getPulseRate() {
        return pulseRate;
    }

    @Override
    public double[] at(double seconds) {
        int row = Math.floorMod(Math.round(seconds * pulseRate), azimuths.length);
        return new double[] {azimuths[row], elevations[row]};
    }

    @Internal
    @Override
    public void direction(long pulse, double seconds, Vector3d into) {
        int row = Math.floorMod(pulse, azimuths.length);
        toDirection(azimuths[row], elevations[row], into);
    }

    static void toDirection(double azimuthRad, double elevationRad, Vector3d into) {
        double level = FastMath.cos(elevationRad);
        into.set(level * FastMath.cos(azimuthRad), level * FastMath.sin(azimuthRad), FastMath.sin(elevationRad));
    }

    @Override
    public String describe() {
        return name + ", " + Wording.count(azimuths.length, "direction");
    }

    @Override
    public String toString() {
        return "Pattern: " + describe();
    }
}
