package org.scanwright.cloud;

import java.util.Arrays;

/**
 * What a column's values are known to be, from which a file's number type is chosen. The limits leave out NaN.
 *
 * @param whole true if all values are whole numbers or NaN
 * @param single true if single precision holds all of them exactly
 */
public record ValueRange(double min, double max, boolean whole, boolean single, boolean hasNaN) {
    private static final double FAR = Double.POSITIVE_INFINITY;
    public static final ValueRange NONE = new ValueRange(FAR, -FAR, true, true, false);
    static final ValueRange MISSING = new ValueRange(FAR, -FAR, true, true, true);
    public static final ValueRange ANY_NUMBER = real(-FAR, FAR);

    public static ValueRange real(double min, double max) {
        return new ValueRange(min, max, false, false, false);
    }

    public static ValueRange wholeUpTo(double max) {
        return new ValueRange(0, max, true, max <= 1 << 24, false);
    }

    public static ValueRange of(double[] values) {
        double min = FAR;
        double max = -FAR;
        boolean hasNaN = false;
        for (double value : values) {
            if (!(value >= min && value <= max)) {
                min = value < min ? value : min;
                max = value > max ? value : max;
                hasNaN |= Double.isNaN(value);
            }
        }
        return new ValueRange(
                min,
                max,
                Arrays.stream(values).allMatch(value -> value == Math.rint(value) || Double.isNaN(value)),
                Arrays.stream(values).allMatch(value -> value == (float) value || Double.isNaN(value)),
                hasNaN);
    }

    public ValueRange union(ValueRange other) {
        return new ValueRange(
                Math.min(min, other.min),
                Math.max(max, other.max),
                whole && other.whole,
                single && other.single,
                hasNaN || other.hasNaN);
    }

    public boolean isWithin(double low, double high) {
        return min >= low && max <= high;
    }

    /** True if integers of this span hold every value. */
    public boolean isWholeWithin(double low, double high) {
        return whole && !hasNaN && isWithin(low, high);
    }
}
