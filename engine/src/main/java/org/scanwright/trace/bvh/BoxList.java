package org.scanwright.trace.bvh;

/**
 * The boxes of a BVH's primitives while it is built, and the search for the best way to split a run of them.
 *
 * <p>Layout: seven ints a box: min x, y, z and max x, y, z, then the primitive's number. The coordinates are the bits of
 * floats; none is negative, so they can be compared as ints.
 */
final class BoxList {
    private static final int STRIDE = 7;
    private static final int BINS = 16;
    private static final int FAR = Float.floatToRawIntBits(Float.MAX_VALUE);

    private final int[] boxes;
    // Bin b of axis a is at (a * BINS + b) * STRIDE: a box, then the number of primitives in it.
    private final int[] bins = new int[3 * BINS * STRIDE];
    private final int[] gathered = new int[STRIDE];
    private final float[] costAbove = new float[BINS];
    private final int[] swapped = new int[STRIDE];

    /** Consecutive boxes, with the box round them all. */
    static final class Run {
        final int from;
        final int to;
        final int[] box = new int[6];

        private Run(int from, int to) {
            this.from = from;
            this.to = to;
        }

        int size() {
            return to - from;
        }

        float low(int axis) {
            return value(box[axis]);
        }

        float high(int axis) {
            return value(box[3 + axis]);
        }

        float area() {
            return halfArea(box);
        }
    }

    BoxList(int count) {
        boxes = new int[Math.multiplyExact(count, STRIDE)];
    }

    void set(int primitive, int axis, float min, float max) {
        boxes[primitive * STRIDE + axis] = Float.floatToRawIntBits(min);
        boxes[primitive * STRIDE + 3 + axis] = Float.floatToRawIntBits(max);
        boxes[primitive * STRIDE + 6] = primitive;
    }

    int primitive(int position) {
        return boxes[position * STRIDE + 6];
    }

    Run run(int from, int to) {
        Run run = new Run(from, to);
        empty(run.box, 0);
        for (int at = from * STRIDE; at < to * STRIDE; at += STRIDE) {
            widen(run.box, 0, boxes, at);
        }
        return run;
    }

    /** Reorders a run by the surface area heuristic, and returns where its second part starts. */
    int split(Run run) {
        float bestCost = Float.POSITIVE_INFINITY;
        int bestAxis = -1;
        int bestBin = 0;
        fillBins(run);
        for (int axis = 0; axis < 3; axis++) {
            startGathering();
            for (int bin = BINS - 1; bin > 0; bin--) {
                costAbove[bin] = gather(axis, bin);
            }
            startGathering();
            for (int bin = 1; bin < BINS; bin++) {
                float cost = gather(axis, bin - 1) + costAbove[bin];
                if (cost < bestCost) {
                    bestCost = cost;
                    bestAxis = axis;
                    bestBin = bin;
                }
            }
        }
        // No plane parts boxes that share a centre.
        return bestAxis < 0 ? run.from + run.size() / 2 : partition(run, bestAxis, bestBin);
    }

    private void fillBins(Run run) {
        for (int bin = 0; bin < bins.length; bin += STRIDE) {
            empty(bins, bin);
            bins[bin + 6] = 0;
        }
        for (int axis = 0; axis < 3; axis++) {
            float low = value(run.box[axis]);
            float scale = binsPerUnit(run, axis);
            for (int at = run.from * STRIDE; at < run.to * STRIDE; at += STRIDE) {
                int bin = (axis * BINS + bin(at + axis, low, scale)) * STRIDE;
                widen(bins, bin, boxes, at);
                bins[bin + 6]++;
            }
        }
    }

    private void startGathering() {
        empty(gathered, 0);
        gathered[6] = 0;
    }

    /** Adds a bin to those gathered, and returns their cost. A node tests all its boxes for the price of one. */
    private float gather(int axis, int bin) {
        int at = (axis * BINS + bin) * STRIDE;
        widen(gathered, 0, bins, at);
        gathered[6] += bins[at + 6];
        int nodes = (gathered[6] + Bvh.WIDTH - 1) / Bvh.WIDTH;
        return nodes == 0 ? Float.POSITIVE_INFINITY : halfArea(gathered) * nodes;
    }

    private int partition(Run run, int axis, int firstUpperBin) {
        float low = value(run.box[axis]);
        float scale = binsPerUnit(run, axis);
        int lower = run.from;
        int upper = run.to - 1;
        while (lower <= upper) {
            if (bin(lower * STRIDE + axis, low, scale) < firstUpperBin) {
                lower++;
            } else if (bin(upper * STRIDE + axis, low, scale) >= firstUpperBin) {
                upper--;
            } else {
                System.arraycopy(boxes, lower * STRIDE, swapped, 0, STRIDE);
                System.arraycopy(boxes, upper * STRIDE, boxes, lower * STRIDE, STRIDE);
                System.arraycopy(swapped, 0, boxes, upper * STRIDE, STRIDE);
            }
        }
        return lower;
    }

    private static float binsPerUnit(Run run, int axis) {
        return BINS / Math.max(value(run.box[3 + axis]) - value(run.box[axis]), 1e-30f);
    }

    private int bin(int minAt, float low, float scale) {
        float centre = (value(boxes[minAt]) + value(boxes[minAt + 3])) / 2;
        return Math.min(BINS - 1, (int) ((centre - low) * scale));
    }

    private static void empty(int[] box, int at) {
        for (int axis = 0; axis < 3; axis++) {
            box[at + axis] = FAR;
            box[at + 3 + axis] = 0;
        }
    }

    private static void widen(int[] box, int at, int[] other, int otherAt) {
        box[at] = Math.min(box[at], other[otherAt]);
        box[at + 1] = Math.min(box[at + 1], other[otherAt + 1]);
        box[at + 2] = Math.min(box[at + 2], other[otherAt + 2]);
        box[at + 3] = Math.max(box[at + 3], other[otherAt + 3]);
        box[at + 4] = Math.max(box[at + 4], other[otherAt + 4]);
        box[at + 5] = Math.max(box[at + 5], other[otherAt + 5]);
    }

    private static float halfArea(int[] box) {
        float x = value(box[3]) - value(box[0]);
        float y = value(box[4]) - value(box[1]);
        float z = value(box[5]) - value(box[2]);
        return x * y + y * z + z * x;
    }

    private static float value(int bits) {
        return Float.intBitsToFloat(bits);
    }
}
