package org.scanwright.physics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.scanwright.physics.GaussianFit;

/**
 * Fits Gaussians to the samples round a waveform's peaks. Peaks whose samples overlap are fitted together. Use one per
 * thread.
 */
public final class EchoFits {
    /** A peak's samples run down to this share of it, and a little further to show the offset. */
    private static final double FOOT = 0.05;

    /** A lone echo's width, in {@link PulseShape#riseBins}. */
    private static final double USUAL_WIDTH = 1.9;

    /** In bins. */
    private static final double NARROWEST = 0.5;

    /**
     * Some neighbouring peaks, and the bins that they were fitted to.
     *
     * @param fit in bins; null if it failed
     */
    public record Group(
            int firstPeak,
            int peaks,
            int firstBin,
            int lastBin,
            @Nullable GaussianFit fit) {}

    private final PulseShape shape;
    private final GaussianSamples samples = new GaussianSamples();
    private final LeastSquares solver = new LeastSquares();
    /** Null unless they are wanted, since making them allocates. */
    private @Nullable List<Group> groups;

    // The waveform in hand, and the centre and the width that each of its peaks got.
    private double[] bins = {};
    private int[] peaks = {};
    private double[] centers = {};
    private double[] widths = {};
    // As GaussianSamples has them, for the group in hand.
    private double[] parameters = {};

    EchoFits(PulseShape shape) {
        this.shape = shape;
    }

    /** The peaks are bins, in ascending order. */
    public static List<Group> of(double[] bins, int[] peaks, PulseShape shape) {
        List<Group> groups = new ArrayList<>();
        EchoFits fits = new EchoFits(shape);
        fits.groups = groups;
        fits.fit(bins, bins.length, peaks, peaks.length);
        return groups;
    }

    void fit(double[] allBins, int binCount, int[] allPeaks, int count) {
        bins = allBins;
        peaks = allPeaks;
        if (widths.length < count) {
            centers = new double[count];
            widths = new double[count];
            parameters = new double[1 + 3 * count];
        }
        int margin = (int) Math.ceil(shape.riseBins) + 1;
        for (int next = 0; next < count; next++) {
            int first = next;
            int from = Math.max(0, foot(binCount, peaks[next], -1) - margin);
            int to = foot(binCount, peaks[next], 1) + margin;
            while (next + 1 < count && foot(binCount, peaks[next + 1], -1) <= to) {
                to = foot(binCount, peaks[++next], 1) + margin;
            }
            to = Math.min(binCount - 1, to);
            boolean found = fitGroup(first, next + 1 - first, from, to);
            if (found || first == next) {
                keep(found, first, next + 1 - first, from, to);
            } else {
                fitApart(first, next, from, to);
            }
        }
    }

    /** One bad peak must not cost its neighbours their fits. */
    private void fitApart(int first, int last, int from, int to) {
        for (int peak = first; peak <= last; peak++) {
            int start = peak == first ? from : valley(peaks[peak - 1], peaks[peak]);
            int end = peak == last ? to : valley(peaks[peak], peaks[peak + 1]);
            keep(fitGroup(peak, 1, start, end), peak, 1, start, end);
        }
    }

    /** In bins, of one of the peaks last fitted; 0 if its fit failed. */
    double width(int peak) {
        return widths[peak];
    }

    double center(int peak) {
        return centers[peak];
    }

    private boolean fitGroup(int first, int count, int from, int to) {
        int size = 1 + 3 * count;
        if (to + 1 - from < size) {
            return false;
        }
        samples.choose(bins, from, to + 1 - from, size);
        parameters[0] = 0;
        // Each echo's samples count relative to its height. Else a weak echo's Gaussian would go to mend a strong one's
        // tail.
        for (int i = 0, start = 0; i < count; i++) {
            int peak = peaks[first + i];
            int end = (i + 1 < count ? valley(peak, peaks[first + i + 1]) : to + 1) - from;
            Arrays.fill(samples.weights, start, end, 1 / bins[peak]);
            start = end;
            setPeak(i, bins[peak], peak, USUAL_WIDTH * shape.riseBins);
        }
        LeastSquares.Outcome outcome = solver.improve(samples, parameters, size);
        boolean found = outcome == LeastSquares.Outcome.SINGULAR
                ? fitByLibrary(first, count, from, to)
                : outcome == LeastSquares.Outcome.FOUND;
        sortPeaks(count);
        for (int i = 0; i < count && found; i++) {
            found = describes(i, peaks[first + i], from, to);
        }
        return found;
    }

    /** Its QR decomposition copes with the rare fit that is all but singular. */
    private boolean fitByLibrary(int first, int count, int from, int to) {
        List<GaussianFit.Peak> starts = Arrays.stream(peaks, first, first + count)
                .mapToObj(bin -> new GaussianFit.Peak(bins[bin], bin, USUAL_WIDTH * shape.riseBins))
                .toList();
        Optional<GaussianFit> fit = new GaussianFit(0, starts, 0)
                .refined(
                        IntStream.rangeClosed(from, to).asDoubleStream().toArray(),
                        Arrays.copyOfRange(bins, from, to + 1),
                        Arrays.copyOf(samples.weights, to + 1 - from),
                        new GaussianFit.Effort(LeastSquares.TOLERANCE, LeastSquares.MOST_EVALUATIONS));
        fit.ifPresent(found -> {
            parameters[0] = found.offset();
            for (int i = 0; i < count; i++) {
                GaussianFit.Peak peak = found.peaks().get(i);
                setPeak(i, peak.amplitude(), peak.center(), peak.width());
            }
        });
        return fit.isPresent();
    }

    private void setPeak(int number, double amplitude, double center, double width) {
        parameters[1 + 3 * number] = amplitude;
        parameters[2 + 3 * number] = center;
        parameters[3 + 3 * number] = width;
    }

    /** By their centres, and with positive widths. */
    private void sortPeaks(int count) {
        for (int next = 0; next < count; next++) {
            double amplitude = parameters[1 + 3 * next];
            double center = parameters[2 + 3 * next];
            double width = Math.abs(parameters[3 + 3 * next]);
            int at = next;
            for (; at > 0 && parameters[3 * at - 1] > center; at--) {
                System.arraycopy(parameters, 3 * at - 2, parameters, 3 * at + 1, 3);
            }
            setPeak(at, amplitude, center, width);
        }
    }

    /** Not if it has wandered off, or is too narrow or too wide for the samples to show. */
    private boolean describes(int number, int peak, int from, int to) {
        double center = parameters[2 + 3 * number];
        double width = parameters[3 + 3 * number];
        return parameters[1 + 3 * number] > 0
                && center >= from
                && center <= to
                && width >= NARROWEST
                && width < to - from
                && Math.abs(center - peak) <= Math.max(1, width);
    }

    private void keep(boolean found, int first, int count, int from, int to) {
        for (int i = 0; i < count; i++) {
            centers[first + i] = parameters[2 + 3 * i];
            widths[first + i] = found ? parameters[3 + 3 * i] : 0;
        }
        if (groups != null) {
            groups.add(new Group(first, count, from, to, found ? asFit(count, from, to) : null));
        }
    }

    private GaussianFit asFit(int count, int from, int to) {
        List<GaussianFit.Peak> found = IntStream.range(0, count)
                .mapToObj(
                        i -> new GaussianFit.Peak(parameters[1 + 3 * i], parameters[2 + 3 * i], parameters[3 + 3 * i]))
                .toList();
        GaussianFit curve = new GaussianFit(parameters[0], found, 0);
        double[] errors = IntStream.rangeClosed(from, to)
                .mapToDouble(bin -> bins[bin] - curve.at(bin))
                .toArray();
        return new GaussianFit(parameters[0], found, MathArrays.safeNorm(errors) / Math.sqrt(errors.length));
    }

    private int valley(int left, int right) {
        int lowest = left;
        for (int bin = left; bin < right; bin++) {
            lowest = bins[bin] < bins[lowest] ? bin : lowest;
        }
        return lowest;
    }

    private int foot(int binCount, int peak, int step) {
        int bin = peak;
        while (bin + step >= 0 && bin + step < binCount && bins[bin] > FOOT * bins[peak]) {
            bin += step;
        }
        return bin;
    }

    /** How many bins after its peak the fit puts the centre of a lone echo. */
    static double lagOf(PulseShape shape) {
        double[] bins = new double[3 * shape.length + PulseShape.GROUP];
        int peak = shape.length + shape.lead;
        long[] place = {(long) peak << PulseShape.PHASE_BITS};
        for (int bin = 0; bin < 3 * shape.length; bin += PulseShape.GROUP) {
            shape.sum(place, new double[] {1}, 0, 1, bin, bins, bin);
        }
        GaussianFit fit = of(bins, new int[] {peak}, shape).get(0).fit();
        return fit == null ? 0 : fit.getCenter() - peak;
    }
}
