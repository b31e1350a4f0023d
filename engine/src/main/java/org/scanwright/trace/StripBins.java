package org.scanwright.trace;

import java.util.Arrays;

/**
 * For each strip of a grid, the surfaces that its rays can hit, in the order they were added.
 *
 * <p>Layout: two longs an entry. The first is the {@link Surface}. The second holds four 16-bit numbers, from the
 * top: the first column, counted within the strip; the number of columns; the first row; the number of rows.
 */
final class StripBins {
    static final int MOST_ROWS = 0xffff;
    private static final long[] EMPTY = {};

    private int stripShift;
    private long[][] entries = {};
    private int[] used = {};

    /** Empties the bins, and keeps their memory. */
    void clearFor(GridIndex grid) {
        stripShift = grid.stripShift;
        if (entries.length != grid.strips()) {
            entries = new long[grid.strips()][];
            Arrays.fill(entries, EMPTY);
            used = new int[entries.length];
        }
        Arrays.fill(used, 0);
    }

    void add(long surface, Footprint footprint) {
        long rows = (long) footprint.firstRow << 16 | (footprint.endRow - footprint.firstRow);
        add(surface, footprint.firstColumn, footprint.endColumn, rows);
        if (footprint.endWrapped > 0) {
            add(surface, 0, footprint.endWrapped, rows);
        }
    }

    private void add(long surface, int firstColumn, int endColumn, long rows) {
        int column = firstColumn;
        while (column < endColumn) {
            int strip = column >> stripShift;
            long within = column - ((long) strip << stripShift);
            int count = (int) Math.min(endColumn - column, (1L << stripShift) - within);
            int at = used[strip];
            if (at == entries[strip].length) {
                entries[strip] = Arrays.copyOf(entries[strip], 2 * at + 64);
            }
            entries[strip][at] = surface;
            entries[strip][at + 1] = within << 48 | (long) count << 32 | rows;
            used[strip] = at + 2;
            column += count;
        }
    }

    long[] entries(int strip) {
        return entries[strip];
    }

    /** How many longs of a strip's entries are in use. */
    int used(int strip) {
        return used[strip];
    }

    static int firstColumn(long place) {
        return (int) (place >>> 48);
    }

    static int columns(long place) {
        return (int) (place >>> 32) & 0xffff;
    }

    static int firstRow(long place) {
        return (int) (place >>> 16) & 0xffff;
    }

    static int rows(long place) {
        return (int) place & 0xffff;
    }
}
