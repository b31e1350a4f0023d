package org.scanwright.survey.internal;

import org.apache.commons.math3.util.FastMath;
import org.joml.Matrix3d;
import org.scanwright.base.Words;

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
        return Words.number(Math.toDegrees(angleRad)) + " deg";
    }
}
