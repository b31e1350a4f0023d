package org.scanwright.scan;

import java.util.function.IntFunction;
import org.scanwright.Internal;
import org.scanwright.geometry.Pose;

/**
 * Where a scan stands, one pose after another. Poses are made on demand.
 *
 * @param count a double, so that an absurd number can be named in the message that refuses it
 * @param travelled true if one instrument moves through them, false if each has its own
 */
public record Stations(
        double count,
        @Internal IntFunction<Pose> poses,
        @Internal boolean travelled) {
    public Stations(double count, IntFunction<Pose> poses) {
        this(count, poses, false);
    }

    @Internal
    public Stations asPath() {
        return new Stations(count, poses, true);
    }

    public static Stations one(Pose pose) {
        return new Stations(1, unused -> pose);
    }

    public Pose get(int station) {
        return poses.apply(station);
    }
}
