package org.scanwright.io.internal.model.obj;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector2d;
import org.scanwright.geometry.Frustum;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.geometry.Solid;
import org.scanwright.geometry.Sphere;

/** Turns exact shapes into triangles, whose corners lie on the true surface. */
public final class Lathe {
    private static final int SEGMENTS = 128;

    /** How far a face lies inside the surface at most, as a share of the radius. */
    public static final double SAG = 1 - Math.pow(Math.cos(Math.PI / SEGMENTS), 2);

    private Lathe() {}

    public static Mesh of(Solid solid) {
        // The outline from the bottom to the top, as distances from the axis and heights.
        List<Vector2d> outline = new ArrayList<>();
        if (solid instanceof Frustum frustum) {
            double half = frustum.height() / 2;
            outline.addAll(List.of(
                    new Vector2d(0, -half),
                    new Vector2d(frustum.radius(), -half),
                    new Vector2d(frustum.topRadius(), half),
                    new Vector2d(0, half)));
        } else {
            for (int step = 0; step <= SEGMENTS / 2; step++) {
                double angle = 2 * Math.PI * step / SEGMENTS;
                outline.add(new Vector2d(step == SEGMENTS / 2 ? 0 : StrictMath.sin(angle), -StrictMath.cos(angle))
                        .mul(((Sphere) solid).radius()));
            }
        }
        MeshBuilder mesh = new MeshBuilder();
        for (Vector2d ring : outline) {
            for (int step = 0; step < SEGMENTS; step++) {
                double angle = 2 * Math.PI * step / SEGMENTS;
                // Adding 0 makes one place of 0 and -0.
                mesh.vertex(ring.x * StrictMath.cos(angle) + 0.0, ring.x * StrictMath.sin(angle) + 0.0, ring.y);
            }
        }
        for (int low = 0; low < (outline.size() - 1) * SEGMENTS; low++) {
            int ring = low / SEGMENTS;
            int next = ring * SEGMENTS + (low + 1) % SEGMENTS;
            if (outline.get(ring).x > 0) {
                mesh.triangle(low, next, next + SEGMENTS);
            }
            if (outline.get(ring + 1).x > 0) {
                mesh.triangle(low, next + SEGMENTS, low + SEGMENTS);
            }
        }
        return mesh.build();
    }
}
