package org.scanwright.view.web;

import java.util.List;
import java.util.stream.IntStream;
import org.scanwright.geometry.Frustum;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.geometry.Shape;
import org.scanwright.geometry.Sphere;

/** Triangles for the exact shapes, which a browser cannot draw as they are. */
final class Tessellation {
    /** The faces then lie within 0.3% of the radius from the true surface. */
    private static final int AROUND = 64;

    private Tessellation() {}

    static Mesh of(Shape shape) {
        if (shape instanceof Sphere sphere) {
            return turned(IntStream.rangeClosed(0, AROUND / 2)
                    .mapToDouble(i -> 2 * Math.PI * i / AROUND)
                    .mapToObj(angle ->
                            new double[] {sphere.radius() * Math.sin(angle), sphere.radius() * Math.cos(angle)})
                    .toList());
        }
        if (shape instanceof Frustum frustum) {
            double half = frustum.height() / 2;
            return turned(List.of(
                    new double[] {0, half},
                    new double[] {frustum.topRadius(), half},
                    new double[] {frustum.radius(), -half},
                    new double[] {0, -half}));
        }
        return (Mesh) shape;
    }

    /** Turns an outline of (radius, z) pairs about the z axis. */
    private static Mesh turned(List<double[]> outline) {
        MeshBuilder mesh = new MeshBuilder();
        for (double[] point : outline) {
            for (int i = 0; i < AROUND; i++) {
                double angle = 2 * Math.PI * i / AROUND;
                mesh.vertex(point[0] * Math.cos(angle), point[0] * Math.sin(angle), point[1]);
            }
        }
        for (int upper = 0; upper < (outline.size() - 1) * AROUND; upper++) {
            int beside = upper - upper % AROUND + (upper + 1) % AROUND;
            mesh.triangle(upper, upper + AROUND, beside + AROUND);
            mesh.triangle(upper, beside + AROUND, beside);
        }
        return mesh.build();
    }
}
