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
        nodes = new int[(count / 10 + 1) * Bvh.NODE_SIZE];
    }

    /** Rounding to floats may shrink a box a little; {@link BvhWalk} pads by more than that. */
    public void extent(int primitive, int axis, double min, double max) {
        double low = origin.get(axis);
        boxes.set(primitive, axis, (float) Math.max(0, min - low), (float) Math.max(0, max - low));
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
        List<BoxList.Run> children = children(run, level);
        for (int axis = 0; axis < 3; axis++) {
            writePlanes(node, axis, run, children);
        }
        nodes[node + Bvh.IN_USE] = (1 << children.size()) - 1;
        for (int slot = 0; slot < children.size(); slot++) {
            BoxList.Run child = children.get(slot);
            // In two steps, because the call may replace the array.
            int reference = child.size() == 1 ? ~boxes.primitive(child.from) : node(child, level + 1);
            nodes[node + Bvh.CHILDREN + slot] = reference;
        }
        return node;
    }

    private void writePlanes(int node, int axis, BoxList.Run run, List<BoxList.Run> children) {
        int shift = Bvh.PLANE_BITS * axis;
        double low = run.low(axis);
        // One plane is spare, so that the box's high side still has one to round up to.
        float step =
                Math.max((float) Math.scalb((run.high(axis) - low) / (Bvh.LAST_PLANE - 1), -shift), Float.MIN_NORMAL);
        double spacing = Math.scalb((double) step, shift);
        nodes[node + Bvh.OFFSETS + axis] = Float.floatToRawIntBits(run.low(axis));
        nodes[node + Bvh.STEPS + axis] = Float.floatToRawIntBits(step);
        for (int slot = 0; slot < children.size(); slot++) {
            BoxList.Run child = children.get(slot);
            nodes[node + slot] |= (int) Math.floor((child.low(axis) - low) / spacing) << shift;
            nodes[node + Bvh.WIDTH + slot] |= (int) Math.ceil((child.high(axis) - low) / spacing) << shift;
        }
    }

    /** Keeps opening the largest child: into two if it is too big for one node, else into leaves if they fit here. */
    private List<BoxList.Run> children(BoxList.Run run, int level) {
        List<BoxList.Run> children = new ArrayList<>(Bvh.WIDTH);
        BoxList.Run opened = run;
        while (opened != null) {
            if (opened.size() > Bvh.WIDTH) {
                int middle = level < DEEPEST_SEARCH ? boxes.split(opened) : opened.from + opened.size() / 2;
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
