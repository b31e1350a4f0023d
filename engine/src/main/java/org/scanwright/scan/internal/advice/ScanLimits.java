package org.scanwright.scan.internal.advice;

import org.scanwright.base.Wording;

/** The sizes beyond which a scan cannot even be laid out. Instruments check them before they build a grid. */
public final class ScanLimits {
    static final String ADVICE = "Use fewer rays or stations";
    private static final double MOST_ANGLES = 1 << 23;
    private static final double MOST_RAYS_PER_STATION = 2e9;
    private static final double MOST_STATIONS = 2e9;
    /** For the grid's tables and the sweep's index of them, with room to spare. */
    private static final double BYTES_PER_ANGLE = 600;

    private ScanLimits() {}

    public static void check(double stations, double columns, double rows) {
        if (Math.max(columns, rows) > MOST_ANGLES
                || (columns + rows) * BYTES_PER_ANGLE
                        > (double) Runtime.getRuntime().maxMemory()
                || columns * rows > MOST_RAYS_PER_STATION
                || stations > MOST_STATIONS) {
            throw new IllegalArgumentException(
                    describe(stations, columns, rows) + " is too large to fit in memory. " + ADVICE);
        }
    }

    static String describe(double stations, double columns, double rows) {
        return "a scan of " + Wording.count(stations * columns * rows, "ray") + " ("
                + Wording.count(stations, "station") + " x " + Wording.count(columns, "column") + " x "
                + Wording.count(rows, "row") + ")";
    }
}
