package org.scanwright.trace;

import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Point3d;

/** A mesh's vertices in single precision, one array per axis, each relative to the centre of its patch's box. */
public final class RoughVertices {
    /** Vector loads may run this far past the last vertex. */
    static final int SPARE = 64;

    public final float[] x;
    public final float[] y;
    public final float[] z;

    private RoughVertices(Mesh mesh) {
        int length = mesh.patchStart(mesh.patches()) + SPARE;
        x = new float[length];
        y = new float[length];
        z = new float[length];
        for (int patch = 0; patch < mesh.patches(); patch++) {
            Point3d centre = mesh.patchBounds(patch).getCenter();
            for (int vertex = mesh.patchStart(patch); vertex < mesh.patchStart(patch + 1); vertex++) {
                x[vertex] = (float) (mesh.coordinate(vertex, 0) - centre.x);
                y[vertex] = (float) (mesh.coordinate(vertex, 1) - centre.y);
                z[vertex] = (float) (mesh.coordinate(vertex, 2) - centre.z);
            }
        }
    }

    public static RoughVertices of(Mesh mesh) {
        return mesh.derived().get(RoughVertices.class, () -> new RoughVertices(mesh));
    }
}
