package org.scanwright.geometry.internal;

import org.apache.commons.math3.util.FastMath;
import org.joml.Matrix3d;
import org.scanwright.base.Wording;

/** Rotations in place. JOML's own lose digits near a right angle, and may differ between machines. */
public final class Turns {
    public static final int X = 0;
    public static final int Y = 1;
    public static final int Z = 2;

    private Turns() {}

    /** Turns a frame about one of its own axes, and returns it. */
    public static Matrix3d about(int axis, double angleRad, Matrix3d frame) {
        if (angleRad == 0) {
            return frame;
        }
        double sin = FastMath.sin(angleRad);
        double cos = FastMath.cos(angleRad);
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        for (int row = 0; row < 3; row++) {
            double first = frame.get(u, row);
            double second = frame.get(v, row);
            frame.set(u, row, cos * first + sin * second).set(v, row, cos * second - sin * first);
        }
        return frame;
    }

    /** For a message. */
    public static String degrees(double angleRad) {
        return Wording.number(Math.toDegrees(angleRad)) + " deg";
    }

    /** Turns a frame by the shortest way from its x to a unit vector in it. */
    public static void toward(double x, double y, double z, Matrix3d frame) {
        if (x < -1 + 1e-6) {
            // Nearly backward, the shortest way is ill defined.
            toward(-x, -y, z, about(Z, Math.PI, frame));
            return;
        }
        for (int row = 0; row < 3; row++) {
            double forward = frame.get(0, row);
            double left = frame.get(1, row);
            double up = frame.get(2, row);
            double beam = x * forward + y * left + z * up;
            double halfway = (forward + beam) / (1 + x);
            frame.set(0, row, beam).set(1, row, left - y * halfway).set(2, row, up - z * halfway);
        }
    }
}
