package org.scanwright.instrument;

import java.util.Arrays;

/** One of a scanner's two fans of angles, centred on 0. It is closed, to that one angle, unless both are positive. */
record Opening(double rangeRad, double stepRad) {
    static final double FULL_TURN = 2 * Math.PI;

    static final Opening CLOSED = new Opening(0, 0);

    boolean isOpen() {
        return rangeRad > 0 && stepRad > 0;
    }

    /** A whole number that is too large for the range is most likely in degrees. */
    boolean hasStepInDegrees() {
        return isOpen() && stepRad > rangeRad && stepRad == Math.rint(stepRad);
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
        return Math.floor(end / step + forgiven(end / step)) + 1;
    }

    /** A quotient this close to a whole number of steps counts as that number. Tutorial code often uses floats. */
    static double forgiven(double steps) {
        return Math.min(2.5e-7 * steps, 0.1);
    }

    /** How many of 0, step, 2 step, ... are less than a full turn. */
    static double aroundCircle(double step) {
        return Math.max(1, Math.ceil(FULL_TURN / step - forgiven(FULL_TURN / step)));
    }
}
