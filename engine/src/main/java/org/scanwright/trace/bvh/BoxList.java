package org.scanwright.trace.bvh;

/**
 * The boxes of a BVH's primitives while it is built, and the search for the best way to split a run of them.
 *
 * <p>Layout: seven ints a box: min x, y, z and max x, y, z, then the primitive's number. The coordinates are the bits of
 * floats; none is negative, so they can be compared as ints.
 */
final class BoxList {
    static final int STRIDE = 7;
    private static final int BINS = 16;

    /** A longer run is judged by about this many of its boxes. */
    private static final int SAMPLE = 128;

    /** The low bits of a key that number a box within a small run. */
    private static final int PLACE_BITS = 8;

    private static final int FAR = Float.floatToRawIntBits(Float.MAX_VALUE);

    final int[] boxes;
    // Bin b of axis a is at (a * BINS + b) * STRIDE: a box, then the number of primitives in it.
    private final int[] bins = new int[3 * BINS * STRIDE];
    private final int[] gathered = new int[STRIDE];
    private final float[] costAbove = new float[BINS];
    private final int[] keys = new int[1 << PLACE_BITS];
    private final int[] copy = new int[STRIDE << PLACE_BITS];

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

        float twiceMiddle(int axis) {
            return low(axis) + high(axis);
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
        int lowX = FAR;
        int lowY = FAR;
        int lowZ = FAR;
        int highX = 0;
        int highY = 0;
        int highZ = 0;
        for (int at = from * STRIDE; at < to * STRIDE; at += STRIDE) {
            lowX = Math.min(lowX, boxes[at]);
            lowY = Math.min(lowY, boxes[at + 1]);
            lowZ = Math.min(lowZ, boxes[at + 2]);
            highX = Math.max(highX, boxes[at + 3]);
            highY = Math.max(highY, boxes[at + 4]);
            highZ = Math.max(highZ, boxes[at + 5]);
        }
        run.box[0] = lowX;
        run.box[1] = lowY;
        run.box[2] = lowZ;
        run.box[3] = highX;
        run.box[4] = highY;
        run.box[5] = highZ;
        return run;
    }

    /** Reorders a small run along its longest side, and returns a place near its middle that leaves full nodes. */
    int halve(Run run) {
        int axis = 0;
        for (int other = 1; other < 3; other++) {
            axis = run.high(other) - run.low(other) > run.high(axis) - run.low(axis) ? other : axis;
        }
        int size = run.size();
        int wanted = (size + Bvh.WIDTH - 1) / Bvh.WIDTH / 2 * Bvh.WIDTH;
        System.arraycopy(boxes, run.from * STRIDE, copy, 0, size * STRIDE);
        for (int i = 0; i < size; i++) {
            int centre = Float.floatToRawIntBits(
                    value(copy[i * STRIDE + axis]) + value(copy[i * STRIDE + 3 + axis]) - 2 * run.low(axis));
            keys[i] = (centre & Integer.MAX_VALUE) >> PLACE_BITS << PLACE_BITS | i;
        }
        select(size, wanted);
        for (int i = 0; i < size; i++) {
            copyBox(copy, (keys[i] & ((1 << PLACE_BITS) - 1)) * STRIDE, boxes, (run.from + i) * STRIDE);
        }
        return run.from + wanted;
    }

    /** Moves so many of the least keys to the front, by Hoare's selection with a partition that has no branch. */
    private void select(int size, int wanted) {
        for (int from = 0, to = size; from < wanted && wanted < to; ) {
            int pivot = keys[(from + to) >>> 1];
            keys[(from + to) >>> 1] = keys[to - 1];
            int lower = from;
            for (int i = from; i < to - 1; i++) {
                int key = keys[i];
                keys[i] = keys[lower];
                keys[lower] = key;
                lower += (key - pivot) >>> 31;
            }
            keys[to - 1] = keys[lower];
            keys[lower] = pivot;
            if (lower < wanted) {
                from = lower + 1;
            } else {
                to = lower;
            }
        }
    }

    private static void copyBox(int[] from, int at, int[] into, int to) {
        into[to] = from[at];
        into[to + 1] = from[at + 1];
        into[to + 2] = from[at + 2];
        into[to + 3] = from[at + 3];
        into[to + 4] = from[at + 4];
        into[to + 5] = from[at + 5];
        into[to + 6] = from[at + 6];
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
        int step = (run.size() / SAMPLE) | 1;
        for (int bin = 0; bin < bins.length; bin += STRIDE) {
            empty(bins, bin);
            bins[bin + 6] = 0;
        }
        for (int axis = 0; axis < 3; axis++) {
            float low = value(run.box[axis]);
            float scale = binsPerUnit(run, axis);
            for (int at = run.from * STRIDE; at < run.to * STRIDE; at += step * STRIDE) {
                int bin = (axis * BINS + bin(at + axis, low, scale)) * STRIDE;
                widen(bins, bin, boxes, at);
                bins[bin + 6] += step;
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
                copyBox(boxes, lower * STRIDE, copy, 0);
                copyBox(boxes, upper-- * STRIDE, boxes, lower++ * STRIDE);
                copyBox(copy, 0, boxes, (upper + 1) * STRIDE);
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
