package org.scanwright.trace;

/**
 * The stretch of a ray that can hit, measured from its origin.
 *
 * <p>Tracers compare <em>nearness</em>, 1 / range: on a triangle it is linear in the ray's direction.
 */
public record Reach(double minM, double maxM) {
    /** A surface at exactly the limit is within reach, whichever way its range was rounded. */
    private static final double FORGIVEN = 1e-12;

    /** From 0.1 mm out, so that an instrument can stand on a surface. */
    public static Reach upTo(double maxM) {
        return new Reach(1e-4, maxM);
    }

    /** False only if all that lies this far away is surely out of reach. The micrometre allows for map coordinates. */
    public boolean reaches(double distanceM) {
        return distanceM <= maxM * (1 + 1e-9) + 1e-6;
    }

    public double leastNearness() {
        return (1 - FORGIVEN) / Math.min(maxM, 1e30);
    }

    double mostNearness() {
        return 1 / minM;
    }
}
