package org.scanwright.cloud;

import java.util.Arrays;
import org.scanwright.base.Words;

/** The cubes of a grid that hold a point so far. Keys are 192 bits wide, which no primitive set library offers. */
final class VoxelSet {
    private static final long FREE = Long.MIN_VALUE;
    private static final double MOST_CELLS = 0x1p62;

    private final double size;
    // Open addressing: a slot is the cube's three numbers, and free if the first is FREE.
    private long[] slots = freeSlots(1024);
    private int count;

    VoxelSet(double size) {
        this.size = size;
    }

    /** True if the point is the first in its cube. */
    boolean add(double x, double y, double z) {
        if (!insert(slots, cell(x), cell(y), cell(z))) {
            return false;
        }
        if (++count > slots.length / 6) {
            long[] larger = freeSlots(slots.length / 3 * 2);
            for (int at = 0; at < slots.length; at += 3) {
                if (slots[at] != FREE) {
                    insert(larger, slots[at], slots[at + 1], slots[at + 2]);
                }
            }
            slots = larger;
        }
        return true;
    }

    private long cell(double coordinate) {
        // A surface often lies on a face of the grid, as the ground does. Rounding must not split it in two layers.
        double cell = Math.floor((coordinate + 0x1p-48 * Math.abs(coordinate)) / size + 1e-9);
        if (Math.abs(cell) > MOST_CELLS) {
            throw new IllegalArgumentException("voxelSize " + Words.number(size) + " is too small for a coordinate of "
                    + Words.number(coordinate));
        }
        return (long) cell;
    }

    private static long[] freeSlots(int count) {
        long[] slots = new long[Math.multiplyExact(3, count)];
        Arrays.fill(slots, FREE);
        return slots;
    }

    private static boolean insert(long[] slots, long x, long y, long z) {
        int mask = slots.length / 3 - 1;
        long hash = (x * 0x9e3779b97f4a7c15L + y) * 0xc2b2ae3d27d4eb4fL + z;
        for (int slot = (int) ((hash * 0x9e3779b97f4a7c15L) >>> 33) & mask; ; slot = (slot + 1) & mask) {
            int at = 3 * slot;
            if (slots[at] == FREE) {
                slots[at] = x;
                slots[at + 1] = y;
                slots[at + 2] = z;
                return true;
            }
            if (slots[at] == x && slots[at + 1] == y && slots[at + 2] == z) {
                return false;
            }
        }
    }
}
