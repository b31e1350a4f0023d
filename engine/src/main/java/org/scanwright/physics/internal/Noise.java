package org.scanwright.physics.internal;

import org.scanwright.base.Settings;

/** An error on one measured quantity. */
public sealed interface Noise {
    static Noise none() {
        return new None();
    }

    /** The value that is measured in place of the true one. */
    double apply(double value, Draws draws, long ray, Draws.Purpose purpose);

    /** Nothing for no noise. */
    default void describe(String name, Settings settings) {
        if (this instanceof Uniform even) {
            settings.put(name, "uniform from", even.low, "to", even.high, ", adapt", even.relative);
        } else if (this instanceof Gaussian normal) {
            settings.put(
                    name,
                    "Gaussian with mean",
                    normal.mean,
                    "and deviation",
                    normal.deviation,
                    ", adapt",
                    normal.relative);
        }
    }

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
            return disturb(value, low + (high - low) * draws.uniform(ray, purpose), relative, draws, purpose);
        }
    }

    /** A normally distributed error: added to the value, or if relative, as a share of it. */
    record Gaussian(double mean, double deviation, boolean relative) implements Noise {
        @Override
        public double apply(double value, Draws draws, long ray, Draws.Purpose purpose) {
            return disturb(value, mean + deviation * draws.gaussian(ray, purpose), relative, draws, purpose);
        }
    }

    private static double disturb(double value, double error, boolean relative, Draws draws, Draws.Purpose purpose) {
        String name = purpose == Draws.Purpose.THETA
                ? "theta noise"
                : purpose == Draws.Purpose.PHI ? "phi noise" : "distance noise";
        draws.spend(name, relative ? value * error : error, purpose == Draws.Purpose.DISTANCE ? "m" : "rad");
        return relative ? value * (1 + error) : value + error;
    }
}
