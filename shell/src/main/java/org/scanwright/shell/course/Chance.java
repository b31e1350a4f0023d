package org.scanwright.shell.course;

import java.util.Random;
import java.util.SplittableRandom;
import org.scanwright.base.Checks;
import org.scanwright.dsl.internal.args.Arguments;
import org.scanwright.geometry.Point3d;

/** Draws an exercise's numbers from a student's seed. They have two decimals, so that they read well. */
public final class Chance {
    // Its sequence is fixed by Java's specification.
    private final Random random;

    Chance(long seed, int exercise) {
        random = new Random(new SplittableRandom(seed).nextLong() + 0x9e3779b97f4a7c15L * exercise);
    }

    public double between(double low, double high) {
        return Math.rint(100 * (low + (high - low) * random.nextDouble())) / 100;
    }

    /** Both ends can come. */
    public int whole(int low, int high) {
        return low + random.nextInt(Checks.positive("the number of whole numbers from low to high", high - low + 1));
    }

    /** In the box with these opposite corners. */
    public Point3d point(Object corner, Object oppositeCorner) {
        Point3d a = Arguments.vector("corner", corner);
        Point3d b = Arguments.vector("oppositeCorner", oppositeCorner);
        return new Point3d(between(a.x, b.x), between(a.y, b.y), between(a.z, b.z));
    }
}
