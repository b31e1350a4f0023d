package org.scanwright.physics.internal;

import org.scanwright.base.QuickMath;

/**
 * Gaussians on an offset beside some weighted bins of a waveform, as a problem of least squares. Its parameters are the
 * offset, and then each peak's amplitude, centre and width.
 */
final class GaussianSamples implements LeastSquares.Problem {
    /** Beyond this many squared widths, a Gaussian counts as 0. */
    private static final double FAR = 200;

    /** By sample, from the first bin on. The caller fills them after {@link #choose}. */
    double[] weights = {};

    private double[] bins = {};
    private int firstBin;
    private int count;
    private int parameters;

    private double[] residuals = {};
    // By parameter and sample: how the weighted curve changes with it. The offset's are the weights.
    private double[][] slopes = {};

    void choose(double[] allBins, int from, int sampleCount, int parameterCount) {
        bins = allBins;
        firstBin = from;
        count = sampleCount;
        parameters = parameterCount;
        if (weights.length < count || slopes.length < parameters) {
            slopes = new double[Math.max(slopes.length, parameters)][Math.max(weights.length, 2 * count)];
            weights = slopes[0];
            residuals = new double[weights.length];
        }
    }

    @Override
    public double squaredError(double[] at) {
        for (int i = 0; i < count; i++) {
            residuals[i] = weights[i] * (bins[firstBin + i] - at[0]);
        }
        double sum = 0;
        for (int peak = 1; peak < parameters; peak += 3) {
            sum = subtract(peak, at[peak], at[peak + 1], 1 / at[peak + 2]);
        }
        return sum;
    }

    /** Takes one peak off the residuals, and returns the sum of their squares. */
    private double subtract(int peak, double amplitude, double center, double perWidth) {
        double[] byAmplitude = slopes[peak];
        double[] byCenter = slopes[peak + 1];
        double[] byWidth = slopes[peak + 2];
        double sum = 0;
        double bin = firstBin;
        for (int i = 0; i < count; i++) {
            double off = (bin - center) * perWidth;
            double bell = off * off > FAR ? 0 : weights[i] * QuickMath.exp(-off * off);
            double shift = 2 * amplitude * perWidth * bell * off;
            double residual = residuals[i] - amplitude * bell;
            byAmplitude[i] = bell;
            byCenter[i] = shift;
            byWidth[i] = shift * off;
            residuals[i] = residual;
            sum += residual * residual;
            bin++;
        }
        return sum;
    }

    @Override
    public void normalEquations(double[][] matrix, double[] gradient) {
        double square = 0;
        double along = 0;
        for (int i = 0; i < count; i++) {
            square += weights[i] * weights[i];
            along += weights[i] * residuals[i];
        }
        matrix[0][0] = square;
        gradient[0] = along;
        for (int peak = 1; peak < parameters; peak += 3) {
            multiply(residuals, peak, gradient);
            for (int row = 0; row < peak + 3; row++) {
                multiply(slopes[row], peak, matrix[row]);
            }
        }
    }

    /** Writes the products with one peak's three slopes. */
    private void multiply(double[] values, int peak, double[] into) {
        double[] first = slopes[peak];
        double[] second = slopes[peak + 1];
        double[] third = slopes[peak + 2];
        double withFirst = 0;
        double withSecond = 0;
        double withThird = 0;
        for (int i = 0; i < count; i++) {
            withFirst += values[i] * first[i];
            withSecond += values[i] * second[i];
            withThird += values[i] * third[i];
        }
        into[peak] = withFirst;
        into[peak + 1] = withSecond;
        into[peak + 2] = withThird;
    }
}
