package org.scanwright.geometry;

import java.util.Objects;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Wording;

/** A position in metres. It is a JOML vector: {@code a.add(b, c)} writes to {@code c}. */
public class Point3d extends Vector3d {
    public Point3d() {}

    public Point3d(double x, double y, double z) {
        super(x, y, z);
    }

    public Point3d(Vector3dc other) {
        super(other);
    }

    public Point3d(double[] xyz) {
        super(xyz);
    }

    /** Compares coordinates only, so that a point of a cloud equals a plain point at the same place. */
    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Point3d point && x == point.x && y == point.y && z == point.z;
    }

    @Override
    public final int hashCode() {
        // Adding 0 turns -0 into 0, which it equals.
        return Objects.hash(x + 0.0, y + 0.0, z + 0.0);
    }

    @Override
    public String toString() {
        return Wording.vector(this);
    }
}
