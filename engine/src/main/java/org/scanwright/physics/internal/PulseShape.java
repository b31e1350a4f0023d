package org.scanwright.physics.internal;

import java.util.stream.IntStream;

/**
 * The outgoing pulse u^2 exp(-u), where u is the time in sevenths of the pulse length, scaled to a peak of 1. It is
 * sampled beforehand for echoes that peak at each of {@link #PHASES} places between two bins.
 */
final class PulseShape {
    static final int PHASES = 64;

    private static final double PEAK = 2;

    /** Here the tail is down to 0.16% of the peak. */
    private static final double END = 12;

    /** The samples before the bin at which the peak lies, or after which. */
    final int lead;

    final int length;

    /** A seventh of the pulse length, in bins. */
    final double riseBins;

    private final double[][] samples = new double[PHASES][];

    PulseShape(double lengthInBins) {
        riseBins = lengthInBins / 7;
        lead = (int) Math.ceil(PEAK * riseBins);
        length = lead + (int) Math.ceil((END - PEAK) * riseBins) + 2;
        for (int phase = 0; phase < PHASES; phase++) {
            double peak = lead + (double) phase / PHASES;
            samples[phase] = IntStream.range(0, length)
                    .mapToDouble(bin -> at(PEAK + (bin - peak) / riseBins))
                    .toArray();
        }
    }

    /** Lowered so that it ends at zero: a step there could pass for a peak. */
    private static double at(double u) {
        return u <= 0 ? 0 : Math.max(0, (raw(u) - raw(END)) / (raw(PEAK) - raw(END)));
    }

    private static double raw(double u) {
        return u * u * StrictMath.exp(-u);
    }

    /** Adds an echo to {@link #length} bins, from {@code first} on. */
    void add(double power, int phase, double[] bins, int first) {
        double[] shape = samples[phase];
        for (int i = 0; i < shape.length; i++) {
            bins[first + i] += power * shape[i];
        }
    }
}
