package org.scanwright.instrument;

import java.util.Arrays;

/** One of a scanner's two fans of angles, centred on 0. It is closed, to that one angle, unless both are positive. */
record Opening(double rangeRad, double stepRad) {
    static final double FULL_TURN = 2 * Math.PI;
    /** A quotient this close to a whole number of steps counts as that number. */
    static final double FORGIVEN_STEPS = 1e-6;

    static final Opening CLOSED = new Opening(0, 0);

    boolean isOpen() {
        return rangeRad > 0 && stepRad > 0;
    }

    double count() {
        if (!isOpen()) {
            return 1;
        }
        // A full turn does not repeat its first angle.
        return Math.min(upTo(rangeRad, step()), aroundCircle(step()));
    }

    /** The angles, moved to lie about {@code centre} and kept within {@code limit} of it. */
    double[] angles(double centre, double limit) {
        if (!isOpen()) {
            return new double[] {centre};
        }
        double[] angles = new double[(int) count()];
        Arrays.setAll(angles, i -> Math.min(centre - rangeRad / 2 + i * step(), centre + limit));
        return angles;
    }

    private double step() {
        return Math.min(stepRad, rangeRad);
    }

    /** How many of 0, step, 2 step, ... are at most {@code end}. */
    static double upTo(double end, double step) {
        return Math.floor(end / step + FORGIVEN_STEPS) + 1;
    }

    /** How many of 0, step, 2 step, ... are less than a full turn. */
    static double aroundCircle(double step) {
        return Math.max(1, Math.ceil(FULL_TURN / step - FORGIVEN_STEPS));
    }
}
