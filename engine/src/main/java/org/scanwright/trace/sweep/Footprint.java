package org.scanwright.trace.sweep;

/**
 * The rows and columns of a grid in which a convex body can be hit, found from the angle keys of its corners. It
 * may hold too many, never too few. Ends are exclusive.
 */
public final class Footprint {
    /** This near a pole an azimuth means nothing, and at the pole every column holds the same ray. */
    private static final int POLAR = AngleKeys.NADIR - (1 << 14);

    private final GridIndex grid;

    public int firstRow;
    public int endRow;
    int firstColumn;
    int endColumn;
    /** A body across the seam covers the columns from 0 to here as well. */
    int endWrapped;
    /** How many azimuth keys part the body from the seam; negative if it lies across it. */
    long fromSeam;
    /** How far from the horizon the body gets, as a dip key. */
    int steepest;
    /** How far the body, or any part of it, can bulge beyond the dips of its corners. */
    int bulge;

    Footprint(GridIndex grid) {
        this.grid = grid;
    }

    /**
     * The corners' azimuth keys run from {@code west} upward by {@code span}. All four include their margins of
     * error. Returns false if no ray can hit.
     */
    boolean find(int west, long span, int leastDip, int mostDip) {
        // Edges bulge away from the horizon. Half a turn of azimuth, as round the axis, bulges to the pole.
        bulge = AngleKeys.bulge(span);
        int top = leastDip - (bulge & (leastDip >> 31));
        int bottom = mostDip + (bulge & (-mostDip >> 31));
        firstRow = grid.dips.start(top);
        endRow = grid.dips.end(bottom);
        if (firstRow >= endRow) {
            return false;
        }
        steepest = Math.max(-top, bottom);
        endWrapped = 0;
        long east = west + span;
        fromSeam = Math.min((long) west - Integer.MIN_VALUE, AngleKeys.HALF_TURN - east);
        if (steepest > POLAR) {
            firstColumn = 0;
            endColumn = grid.columns;
            return true;
        }
        firstColumn = grid.azimuths.start(west);
        endColumn = grid.azimuths.end(east);
        if (east >= AngleKeys.HALF_TURN) {
            endWrapped = grid.azimuths.end(east - AngleKeys.FULL_TURN);
        }
        return firstColumn < endColumn || endWrapped > 0;
    }
}
