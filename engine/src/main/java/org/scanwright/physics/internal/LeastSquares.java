package org.scanwright.physics.internal;

import java.util.Arrays;

/**
 * Levenberg-Marquardt in a trust region, after Moré (The Levenberg-Marquardt algorithm: implementation and theory, 1978).
 * Commons Math's takes the same steps, but its allocations and QR decompositions made a survey six times slower. This
 * solves the normal equations, and allocates nothing. Use one per thread.
 */
final class LeastSquares {
    /** It stops once a step lowers the error by less than this share. Released results depend on all three. */
    static final double TOLERANCE = 1e-4;

    static final int MOST_EVALUATIONS = 40;
    private static final double NEGLIGIBLE = 1e-10;

    /** The normal equations square the condition, so a pivot this far below its diagonal leaves too few digits. */
    private static final double SINGULAR = 1e-9;

    /** What is to be fitted. */
    interface Problem {
        double squaredError(double[] parameters);

        /** At the parameters last tried: the upper triangle of the slopes' products, and their products with the residuals. */
        void normalEquations(double[][] matrix, double[] gradient);
    }

    enum Outcome {
        FOUND,
        NOT_FOUND,
        /** The samples hardly tell some parameters apart. */
        SINGULAR
    }

    private int size;
    private double[][] matrix = {};
    // Cholesky's factor of the damped matrix: L D L^T, with the inverse of D on the diagonal.
    private double[][] factor = {};
    private double[] gradient = {};
    private double[] squaredScales = {};
    private double[] step = {};
    private double[] tried = {};
    private double[] scratch = {};

    private double radius;
    private double damping;

    /** Replaces the first {@code count} parameters with the best ones near them. */
    Outcome improve(Problem problem, double[] parameters, int count) {
        makeRoom(count);
        double error = problem.squaredError(parameters);
        boolean first = true;
        boolean moved = true;
        for (int evaluation = 1; evaluation <= MOST_EVALUATIONS; evaluation++) {
            if (moved && !hasSlope(problem, error)) {
                return Outcome.FOUND;
            }
            if (evaluation == 1) {
                radius = 100 * scaledLength(parameters);
            }
            if (evaluation == MOST_EVALUATIONS) {
                break;
            }
            if (!solve(0)) {
                return Outcome.SINGULAR;
            }
            double length = dampStep();
            radius = first ? Math.min(radius, length) : radius;
            for (int i = 0; i < size; i++) {
                tried[i] = parameters[i] + step[i];
            }
            double newError = problem.squaredError(tried);
            double damped = damping * length * length / error;
            double slope = dot(step, gradient) / error;
            double gain = newError < 100 * error ? 1 - newError / error : -1;
            double ratio = gain / (slope + damped);
            resize(ratio, gain < 0 && newError < 100 * error ? slope / (2 * slope - gain) : gain < 0 ? 0 : 0.5, length);
            moved = ratio >= 1e-4;
            if (moved) {
                first = false;
                error = newError;
                System.arraycopy(tried, 0, parameters, 0, size);
            }
            if (hasSettled(gain, slope + damped) || radius <= NEGLIGIBLE * scaledLength(parameters)) {
                return Outcome.FOUND;
            }
        }
        return Outcome.NOT_FOUND;
    }

    private static boolean hasSettled(double gain, double expected) {
        return Math.abs(gain) <= TOLERANCE && expected <= TOLERANCE && gain <= 2 * expected;
    }

    private void makeRoom(int count) {
        size = count;
        if (step.length < size) {
            matrix = new double[size][size];
            factor = new double[size][size];
            gradient = new double[size];
            squaredScales = new double[size];
            step = new double[size];
            tried = new double[size];
            scratch = new double[size];
        }
        Arrays.fill(squaredScales, 0);
        damping = 0;
    }

    /** Sets the equations up. False if the residuals are square to all slopes already. */
    private boolean hasSlope(Problem problem, double error) {
        problem.normalEquations(matrix, gradient);
        boolean any = false;
        for (int i = 0; i < size; i++) {
            squaredScales[i] = Math.max(squaredScales[i], matrix[i][i]);
            any |= gradient[i] * gradient[i] > NEGLIGIBLE * NEGLIGIBLE * matrix[i][i] * error;
        }
        return any;
    }

    /** Takes the share of its promise that a step has kept, and by how much a poor one should have been shorter. */
    private void resize(double ratio, double shorter, double length) {
        if (ratio <= 0.25) {
            double share = Math.max(0.1, shorter);
            radius = share * Math.min(radius, 10 * length);
            damping /= share;
        } else if (damping == 0 || ratio >= 0.75) {
            radius = 2 * length;
            damping /= 2;
        }
    }

    /** Damps the undamped step until it is about as long as the radius, by Newton's method. Returns its length. */
    private double dampStep() {
        double length = scaledLength(step);
        if (length - radius <= 0.1 * radius) {
            damping = 0;
            return length;
        }
        double least = correction(length);
        double steepness = 0;
        for (int i = 0; i < size; i++) {
            steepness += gradient[i] * gradient[i] / squaredScales[i];
        }
        damping = Math.min(Math.sqrt(steepness) / radius, Math.max(damping, least));
        for (int round = 0; round <= 10; round++) {
            solve(damping);
            length = scaledLength(step);
            if (Math.abs(length - radius) <= 0.1 * radius) {
                break;
            }
            least = length > radius ? Math.max(least, damping) : least;
            damping = Math.max(least, damping + correction(length));
        }
        return length;
    }

    /** Newton's change of the damping, after a step of this length has been solved for. */
    private double correction(double length) {
        for (int i = 0; i < size; i++) {
            scratch[i] = squaredScales[i] * step[i] / length;
        }
        substituteForward(scratch, scratch);
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += scratch[i] * scratch[i] * factor[i][i];
        }
        return (length - radius) / (radius * sum);
    }

    /** Finds the step for one damping. False if the equations are singular. */
    private boolean solve(double by) {
        for (int row = 0; row < size; row++) {
            double[] own = factor[row];
            double pivot = matrix[row][row] + by * squaredScales[row];
            for (int column = 0; column < row; column++) {
                double sum = matrix[column][row];
                for (int k = 0; k < column; k++) {
                    sum -= scratch[k] * factor[column][k];
                }
                scratch[column] = sum;
                own[column] = sum * factor[column][column];
                pivot -= sum * own[column];
            }
            if (!(pivot > SINGULAR * matrix[row][row])) {
                return false;
            }
            own[row] = 1 / pivot;
        }
        substituteForward(gradient, step);
        for (int row = size - 1; row >= 0; row--) {
            double sum = step[row] * factor[row][row];
            for (int k = row + 1; k < size; k++) {
                sum -= factor[k][row] * step[k];
            }
            step[row] = sum;
        }
        return true;
    }

    private void substituteForward(double[] values, double[] into) {
        for (int row = 0; row < size; row++) {
            double sum = values[row];
            for (int k = 0; k < row; k++) {
                sum -= factor[row][k] * into[k];
            }
            into[row] = sum;
        }
    }

    private double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    private double scaledLength(double[] vector) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += squaredScales[i] * vector[i] * vector[i];
        }
        return Math.sqrt(sum);
    }
}
