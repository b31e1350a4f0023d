package org.scanwright.io.laz;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Codes x and y as steps from the point before, foreseen from recent steps, and z from the last like return. */
final class PositionCoder {
    private static final int STEP_CONTEXTS = 16;
    private static final int LEVELS = 8;

    private final ErrorCoder x;
    private final ErrorCoder y;
    private final ErrorCoder z;
    private final RecentSteps[] stepsX = new RecentSteps[STEP_CONTEXTS];
    private final RecentSteps[] stepsY = new RecentSteps[STEP_CONTEXTS];
    private final int[] heights = new int[LEVELS];

    /** Five steps in ascending order. A new one pushes out the largest or the smallest, by turns. */
    private static final class RecentSteps {
        private final int[] sorted = new int[5];
        private boolean dropsLargest = true;

        int median() {
            return sorted[2];
        }

        void add(int step) {
            int way = dropsLargest ? -1 : 1;
            int at = dropsLargest ? sorted.length - 1 : 0;
            // The turn ends when a step falls on the side that is being dropped.
            dropsLargest = dropsLargest ? step < median() : step <= median();
            while (at + way >= 0 && at + way < sorted.length && Integer.compare(step, sorted[at + way]) == way) {
                sorted[at] = sorted[at + way];
                at += way;
            }
            sorted[at] = step;
        }
    }

    PositionCoder(RangeEncoder level, RangeEncoder upright, int firstHeight) {
        x = new ErrorCoder(level, Integer.SIZE, 2);
        y = new ErrorCoder(level, Integer.SIZE, 22);
        z = new ErrorCoder(upright, Integer.SIZE, 20);
        Arrays.setAll(stepsX, unused -> new RecentSteps());
        Arrays.setAll(stepsY, unused -> new RecentSteps());
        Arrays.fill(heights, firstHeight);
    }

    void encode(ByteBuffer records, int at, int before, int stepContext, int number, int count) {
        int alone = count == 1 ? 1 : 0;
        step(x, stepsX[stepContext], records.getInt(at) - records.getInt(before), alone);
        step(
                y,
                stepsY[stepContext],
                records.getInt(at + 4) - records.getInt(before + 4),
                alone + Math.min(x.lastLength() & ~1, 20));
        int level = Math.min(Math.abs(count - number), LEVELS - 1);
        int height = records.getInt(at + 8);
        z.encode(heights[level], height, alone + Math.min((x.lastLength() + y.lastLength()) / 2 & ~1, 18));
        heights[level] = height;
    }

    private static void step(ErrorCoder coder, RecentSteps recent, int step, int context) {
        coder.encode(recent.median(), step, context);
        recent.add(step);
    }
}
