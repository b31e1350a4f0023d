package org.scanwright.scan;

import java.util.function.IntFunction;
import org.scanwright.geometry.Pose;

/**
 * Where a scan stands, one pose after another. Poses are made on demand.
 *
 * @param count a double, so that an absurd number can be named in the message that refuses it
 */
public record Stations(double count, IntFunction<Pose> poses) {
    public static Stations one(Pose pose) {
        return new Stations(1, unused -> pose);
    }

    public Pose get(int station) {
        return poses.apply(station);
    }
}
