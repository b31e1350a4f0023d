package org.scanwright.trace.bvh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Point3d;

/** Builds a {@link Bvh} from the top down. */
public final class BvhBuilder {
    /** Below this depth runs are halved, so that no arrangement of boxes can overflow the call stack. */
    private static final int DEEPEST_SEARCH = 64;

    /** In a tree over more than a few primitives, most splits are of small runs, where a search costs more than it gains. */
    private static final int FEW = 4096;

    private static final int SMALL_RUN = 64;

    private final int count;
    private final Bounds bounds;
    private final Point3d origin;
    private final BoxList boxes;
    private int[] nodes;
    private int used;
    private int depth;

    public BvhBuilder(int count, Bounds bounds) {
        this.count = count;
        this.bounds = bounds;
        origin = bounds.getMin();
        boxes = new BoxList(count);
        nodes = new int[(count / 6 + 1) * Bvh.NODE_SIZE];
    }

    /** Rounding to floats may shrink a box a little; {@link BoxRay} pads by more than that. */
    public void extent(int primitive, int axis, double min, double max) {
        double low = origin.get(axis);
        boxes.set(primitive, axis, (float) Math.max(0, min - low), (float) Math.max(0, max - low));
    }

    /** Takes x, y and z of a triangle's corners. */
    void enclose(int primitive, double[] corners) {
        for (int axis = 0; axis < 3; axis++) {
            double a = corners[axis];
            double b = corners[3 + axis];
            double c = corners[6 + axis];
            extent(primitive, axis, Math.min(a, Math.min(b, c)), Math.max(a, Math.max(b, c)));
        }
    }

    public Bvh build() {
        node(boxes.run(0, count), 1);
        return new Bvh(Arrays.copyOf(nodes, used), depth, bounds);
    }

    private int node(BoxList.Run run, int level) {
        Cancelled.check();
        depth = Math.max(depth, level);
        int node = used;
        used += Bvh.NODE_SIZE;
        if (used > nodes.length) {
            nodes = Arrays.copyOf(nodes, used + used / 4);
        }
        if (run.size() <= Bvh.WIDTH) {
            writeLeaves(node, run);
            return node;
        }
        List<BoxList.Run> children = children(run, level);
        writeFrame(node, run);
        int free = (1 << Bvh.WIDTH) - 1;
        for (BoxList.Run child : children) {
            int slot = slotFor(child, run, free);
            free &= ~(1 << slot);
            writeBox(node, slot, child.box, 0);
            // In two steps, because the call may replace the array.
            int reference = child.size() == 1 ? ~boxes.primitive(child.from) : node(child, level + 1);
            nodes[node + Bvh.CHILDREN + slot] = reference;
        }
        return node;
    }

    /** Their order hardly matters, since a ray seldom enters two. */
    private void writeLeaves(int node, BoxList.Run run) {
        writeFrame(node, run);
        for (int slot = 0; slot < run.size(); slot++) {
            writeBox(node, slot, boxes.boxes, BoxList.STRIDE * (run.from + slot));
            nodes[node + Bvh.CHILDREN + slot] = ~boxes.primitive(run.from + slot);
        }
    }

    /** The free slot whose corner of the node suits a child best. */
    private static int slotFor(BoxList.Run child, BoxList.Run parent, int free) {
        float x = child.twiceMiddle(0) - parent.twiceMiddle(0);
        float y = child.twiceMiddle(1) - parent.twiceMiddle(1);
        float z = child.twiceMiddle(2) - parent.twiceMiddle(2);
        int best = Integer.numberOfTrailingZeros(free);
        float bestFit = Float.NEGATIVE_INFINITY;
        for (int left = free; left != 0; left &= left - 1) {
            int slot = Integer.numberOfTrailingZeros(left);
            float fit = (slot & 1) * x + (slot >> 1 & 1) * y + (slot >> 2) * z;
            if (fit > bestFit) {
                bestFit = fit;
                best = slot;
            }
        }
        return best;
    }

    private void writeFrame(int node, BoxList.Run run) {
        for (int axis = 0; axis < 3; axis++) {
            // One plane is spare, so that the box's high side still has one to round up to.
            double spacing = ((double) run.high(axis) - run.low(axis)) / (Bvh.LAST_PLANE - 1);
            float step = Math.max((float) (spacing / (1 << (Bvh.PLANE_BITS * axis))), Float.MIN_NORMAL);
            nodes[node + Bvh.OFFSETS + axis] = Float.floatToRawIntBits(run.low(axis));
            nodes[node + Bvh.STEPS + axis] = Float.floatToRawIntBits(step);
        }
        nodes[node + Bvh.CHILDREN + Bvh.END_SLOT] = Bvh.END;
    }

    /** Takes a box as a {@link BoxList} has it. */
    private void writeBox(int node, int slot, int[] box, int at) {
        for (int axis = 0; axis < 3; axis++) {
            int shift = Bvh.PLANE_BITS * axis;
            double low = Bvh.offset(nodes, node, axis);
            double planesPerUnit = 1 / ((double) Bvh.step(nodes, node, axis) * (1 << shift));
            int below = (int) ((Float.intBitsToFloat(box[at + axis]) - low) * planesPerUnit);
            int above = (int) ((Float.intBitsToFloat(box[at + 3 + axis]) - low) * planesPerUnit) + 1;
            nodes[node + slot] |= below << shift;
            nodes[node + Bvh.WIDTH + slot] |= Math.min(above, Bvh.LAST_PLANE) << shift;
        }
    }

    /** Keeps opening the largest child: into two if it is too big for one node, else into leaves if they fit here. */
    private List<BoxList.Run> children(BoxList.Run run, int level) {
        List<BoxList.Run> children = new ArrayList<>(Bvh.WIDTH);
        BoxList.Run opened = run;
        while (opened != null) {
            if (opened.size() > Bvh.WIDTH) {
                int middle = level >= DEEPEST_SEARCH
                        ? opened.from + opened.size() / 2
                        : count > FEW && opened.size() <= SMALL_RUN ? boxes.halve(opened) : boxes.split(opened);
                children.add(boxes.run(opened.from, middle));
                children.add(boxes.run(middle, opened.to));
            } else {
                for (int leaf = opened.from; leaf < opened.to; leaf++) {
                    children.add(boxes.run(leaf, leaf + 1));
                }
            }
            opened = largestThatFits(children);
            children.remove(opened);
        }
        return children;
    }

    private static BoxList.@Nullable Run largestThatFits(List<BoxList.Run> children) {
        BoxList.Run largest = null;
        for (BoxList.Run child : children) {
            int parts = child.size() > Bvh.WIDTH ? 2 : child.size();
            boolean fits = parts > 1 && children.size() - 1 + parts <= Bvh.WIDTH;
            if (fits && (largest == null || child.area() > largest.area())) {
                largest = child;
            }
        }
        return largest;
    }
}
