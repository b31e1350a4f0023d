package org.scanwright.trace;

/**
 * Takes one ray through a {@link Bvh} and yields the primitives whose boxes it enters, nearer ones first.
 *
 * <p>It works in single precision and never misses a box: each is padded by more than all roundings together. The
 * padding costs nothing, because it is folded into two origins, one ahead of the true one and one behind it.
 */
final class BvhWalk {
    static final int DONE = -1;
    private static final double FLOAT_ERROR = 0x1p-20;
    private static final double DOUBLE_ERROR = 0x1p-44;
    /** Stands in for 1 / 0, which would make NaN of a ray that lies in a box's plane. */
    private static final float STEEPEST = 1e20f;

    // Where in a node the planes are that the ray meets first and last.
    int nearX;
    int nearY;
    int nearZ;
    int farX;
    int farY;
    int farZ;
    float aheadX;
    float aheadY;
    float aheadZ;
    float behindX;
    float behindY;
    float behindZ;
    // Ray length per unit of each axis.
    float perX;
    float perY;
    float perZ;
    /** The end of the ray, as the bits of a float. */
    int limit;
    /** Where the ray enters each child of the node last tested, in the same form. */
    final int[] entries = new int[Bvh.WIDTH];

    private final Kernels kernels;
    private int[] nodes = {};
    // Children still to visit: the entry in the upper half, the child in the lower.
    private long[] stack = {};
    private int top;
    private double skipped;

    BvhWalk(Kernels kernels) {
        this.kernels = kernels;
    }

    /** The ray is o + t d for t from 0 to {@code end}; d need not be a unit vector. */
    void start(Bvh tree, double ox, double oy, double oz, double dx, double dy, double dz, double end) {
        nodes = tree.nodes;
        if (stack.length < Bvh.WIDTH * tree.depth) {
            stack = new long[Bvh.WIDTH * tree.depth];
        }
        stack[0] = 0;
        top = 1;
        double x = ox - tree.bounds.minX();
        double y = oy - tree.bounds.minY();
        double z = oz - tree.bounds.minZ();
        double padding = DOUBLE_ERROR * (size(ox, oy, oz) + size(x, y, z));
        skipped = 0;
        if (size(x, y, z) > 16 * tree.size) {
            // A far origin would need so much padding that every box was entered.
            double speed = Math.sqrt(dx * dx + dy * dy + dz * dz);
            skipped = Math.max(0, (-(x * dx + y * dy + z * dz) / speed - tree.size) / speed);
            x += skipped * dx;
            y += skipped * dy;
            z += skipped * dz;
        }
        aim(x, y, z, dx, dy, dz, padding + FLOAT_ERROR * (size(x, y, z) + tree.size));
        shorten(end);
    }

    private void aim(double x, double y, double z, double dx, double dy, double dz, double padding) {
        // Signs are taken from the bits: a branch on them would be mispredicted for scattered rays.
        int backX = (int) (Double.doubleToRawLongBits(dx) >>> 63);
        int backY = (int) (Double.doubleToRawLongBits(dy) >>> 63);
        int backZ = (int) (Double.doubleToRawLongBits(dz) >>> 63);
        nearX = 3 * backX * Bvh.WIDTH;
        nearY = (3 * backY + 1) * Bvh.WIDTH;
        nearZ = (3 * backZ + 2) * Bvh.WIDTH;
        farX = 3 * Bvh.WIDTH - nearX;
        farY = 5 * Bvh.WIDTH - nearY;
        farZ = 7 * Bvh.WIDTH - nearZ;
        aheadX = (float) (x + Math.copySign(padding, dx));
        aheadY = (float) (y + Math.copySign(padding, dy));
        aheadZ = (float) (z + Math.copySign(padding, dz));
        behindX = (float) (x - Math.copySign(padding, dx));
        behindY = (float) (y - Math.copySign(padding, dy));
        behindZ = (float) (z - Math.copySign(padding, dz));
        perX = inverse(dx);
        perY = inverse(dy);
        perZ = inverse(dz);
    }

    private static float inverse(double component) {
        float value = (float) component;
        return Math.abs(value) > 1 / STEEPEST ? 1 / value : (float) Math.copySign(STEEPEST, component);
    }

    private static double size(double x, double y, double z) {
        return Math.abs(x) + Math.abs(y) + Math.abs(z);
    }

    /** Boxes beyond t = {@code end} are of no more interest. */
    void shorten(double end) {
        limit = Float.floatToRawIntBits((float) (end - skipped) * (float) (1 + FLOAT_ERROR));
    }

    /** The next primitive, or {@link #DONE}. */
    int next() {
        while (top > 0) {
            long waiting = stack[--top];
            if ((int) (waiting >> 32) > limit) {
                continue;
            }
            int child = (int) waiting;
            while (child >= 0) {
                int entered = kernels.enter(nodes, child, this);
                if (entered == 0) {
                    break;
                }
                child = nearest(child + Bvh.CHILDREN, entered);
            }
            if (child < 0) {
                return ~child;
            }
        }
        return DONE;
    }

    /** Returns the nearest of the entered children, and stacks the others with the farthest at the bottom. */
    private int nearest(int children, int entered) {
        int slot = Integer.numberOfTrailingZeros(entered);
        int others = entered & (entered - 1);
        if (others == 0) {
            return nodes[children + slot];
        }
        int bottom = top;
        stack[top++] = waiting(children, slot);
        for (; others != 0; others &= others - 1) {
            long added = waiting(children, Integer.numberOfTrailingZeros(others));
            int at = top++;
            for (; at > bottom && stack[at - 1] < added; at--) {
                stack[at] = stack[at - 1];
            }
            stack[at] = added;
        }
        return (int) stack[--top];
    }

    private long waiting(int children, int slot) {
        return (long) entries[slot] << 32 | Integer.toUnsignedLong(nodes[children + slot]);
    }
}
