package org.scanwright.trace;

import org.scanwright.geometry.Mesh;

/**
 * A batch of triangles on their way through {@link SurfaceTest}'s set-up, laid out for vectors.
 *
 * <p>Layout: a row for each number and a column for each triangle. The constants are where rows start; a vector has
 * three, so that {@code U + Y + i} is the y of triangle i's U.
 */
final class TriangleTable {
    static final int SIZE = Mesh.CORNER_TABLE_WIDTH;

    static final int X = 0;
    static final int Y = SIZE;
    static final int Z = 2 * SIZE;

    // The corners. Set-up turns B and C into the edges from A.
    static final int A = 0;
    static final int B = 3 * SIZE;
    static final int C = 6 * SIZE;

    // The results. LEAST is minus the slack, or NaN for a triangle that is seen edge-on.
    static final int Q = 9 * SIZE;
    static final int U = 12 * SIZE;
    static final int V = 15 * SIZE;
    static final int LEAST = 18 * SIZE;

    // Steps on the way. BREADTH is negative for a sliver.
    static final int EDGES = 19 * SIZE;
    static final int BREADTH = 20 * SIZE;
    static final int VOLUME = 21 * SIZE;
    static final int SCALE = 22 * SIZE;
    static final int DISTANCE = 23 * SIZE;

    static final int LENGTH = 24 * SIZE;

    private TriangleTable() {}

    /** Writes the results for the triangle last set up. */
    static void store(SurfaceTest test, boolean seen, double[] table, int i) {
        table[Q + X + i] = test.qx;
        table[Q + Y + i] = test.qy;
        table[Q + Z + i] = test.qz;
        table[U + X + i] = test.ux;
        table[U + Y + i] = test.uy;
        table[U + Z + i] = test.uz;
        table[V + X + i] = test.vx;
        table[V + Y + i] = test.vy;
        table[V + Z + i] = test.vz;
        table[LEAST + i] = seen ? -test.slack : Double.NaN;
    }
}
