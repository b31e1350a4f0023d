package org.scanwright.geometry;

import java.util.Arrays;
import org.joml.Vector3dc;
import org.scanwright.Cancelled;

/** Orders triangles along a Z-order curve, so that neighbours in the list are neighbours in space. */
final class MortonOrder {
    private static final int BITS = 10;
    private static final int CELLS = 1 << BITS;

    private MortonOrder() {}

    static int[] of(double[] vertices, int[] triangles) {
        Bounds bounds = Bounds.around(vertices, 0, vertices.length / 3);
        Vector3dc min = bounds.getMin();
        Vector3dc size = bounds.getSize();
        double cellsPerUnit = (CELLS - 1) / Math.max(size.get(size.maxComponent()), Double.MIN_NORMAL * CELLS);
        // Layout: the curve position in the high half, the triangle in the low half.
        long[] keys = new long[triangles.length / 3];
        for (int triangle = 0; triangle < keys.length; triangle++) {
            long code = 0;
            for (int axis = 0; axis < 3; axis++) {
                double sum = vertices[3 * triangles[3 * triangle] + axis]
                        + vertices[3 * triangles[3 * triangle + 1] + axis]
                        + vertices[3 * triangles[3 * triangle + 2] + axis];
                code |= spread((int) ((sum / 3 - min.get(axis)) * cellsPerUnit) & (CELLS - 1)) << axis;
            }
            keys[triangle] = code << 32 | triangle;
        }
        Cancelled.check();
        Arrays.sort(keys);
        Cancelled.check();
        int[] order = new int[keys.length];
        Arrays.setAll(order, i -> (int) keys[i]);
        return order;
    }

    /** Moves bit n to bit 3n. */
    private static long spread(int cell) {
        long spread = 0;
        for (int bit = 0; bit < BITS; bit++) {
            spread |= (long) (cell >> bit & 1) << (3 * bit);
        }
        return spread;
    }
}
