package org.scanwright.base;

/**
 * Functions that a survey calls for every pulse or sub-ray, by a table and a short series. Math's may differ between
 * machines, and those of Commons Math took a quarter of a survey's time. These give the same bits everywhere, and are
 * off by a few roundings.
 */
public final class QuickMath {
    private static final int BITS = 8;
    private static final int STEPS = 1 << BITS;
    private static final int FRACTION_BITS = 52;

    /** Added to a smaller number, this leaves it rounded to a whole one in its lowest bits. */
    private static final double WHOLE = 0x1.8p52;

    // Each constant is split so that its leading parts give exact products with a number of steps.
    private static final double LN_2 = 0x1.62e42fefa39efp-1;
    private static final double LN_2_HIGH = 0x1.62e42fep-1;
    private static final double LN_2_LOW = 0x1.f473de6af278fp-30;
    private static final double TURN_HIGH = 0x1.921fb54p2;
    private static final double TURN_MIDDLE = 0x1.10b4611p-28;
    private static final double TURN_LOW = 0x1.4c4c6628b80dcp-57;

    private static final double LARGEST_EXPONENT = 700;
    private static final double LARGEST_ANGLE = 1e5;

    private static final long[] POWERS_OF_TWO = new long[STEPS];
    private static final double[] LOGARITHMS = new double[STEPS];
    private static final double[] INVERSES = new double[STEPS];
    private static final double[] SINES = new double[STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            double share = (double) step / STEPS;
            POWERS_OF_TWO[step] = Double.doubleToRawLongBits(StrictMath.pow(2, share));
            LOGARITHMS[step] = StrictMath.log1p(share);
            INVERSES[step] = 1 / (1 + share);
            // From the first quarter turn, so that right angles give exactly 0 and 1.
            int fromAxis = Math.min(step % (STEPS / 2), STEPS / 2 - step % (STEPS / 2));
            SINES[step] = (step <= STEPS / 2 ? 1 : -1) * StrictMath.sin(2 * Math.PI * fromAxis / STEPS);
        }
    }

    private QuickMath() {}

    public static double exp(double x) {
        if (!(Math.abs(x) < LARGEST_EXPONENT)) {
            return StrictMath.exp(x);
        }
        double shifted = x * (STEPS / LN_2) + WHOLE;
        int steps = (int) Double.doubleToRawLongBits(shifted);
        double whole = shifted - WHOLE;
        double rest = x - whole * (LN_2_HIGH / STEPS) - whole * (LN_2_LOW / STEPS);
        double power =
                Double.longBitsToDouble(POWERS_OF_TWO[steps & (STEPS - 1)] + ((long) (steps >> BITS) << FRACTION_BITS));
        return power + power * (rest + rest * rest * (0.5 + rest * (1.0 / 6 + rest * (1.0 / 24))));
    }

    /** For a base of at least {@link Double#MIN_NORMAL}. Its relative error grows with the exponent. */
    public static double pow(double base, double exponent) {
        long bits = Double.doubleToRawLongBits(base);
        int step = (int) (bits >>> (FRACTION_BITS - BITS)) & (STEPS - 1);
        double fraction =
                Double.longBitsToDouble((bits & ((1L << (FRACTION_BITS - BITS)) - 1)) | Double.doubleToRawLongBits(1));
        double rest = (fraction - 1) * INVERSES[step];
        double square = rest * rest;
        double series = rest + square * (rest * (1.0 / 3) - 0.5 + square * (rest * 0.2 - 0.25 - square * (1.0 / 6)));
        return exp(exponent * (Math.getExponent(base) * LN_2 + LOGARITHMS[step] + series));
    }

    public static double sin(double angleRad) {
        return Math.abs(angleRad) < LARGEST_ANGLE ? sine(angleRad, 0) : StrictMath.sin(angleRad);
    }

    public static double cos(double angleRad) {
        return Math.abs(angleRad) < LARGEST_ANGLE ? sine(angleRad, STEPS / 4) : StrictMath.cos(angleRad);
    }

    private static double sine(double angleRad, int stepsAhead) {
        double shifted = angleRad * (STEPS / (2 * Math.PI)) + WHOLE;
        int steps = (int) Double.doubleToRawLongBits(shifted) + stepsAhead;
        double turns = (shifted - WHOLE) * (1.0 / STEPS);
        double rest = angleRad - turns * TURN_HIGH - turns * TURN_MIDDLE - turns * TURN_LOW;
        double square = rest * rest;
        double sinRest = rest + rest * square * (square * (1.0 / 120 - square * (1.0 / 5040)) - 1.0 / 6);
        double cosRestLessOne = square * (square * (1.0 / 24 - square * (1.0 / 720)) - 0.5);
        double sin = SINES[steps & (STEPS - 1)];
        return sin + (sin * cosRestLessOne + SINES[(steps + STEPS / 4) & (STEPS - 1)] * sinRest);
    }
}
