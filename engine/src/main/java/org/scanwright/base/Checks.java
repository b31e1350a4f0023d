package org.scanwright.base;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** Argument rules. Each returns its value, or throws an error that names the argument. */
public final class Checks {
    /** Beyond this, squares of coordinates overflow the single-precision filters of the tracers. */
    public static final double LARGEST_COORDINATE = 1e15;

    private static final double SUSPICIOUS_RAD = 7.5;
    private static final double SUSPICIOUS_NOISE_RAD = 0.1;

    private Checks() {}

    /** An angle this far beyond a full turn was hardly meant as radians. */
    public static boolean looksLikeDegrees(double angle) {
        return angle >= SUSPICIOUS_RAD;
    }

    /** An angle's noise is rarely this large, and a small number of degrees often is. */
    public static boolean noiseLooksLikeDegrees(double angle) {
        return angle >= SUSPICIOUS_NOISE_RAD;
    }

    /** For what a script may leave null. */
    public static <T> T given(String name, @Nullable T value) {
        if (value == null) {
            throw new IllegalArgumentException(name + " must not be null");
        }
        return value;
    }

    public static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " must be a finite number, got " + value);
        }
        return value;
    }

    public static double positive(String name, double value) {
        if (finite(name, value) <= 0) {
            throw new IllegalArgumentException(name + " must be greater than 0, got " + Wording.number(value));
        }
        return value;
    }

    public static int positive(String name, int value) {
        return (int) positive(name, (double) value);
    }

    /** A positive extent that the tracers can represent. */
    public static double length(String name, double value) {
        return between(name, positive(name, value), 0, LARGEST_COORDINATE);
    }

    public static double between(String name, double value, double min, double max) {
        if (finite(name, value) < min || value > max) {
            throw new IllegalArgumentException(name + " must be between " + Wording.number(min) + " and "
                    + Wording.number(max) + ", got " + Wording.number(value));
        }
        return value;
    }

    /** Returns the choice in its own spelling, whatever the value's case. */
    public static String oneOf(String name, String value, List<String> choices) {
        return choices.stream()
                .filter(value::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        name + " must be one of '" + String.join("', '", choices) + "', got '" + value + "'"));
    }

    /** Returns a copy, so that the caller's vector is neither changed nor watched. */
    public static Vector3d point(String name, @Nullable Vector3dc value) {
        if (value == null) {
            throw new IllegalArgumentException(name + " must be a point or vector such as [1, 0, 0], got null");
        }
        if (!value.isFinite()) {
            throw new IllegalArgumentException(name + " must have finite coordinates, got " + Wording.vector(value));
        }
        if (Math.abs(value.get(value.maxComponent())) > LARGEST_COORDINATE) {
            throw new IllegalArgumentException(name + " must lie within " + Wording.number(LARGEST_COORDINATE)
                    + " m of the origin, got " + Wording.vector(value));
        }
        return new Vector3d(value);
    }

    /** Returns the unit vector along a vector of any length but zero. */
    public static Vector3d direction(String name, @Nullable Vector3dc value) {
        Vector3d copy = point(name, value);
        double largest = Math.abs(copy.get(copy.maxComponent()));
        if (largest == 0) {
            throw new IllegalArgumentException(name + " must not be the zero vector: it has to give a direction");
        }
        // Scaled first, so that the squares of a very short vector do not vanish.
        return copy.set(copy.x / largest, copy.y / largest, copy.z / largest).normalize();
    }
}
