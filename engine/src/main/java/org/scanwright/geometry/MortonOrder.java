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
        int[] codes = new int[triangles.length / 3];
        for (int triangle = 0; triangle < codes.length; triangle++) {
            codes[triangle] = spread(vertices, triangles, triangle, 0, min.x(), cellsPerUnit)
                    | spread(vertices, triangles, triangle, 1, min.y(), cellsPerUnit) << 1
                    | spread(vertices, triangles, triangle, 2, min.z(), cellsPerUnit) << 2;
        }
        // A radix sort: Arrays.sort took a tenth of the time of loading a large model.
        int[] order = new int[codes.length];
        Arrays.setAll(order, triangle -> triangle);
        int[] spare = new int[codes.length];
        int digit = codes.length < CELLS ? BITS / 2 : BITS;
        for (int shift = 0; shift < 3 * BITS; shift += digit) {
            Cancelled.check();
            int[] sorted = sortByDigit(order, codes, shift, (1 << digit) - 1, spare);
            spare = order;
            order = sorted;
        }
        return order;
    }

    private static int[] sortByDigit(int[] order, int[] codes, int shift, int mask, int[] into) {
        int[] starts = new int[mask + 2];
        for (int code : codes) {
            starts[((code >> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit < mask; digit++) {
            starts[digit + 1] += starts[digit];
        }
        for (int triangle : order) {
            into[starts[(codes[triangle] >> shift) & mask]++] = triangle;
        }
        return into;
    }

    /** The cell of a triangle's centre along one axis, with bit n moved to bit 3n. */
    private static int spread(
            double[] vertices, int[] triangles, int triangle, int axis, double min, double cellsPerUnit) {
        double sum = vertices[3 * triangles[3 * triangle] + axis]
                + vertices[3 * triangles[3 * triangle + 1] + axis]
                + vertices[3 * triangles[3 * triangle + 2] + axis];
        int bits = (int) ((sum / 3 - min) * cellsPerUnit) & (CELLS - 1);
        bits = (bits | bits << 16) & 0x030000ff;
        bits = (bits | bits << 8) & 0x0300f00f;
        bits = (bits | bits << 4) & 0x030c30c3;
        return (bits | bits << 2) & 0x09249249;
    }
}
