package org.scanwright.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.math3.util.Pair;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;

/**
 * Gaussians on a common offset, fitted to samples by Levenberg-Marquardt: offset + the sum of amplitude * exp(-((x -
 * center) / width)^2).
 *
 * @param peaks by their centres
 * @param rms of the samples about the curve
 */
public record GaussianFit(double offset, List<Peak> peaks, double rms) {

    private static final int MOST_PEAKS = 50;

    /** The fit stops once a step lowers the error by less than the tolerance, and fails after so many evaluations. */
    @Internal
    public record Effort(double tolerance, int evaluations) {
        static final Effort THOROUGH = new Effort(1e-9, 400);
    }

    /** The width runs from the center to where the curve is down to 1/e. It is sqrt(2) standard deviations. */
    public record Peak(double amplitude, double center, double width) {
        double at(double x) {
            double off = (x - center) / width;
            return amplitude * FastMath.exp(-off * off);
        }

        @Override
        public String toString() {
            return "amplitude " + Wording.number(amplitude) + ", center " + Wording.number(center) + ", width "
                    + Wording.number(width);
        }
    }

    /** Finds its own start: each further peak begins where the curve so far falls shortest of the samples. */
    public static GaussianFit of(double[] x, double[] y, int peaks) {
        check(x, y, peaks);
        GaussianFit fit = new GaussianFit(Arrays.stream(y).min().orElseThrow(), List.of(), 0);
        for (int count = 1; count <= peaks; count++) {
            GaussianFit start = fit.withPeakInGap(x, y);
            Optional<GaussianFit> better = start.refined(
                    x, y, DoubleStream.generate(() -> 1).limit(y.length).toArray(), Effort.THOROUGH);
            if (better.isEmpty() && count == peaks) {
                throw new IllegalArgumentException("the fit failed: these samples do not look like "
                        + Wording.count(peaks, "Gaussian peak") + " on an offset");
            }
            fit = better.orElse(start);
        }
        return fit;
    }

    private static void check(double[] x, double[] y, int peaks) {
        Checks.between("peaks", peaks, 1, MOST_PEAKS);
        if (x.length != y.length) {
            throw new IllegalArgumentException(
                    "x and y must be equally long, got " + x.length + " and " + y.length + " values");
        }
        if (y.length < 1 + 3 * peaks) {
            throw new IllegalArgumentException("a fit of " + Wording.count(peaks, "peak") + " needs at least "
                    + (1 + 3 * peaks) + " samples, got " + y.length);
        }
        Arrays.stream(x).forEach(value -> Checks.finite("each x", value));
        Arrays.stream(y).forEach(value -> Checks.finite("each sample", value));
    }

    private GaussianFit withPeakInGap(double[] x, double[] y) {
        double[] gap = new double[y.length];
        Arrays.setAll(gap, i -> y[i] - at(x[i]));
        int top = IntStream.range(0, y.length).reduce(0, (best, i) -> gap[i] > gap[best] ? i : best);
        double width = IntStream.range(0, y.length)
                .filter(i -> gap[i] < gap[top] / Math.E)
                .mapToDouble(i -> Math.abs(x[i] - x[top]))
                .filter(distance -> distance > 0)
                .min()
                .orElse(1);
        List<Peak> more = new ArrayList<>(peaks);
        more.add(new Peak(gap[top], x[top], width));
        return new GaussianFit(offset, more, 0);
    }

    /** The best fit near this one. Empty if none is found whose peaks all rise within the samples. */
    @Internal
    public Optional<GaussianFit> refined(double[] x, double[] y, double[] weights, Effort effort) {
        double[] start = DoubleStream.concat(
                        DoubleStream.of(offset),
                        peaks.stream()
                                .flatMapToDouble(peak -> DoubleStream.of(peak.amplitude, peak.center, peak.width)))
                .toArray();
        if (y.length < start.length) {
            return Optional.empty();
        }
        try {
            LeastSquaresOptimizer.Optimum best = new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(effort.tolerance)
                    .optimize(new LeastSquaresBuilder()
                            .model(point -> curveAndSlopes(x, weights, point.toArray()))
                            .target(MathArrays.ebeMultiply(y, weights))
                            .start(start)
                            .maxEvaluations(effort.evaluations)
                            .maxIterations(effort.evaluations)
                            .build());
            double[] errors = MathArrays.ebeDivide(best.getResiduals().toArray(), weights);
            return plausible(best.getPoint().toArray(), MathArrays.safeNorm(errors) / Math.sqrt(y.length), x);
        } catch (MathIllegalStateException e) {
            return Optional.empty();
        }
    }

    /** The parameters are the offset, and then each peak's amplitude, center and width. */
    private static Pair<RealVector, RealMatrix> curveAndSlopes(double[] x, double[] weights, double[] parameters) {
        double[] curve = new double[x.length];
        double[][] slopes = new double[x.length][parameters.length];
        for (int i = 0; i < x.length; i++) {
            curve[i] = weights[i] * parameters[0];
            slopes[i][0] = weights[i];
            for (int at = 1; at < parameters.length; at += 3) {
                double off = (x[i] - parameters[at + 1]) / parameters[at + 2];
                double bell = weights[i] * FastMath.exp(-off * off);
                curve[i] += parameters[at] * bell;
                slopes[i][at] = bell;
                slopes[i][at + 1] = 2 * parameters[at] * bell * off / parameters[at + 2];
                slopes[i][at + 2] = slopes[i][at + 1] * off;
            }
        }
        return new Pair<>(new ArrayRealVector(curve, false), new Array2DRowRealMatrix(slopes, false));
    }

    private static Optional<GaussianFit> plausible(double[] parameters, double rms, double[] x) {
        DoubleSummaryStatistics span = Arrays.stream(x).summaryStatistics();
        List<Peak> found = new ArrayList<>();
        for (int at = 1; at < parameters.length; at += 3) {
            Peak peak = new Peak(parameters[at], parameters[at + 1], Math.abs(parameters[at + 2]));
            boolean inside = peak.center >= span.getMin() && peak.center <= span.getMax();
            if (!(peak.amplitude > 0 && inside && peak.width > 0 && peak.width < span.getMax() - span.getMin())) {
                return Optional.empty();
            }
            found.add(peak);
        }
        found.sort(Comparator.comparingDouble(Peak::center));
        return Optional.of(new GaussianFit(parameters[0], List.copyOf(found), rms));
    }

    /** The curve's value. */
    public double at(double x) {
        return offset + peaks.stream().mapToDouble(peak -> peak.at(x)).sum();
    }

    /** This and the next two are those of the highest peak. */
    public double getAmplitude() {
        return highest().amplitude;
    }

    public double getCenter() {
        return highest().center;
    }

    public double getWidth() {
        return highest().width;
    }

    private Peak highest() {
        return Collections.max(peaks, Comparator.comparingDouble(Peak::amplitude));
    }

    @Override
    public String toString() {
        return "GaussianFit: offset " + Wording.number(offset) + "; "
                + peaks.stream().map(Peak::toString).collect(Collectors.joining("; ")) + "; rms " + Wording.number(rms);
    }
}
