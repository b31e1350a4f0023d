package org.scanwright.trace;

import java.util.stream.IntStream;

/**
 * The arc tangent in the first quadrant, with the same bits on every machine. On Java 17, StrictMath.atan2 is a native
 * call that alone takes half of the time which writing a point may take.
 */
final class AcuteAngle {
    private static final int STEPS = 128;
    private static final double[] OF_STEP = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(step -> StrictMath.atan((double) step / STEPS))
            .toArray();

    private AcuteAngle() {}

    /** Neither may be negative, nor both 0. */
    static double of(double sine, double cosine) {
        double small = Math.min(sine, cosine);
        double large = Math.max(sine, cosine);
        int step = (int) (small / large * STEPS + 0.5);
        double tangent = (double) step / STEPS;
        // The tangent of what is left after the nearest step: at most 1/256, so the series' next term is below 1e-22.
        double rest = (small - tangent * large) / (large + tangent * small);
        double square = rest * rest;
        double angle = OF_STEP[step] + rest * (1 - square * (1.0 / 3 - square * (1.0 / 5 - square * (1.0 / 7))));
        return sine > cosine ? Math.PI / 2 - angle : angle;
    }
}
