package org.scanwright.trace.sweep;

/**
 * Runs of rays to test against the triangles of a {@link TriangleTable}. Footprints vary in no pattern, so a loop for
 * each would end in a mispredicted branch; this list lets one loop test them all.
 *
 * <p>Layout: a run is one vector's rays in one column. Its int holds the triangle's place in the table, the column
 * within the strip, and the first row, from the high bits down.
 */
public final class RunList {
    public static final int TRIANGLE_SHIFT = 20;
    public static final int CAPACITY = 512;

    private static final int AT_ONCE = 4;

    public final int[] runs = new int[CAPACITY + AT_ONCE];
    public final int columnShift;
    public int count;

    RunList(int rows) {
        columnShift = Integer.SIZE - Integer.numberOfLeadingZeros(rows);
    }

    public int run(int triangle, int column, int row) {
        return triangle << TRIANGLE_SHIFT | column << columnShift | row;
    }

    /** Adds this run and those beside it, four at a time however few are wanted. They must fit. */
    public void addAcross(int first, int columns) {
        int step = 1 << columnShift;
        int at = count;
        int run = first;
        count += columns;
        do {
            runs[at] = run;
            runs[at + 1] = run + step;
            runs[at + 2] = run + 2 * step;
            runs[at + 3] = run + 3 * step;
            run += AT_ONCE * step;
            at += AT_ONCE;
        } while (at < count);
    }
}
