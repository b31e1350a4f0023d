package org.scanwright.trace.nearest;

import java.util.Arrays;
import org.scanwright.trace.bvh.Bvh;

/** Finds the primitives of a {@link org.scanwright.trace.bvh.Bvh} that lie near a point, nearer ones first. Use one per thread. */
final class BvhSearch {
    /** More than the tree's boxes may have shrunk by rounding, as a share of its size. */
    private static final double FLOAT_ERROR = 0x1p-20;

    // Children still to visit, with the squares of their boxes' distances.
    private int[] waiting = {};
    private double[] squares = {};
    private int top;
    private int[] nodes = {};
    private final double[] point = new double[3];
    private final double[] ofSlot = new double[Bvh.WIDTH];
    private double padding;

    void start(Bvh tree, double x, double y, double z) {
        nodes = tree.nodes;
        if (waiting.length <= Bvh.WIDTH * tree.depth) {
            waiting = new int[Bvh.WIDTH * tree.depth + 1];
            squares = new double[waiting.length];
        }
        point[0] = x - tree.bounds.minX();
        point[1] = y - tree.bounds.minY();
        point[2] = z - tree.bounds.minZ();
        padding = FLOAT_ERROR * tree.size;
        waiting[0] = 0;
        squares[0] = 0;
        top = 1;
    }

    /** The next primitive whose box is within this distance, or -1. */
    int next(double distance) {
        double limit = (distance + padding) * (distance + padding);
        while (top > 0) {
            int child = waiting[--top];
            if (squares[top] <= limit) {
                if (child < 0) {
                    return ~child;
                }
                open(child, limit);
            }
        }
        return -1;
    }

    private void open(int node, double limit) {
        Arrays.fill(ofSlot, 0);
        for (int axis = 0; axis < 3; axis++) {
            double at = point[axis] - Bvh.offset(nodes, node, axis);
            double step = Bvh.step(nodes, node, axis);
            int bits = Bvh.bitsOf(axis);
            for (int slot = 0; slot < Bvh.WIDTH; slot++) {
                double below = (nodes[node + slot] & bits) * step - at;
                double above = at - (nodes[node + Bvh.WIDTH + slot] & bits) * step;
                // At most one of the two is positive, and this takes it without a branch.
                double gap = (below + Math.abs(below) + above + Math.abs(above)) / 2;
                ofSlot[slot] += gap * gap;
            }
        }
        int bottom = top;
        for (int slot = 0; slot < Bvh.WIDTH; slot++) {
            if (ofSlot[slot] <= limit && nodes[node + Bvh.CHILDREN + slot] != 0) {
                int at = top++;
                for (; at > bottom && squares[at - 1] < ofSlot[slot]; at--) {
                    waiting[at] = waiting[at - 1];
                    squares[at] = squares[at - 1];
                }
                waiting[at] = nodes[node + Bvh.CHILDREN + slot];
                squares[at] = ofSlot[slot];
            }
        }
    }
}
