package org.scanwright.physics;

/** An error on one measured quantity. */
public sealed interface Noise {
    static Noise none() {
        return new None();
    }

    /** The value that is measured in place of the true one. */
    double apply(double value, Draws draws, long ray, Draws.Purpose purpose);

    default boolean isNone() {
        return this instanceof None;
    }

    /** The true value. */
    record None() implements Noise {
        @Override
        public double apply(double value, Draws draws, long ray, Draws.Purpose purpose) {
            return value;
        }
    }

    /** An error from low to high: added to the value, or if relative, as a share of it. */
    record Uniform(double low, double high, boolean relative) implements Noise {
        @Override
        public double apply(double value, Draws draws, long ray, Draws.Purpose purpose) {
            return disturb(value, low + (high - low) * draws.uniform(ray, purpose), relative);
        }
    }

    /** A normally distributed error: added to the value, or if relative, as a share of it. */
    record Gaussian(double mean, double deviation, boolean relative) implements Noise {
        @Override
        public double apply(double value, Draws draws, long ray, Draws.Purpose purpose) {
            return disturb(value, mean + deviation * draws.gaussian(ray, purpose), relative);
        }
    }

    private static double disturb(double value, double error, boolean relative) {
        return relative ? value * (1 + error) : value + error;
    }
}
