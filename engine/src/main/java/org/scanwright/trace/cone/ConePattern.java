package org.scanwright.trace.cone;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The unit directions of a cone's rays, in the frame of its beam. */
public final class ConePattern {
    public static final ConePattern AXIS = new ConePattern(List.of(new Vector3d(1, 0, 0)));

    /** Covers rounding, and a beam whose axes are not quite of unit length. */
    private static final double SLACK_RAD = 1e-7;

    final double[] x;
    final double[] y;
    final double[] z;

    /** No ray's direction is farther than this from the axis. */
    final double spread;

    /** Nor is the tangent of its angle to the axis greater than this. */
    final double tangent;

    public ConePattern(List<? extends Vector3dc> directions) {
        x = directions.stream().mapToDouble(Vector3dc::x).toArray();
        y = directions.stream().mapToDouble(Vector3dc::y).toArray();
        z = directions.stream().mapToDouble(Vector3dc::z).toArray();
        double farthest = directions.stream()
                .mapToDouble(way -> way.distance(1, 0, 0))
                .max()
                .orElseThrow();
        spread = farthest * (1 + 1e-4) + 1e-12;
        double angle = 2 * Math.asin(Math.min(1, spread / 2)) + SLACK_RAD;
        tangent = Math.tan(Math.min(angle, Math.PI / 2));
    }

    public int rays() {
        return x.length;
    }

    /** Writes one ray's direction in the world, and returns {@code into}. */
    public Vector3d direction(Cone cone, int ray, Vector3d into) {
        return cone.beam.transform(into.set(x[ray], y[ray], z[ray]));
    }
}
