package org.scanwright.trace.sweep;

/**
 * Integers that order directions as their angles do, found without trigonometry.
 *
 * <p>The azimuth key measures the way round the diamond |x| + |y| = 1. A full turn is 2^32, so the seam is where an
 * int overflows, and the difference of two keys is the short way round. The dip key does the same from the zenith,
 * -2^29, to the nadir, 2^29. Either key changes by between half and all of a quarter turn's keys per radian.
 */
final class AngleKeys {
    static final long FULL_TURN = 1L << 32;
    static final int HALF_TURN = Integer.MAX_VALUE;
    static final int NADIR = 1 << 29;

    private static final double QUARTER_TURN = 1 << 30;

    private AngleKeys() {}

    /** From -2^31 to 2^31, both ends included; cast it to wrap. */
    static long azimuth(double x, double y) {
        double side = y / (Math.abs(x) + Math.abs(y));
        return (long) (QUARTER_TURN * (x >= 0 ? side : Math.copySign(2, y) - side));
    }

    static int dip(double x, double y, double z) {
        return (int) (-NADIR * z / (Math.abs(z) + Math.sqrt(x * x + y * y)));
    }

    /** No two azimuths this many radians apart have keys that are farther apart. */
    static long mostAzimuthSpan(double radians) {
        return (long) Math.ceil(Math.min(QUARTER_TURN * radians, HALF_TURN));
    }

    /**
     * How far an edge can bulge beyond the dips of its ends. It is a great-circle arc, whose tan(elevation) exceeds
     * its ends' by a factor of at most 1 / cos(span / 2). In quarter turns, that is under span^2 / 4.
     */
    static int bulge(long azimuthSpan) {
        long span = Math.min(azimuthSpan, HALF_TURN);
        return (int) ((span * span) >>> 33) + 1;
    }
}
