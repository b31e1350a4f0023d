package org.scanwright.trace.sweep;

import org.scanwright.geometry.Mesh;
import org.scanwright.trace.SurfaceTest;

/**
 * A batch of triangles on their way through {@link org.scanwright.trace.SurfaceTest}'s set-up, laid out for vectors.
 *
 * <p>Layout: a row for each number and a column for each triangle. The constants are where rows start; a vector has
 * three, so that {@code U + Y + i} is the y of triangle i's U.
 */
public final class TriangleTable {
    public static final int SIZE = Mesh.CORNER_TABLE_WIDTH;

    public static final int X = 0;
    public static final int Y = SIZE;
    public static final int Z = 2 * SIZE;

    // The corners. Set-up turns B and C into the edges from A.
    public static final int A = 0;
    public static final int B = 3 * SIZE;
    public static final int C = 6 * SIZE;

    // The results. LEAST is minus the slack, or NaN for a triangle that is seen edge-on.
    public static final int Q = 9 * SIZE;
    public static final int U = 12 * SIZE;
    public static final int V = 15 * SIZE;
    public static final int LEAST = 18 * SIZE;

    // Steps on the way. BREADTH is negative for a sliver.
    public static final int EDGES = 19 * SIZE;
    public static final int BREADTH = 20 * SIZE;
    public static final int VOLUME = 21 * SIZE;
    public static final int SCALE = 22 * SIZE;
    public static final int DISTANCE = 23 * SIZE;

    /** Only for rays off the origin: {@link SurfaceTest#squaredArea}. */
    public static final int AREA = LEAST;

    public static final int LENGTH = 24 * SIZE;

    private TriangleTable() {}

    /** Writes the results for the triangle last set up. */
    public static void store(SurfaceTest test, boolean seen, double[] table, int i) {
        storeFactors(test, table, i);
        table[LEAST + i] = seen ? -test.slack : Double.NaN;
    }

    /** The same for rays off the origin. The table has the edges already. */
    public static void storeForStrays(SurfaceTest test, double[] table, int i) {
        storeFactors(test, table, i);
        table[VOLUME + i] = test.volume;
        table[AREA + i] = test.squaredArea();
    }

    private static void storeFactors(SurfaceTest test, double[] table, int i) {
        table[Q + X + i] = test.qx;
        table[Q + Y + i] = test.qy;
        table[Q + Z + i] = test.qz;
        table[U + X + i] = test.ux;
        table[U + Y + i] = test.uy;
        table[U + Z + i] = test.uz;
        table[V + X + i] = test.vx;
        table[V + Y + i] = test.vy;
        table[V + Z + i] = test.vz;
    }
}
