package org.scanwright.geometry.internal;

/** The search that all motions through timed poses share. */
public final class Timeline {
    private Timeline() {}

    /**
     * The number of the last row that is not later than a time, and lies before the end; else 0. So a jump at the very
     * end belongs to what follows.
     *
     * @param rows each begins with its time, and times never fall
     */
    public static int rowBefore(double[] rows, int width, double time, double end) {
        int low = 0;
        int high = rows.length / width - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (rows[width * middle] <= time && rows[width * middle] < end) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
