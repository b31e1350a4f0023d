package org.scanwright.trace.bvh;

/**
 * Takes one ray through a {@link Bvh} and yields the primitives whose boxes it enters, nearer ones first.
 *
 * <p>It works in single precision and never misses a box: each is padded by more than all roundings together. The
 * padding costs nothing, because it is folded into two origins, one on either side of the true one.
 */
public final class BvhWalk {
    private static final int DONE = Integer.MIN_VALUE;
    private static final int INTS_PER_CACHE_LINE = 16;

    private static final double FLOAT_ERROR = 0x1p-19;
    private static final double DOUBLE_ERROR = 0x1p-44;
    /** Stands in for 1 / 0, which would make NaN of a ray that lies in a box's plane. */
    private static final float STEEPEST = 1e20f;

    // For each axis: the origin as the boxes' low planes see it, and as their high planes do; and likewise the ray's
    // length per unit, in which only a cone's two sides differ.
    public final float[] forLow = new float[3];
    public final float[] forHigh = new float[3];
    public final float[] lowPerUnit = new float[3];
    public final float[] highPerUnit = new float[3];
    /** The end of the ray, as the bits of a float. */
    public int limit;
    /** Where the ray enters each child of the node last tested, in the same form. */
    public final int[] entries = new int[Bvh.WIDTH];

    private final NodeKernel kernels;
    private int[] nodes = {};
    // Children still to visit: the entry in the upper half, the child in the lower.
    private long[] stack = {};
    private int top;
    // The node to test next, the complement of a primitive, or DONE.
    private int current;
    private int enteredChildren;
    private double skipped;

    public BvhWalk(NodeKernel kernels) {
        this.kernels = kernels;
    }

    /** The ray is o + t d for t from 0 to {@code end}; d need not be a unit vector. */
    public void start(Bvh tree, double ox, double oy, double oz, double dx, double dy, double dz, double end) {
        nodes = tree.nodes;
        if (stack.length < Bvh.WIDTH * tree.depth) {
            stack = new long[Bvh.WIDTH * tree.depth];
        }
        current = 0;
        top = 0;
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
        padding += FLOAT_ERROR * (size(x, y, z) + tree.size);
        aim(0, x, dx, padding);
        aim(1, y, dy, padding);
        aim(2, z, dz, padding);
        shorten(end);
    }

    private void aim(int axis, double origin, double direction, double padding) {
        forLow[axis] = (float) (origin + padding);
        forHigh[axis] = (float) (origin - padding);
        lowPerUnit[axis] = inverse(direction);
        highPerUnit[axis] = lowPerUnit[axis];
    }

    /**
     * Follows {@link #start}, and takes in all rays from the same origin whose directions are within {@code spread} of
     * d.
     *
     * @param farthest no such ray is inside the tree beyond this t
     */
    public void widen(double dx, double dy, double dz, double spread, double farthest) {
        widen(0, dx, spread, farthest);
        widen(1, dy, spread, farthest);
        widen(2, dz, spread, farthest);
    }

    private void widen(int axis, double direction, double spread, double farthest) {
        // Where the cone opens to both sides it has no near and far plane, and the boxes grow instead.
        boolean oneSided = Math.abs(direction) > 2 * spread;
        float padding = (float) (spread * (oneSided ? skipped : farthest) * (1 + FLOAT_ERROR));
        forLow[axis] += padding;
        forHigh[axis] -= padding;
        if (oneSided) {
            lowPerUnit[axis] = inverse(direction + spread);
            highPerUnit[axis] = inverse(direction - spread);
        }
    }

    private static float inverse(double component) {
        float value = (float) component;
        return Math.abs(value) > 1 / STEEPEST ? 1 / value : (float) Math.copySign(STEEPEST, component);
    }

    private static double size(double x, double y, double z) {
        return Math.abs(x) + Math.abs(y) + Math.abs(z);
    }

    /** Boxes beyond t = {@code end} are of no more interest. */
    public void shorten(double end) {
        limit = Float.floatToRawIntBits((float) (end - skipped) * (float) (1 + FLOAT_ERROR));
    }

    public boolean isDone() {
        return current == DONE;
    }

    public boolean isAtNode() {
        return current >= 0;
    }

    /** 0 at a node, else 1. */
    int primitivesAhead() {
        return current >>> 31;
    }

    /** The primitive that the walk is at, if it is neither done nor at a node. */
    public int primitive() {
        return ~current;
    }

    /** Brings the node that the walk is at into the cache. Java has no prefetch, so this reads from each line of it. */
    int touchNode() {
        return nodes[current]
                + nodes[current + INTS_PER_CACHE_LINE]
                + nodes[current + 2 * INTS_PER_CACHE_LINE]
                + nodes[current + 3 * INTS_PER_CACHE_LINE]
                + nodes[current + Bvh.NODE_SIZE - 1];
    }

    /** Finds the children that the ray enters, of the node that the walk is at. */
    public void testNode() {
        enteredChildren = kernels.enter(nodes, current, this) & nodes[current + Bvh.IN_USE];
    }

    /** Goes to the nearest of those. */
    public void descend() {
        if (enteredChildren == 0) {
            moveOn();
        } else {
            current = nearest(current + Bvh.CHILDREN, enteredChildren);
        }
    }

    /** Goes to the nearest waiting child that is still within reach. */
    public void moveOn() {
        while (top > 0) {
            long waiting = stack[--top];
            if ((int) (waiting >> 32) <= limit) {
                current = (int) waiting;
                return;
            }
        }
        current = DONE;
    }

    /** Returns the nearest of the entered children, and stacks the others. Sorting those saves no time. */
    private int nearest(int children, int entered) {
        long nearest = waiting(children, Integer.numberOfTrailingZeros(entered));
        for (int others = entered & (entered - 1); others != 0; others &= others - 1) {
            long other = waiting(children, Integer.numberOfTrailingZeros(others));
            long gain = other - nearest;
            gain &= gain >> 63;
            stack[top++] = other - gain;
            nearest += gain;
        }
        return (int) nearest;
    }

    private long waiting(int children, int slot) {
        return (long) entries[slot] << 32 | Integer.toUnsignedLong(nodes[children + slot]);
    }
}
