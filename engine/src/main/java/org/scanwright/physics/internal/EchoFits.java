package org.scanwright.physics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scanwright.physics.GaussianFit;

/** Fits Gaussians to the samples round a waveform's peaks. Peaks whose samples overlap are fitted together. */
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

    private EchoFits() {}

    /** The peaks are bins, in ascending order. */
    public static List<Group> of(double[] bins, int binCount, int[] peaks, PulseShape shape) {
        int margin = (int) Math.ceil(shape.riseBins) + 1;
        List<Group> groups = new ArrayList<>();
        for (int next = 0; next < peaks.length; next++) {
            int first = next;
            int from = Math.max(0, foot(bins, binCount, peaks[next], -1) - margin);
            int to = foot(bins, binCount, peaks[next], 1) + margin;
            while (next + 1 < peaks.length && foot(bins, binCount, peaks[next + 1], -1) <= to) {
                to = foot(bins, binCount, peaks[++next], 1) + margin;
            }
            to = Math.min(binCount - 1, to);
            Group together = fit(bins, Arrays.copyOfRange(peaks, first, next + 1), first, from, to, shape);
            if (together.fit != null || first == next) {
                groups.add(together);
                continue;
            }
            // One bad peak must not cost its neighbours their fits.
            for (int peak = first; peak <= next; peak++) {
                int start = peak == first ? from : valley(bins, peaks[peak - 1], peaks[peak]);
                int end = peak == next ? to : valley(bins, peaks[peak], peaks[peak + 1]);
                groups.add(fit(bins, new int[] {peaks[peak]}, peak, start, end, shape));
            }
        }
        return groups;
    }

    private static Group fit(double[] bins, int[] peaks, int firstPeak, int from, int to, PulseShape shape) {
        List<GaussianFit.Peak> starts = Arrays.stream(peaks)
                .mapToObj(bin -> new GaussianFit.Peak(bins[bin], bin, USUAL_WIDTH * shape.riseBins))
                .toList();
        double[] x = IntStream.rangeClosed(from, to).asDoubleStream().toArray();
        // Each echo's samples count relative to its height. Else a weak echo's Gaussian would go to mend a strong one's
        // tail.
        double[] weights = new double[x.length];
        for (int peak = 0, start = 0; peak < peaks.length; peak++) {
            int end = peak + 1 < peaks.length ? valley(bins, peaks[peak], peaks[peak + 1]) - from : x.length;
            Arrays.fill(weights, start, end, 1 / bins[peaks[peak]]);
            start = end;
        }
        Optional<GaussianFit> fit = new GaussianFit(0, starts, 0)
                .refined(x, Arrays.copyOfRange(bins, from, to + 1), weights, GaussianFit.Effort.QUICK)
                .filter(found -> IntStream.range(0, peaks.length)
                        .allMatch(i -> describes(found.peaks().get(i), peaks[i])));
        return new Group(firstPeak, peaks.length, from, to, fit.orElse(null));
    }

    /** Not if it has wandered off, or is too narrow for the samples to show. */
    private static boolean describes(GaussianFit.Peak fitted, int peak) {
        return fitted.width() >= NARROWEST && Math.abs(fitted.center() - peak) <= Math.max(1, fitted.width());
    }

    private static int valley(double[] bins, int left, int right) {
        return IntStream.range(left, right).reduce(left, (lowest, bin) -> bins[bin] < bins[lowest] ? bin : lowest);
    }

    private static int foot(double[] bins, int binCount, int peak, int step) {
        int bin = peak;
        while (bin + step >= 0 && bin + step < binCount && bins[bin] > FOOT * bins[peak]) {
            bin += step;
        }
        return bin;
    }

    /** How many bins after its peak the fit puts the centre of a lone echo. */
    static double lagOf(PulseShape shape) {
        double[] bins = new double[3 * shape.length];
        shape.add(1, 0, bins, shape.length);
        int peak = shape.length + shape.lead;
        GaussianFit fit = of(bins, bins.length, new int[] {peak}, shape).get(0).fit();
        return fit == null ? 0 : fit.getCenter() - peak;
    }
}
