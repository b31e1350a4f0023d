package org.scanwright.cloud.internal;

import java.util.Arrays;
import org.scanwright.base.Wording;

/**
 * The cubes of a grid that hold a point so far, numbered from 0 as they are found. The grid has a corner at the world's
 * origin. Keys are 192 bits wide, which no primitive set library offers.
 */
public final class VoxelSet {
    public static final int ABSENT = -1;
    private static final double MOST_CELLS = 0x1p62;

    private final double size;
    // Each cube's three numbers along the axes.
    private long[] cells = new long[3 * 512];
    // Open addressing: a slot holds a cube's number plus one, or 0 if it is free.
    private int[] slots = new int[1024];
    private int count;

    public VoxelSet(double size) {
        this.size = size;
    }

    /** True if the point is the first in its cube. */
    public boolean add(double x, double y, double z) {
        int before = count;
        return numberOf(x, y, z) == before;
    }

    /** The number of a point's cube, which is added if it is new. */
    public int numberOf(double x, double y, double z) {
        long i = cell(x);
        long j = cell(y);
        long k = cell(z);
        int slot = slotOf(i, j, k);
        if (slots[slot] > 0) {
            return slots[slot] - 1;
        }
        cells[3 * count] = i;
        cells[3 * count + 1] = j;
        cells[3 * count + 2] = k;
        slots[slot] = ++count;
        if (2 * count == slots.length) {
            cells = Arrays.copyOf(cells, Math.multiplyExact(2, cells.length));
            slots = new int[2 * slots.length];
            for (int cube = 0; cube < count; cube++) {
                slots[slotOf(cells[3 * cube], cells[3 * cube + 1], cells[3 * cube + 2])] = cube + 1;
            }
        }
        return count - 1;
    }

    public int size() {
        return count;
    }

    /** How many cubes from the origin a cube lies along one axis. */
    public long cellOf(int cube, int axis) {
        return cells[3 * cube + axis];
    }

    /** The number of the cube at these cells, or {@link #ABSENT}. */
    public int find(long i, long j, long k) {
        return slots[slotOf(i, j, k)] - 1;
    }

    private long cell(double coordinate) {
        // A surface often lies on a face of the grid, as the ground does. Rounding must not split it in two layers.
        double cell = Math.floor((coordinate + 0x1p-48 * Math.abs(coordinate)) / size + 1e-9);
        if (Math.abs(cell) > MOST_CELLS) {
            throw new IllegalArgumentException("voxelSize " + Wording.number(size)
                    + " is too small for a coordinate of " + Wording.number(coordinate));
        }
        return (long) cell;
    }

    /** The slot that holds this cube, or else the free one where it would go. */
    private int slotOf(long i, long j, long k) {
        int mask = slots.length - 1;
        long hash = (i * 0x9e3779b97f4a7c15L + j) * 0xc2b2ae3d27d4eb4fL + k;
        for (int slot = (int) ((hash * 0x9e3779b97f4a7c15L) >>> 33) & mask; ; slot = (slot + 1) & mask) {
            int at = 3 * (slots[slot] - 1);
            if (at < 0 || (cells[at] == i && cells[at + 1] == j && cells[at + 2] == k)) {
                return slot;
            }
        }
    }
}
