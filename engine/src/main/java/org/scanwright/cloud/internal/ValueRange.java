package org.scanwright.cloud.internal;

/**
 * What a column's values are known to be, from which a file's number type is chosen. The limits leave out NaN.
 *
 * @param whole true if all values are whole numbers or NaN
 * @param single true if single precision holds all of them exactly
 */
public record ValueRange(double min, double max, boolean whole, boolean single, boolean hasNaN) {
    private static final double FAR = Double.POSITIVE_INFINITY;
    private static final double MOST_EXACT_FLOAT = 1 << 24;
    public static final ValueRange NONE = new ValueRange(FAR, -FAR, true, true, false);
    public static final ValueRange MISSING = new ValueRange(FAR, -FAR, true, true, true);
    public static final ValueRange ANY_NUMBER = real(-FAR, FAR);

    public static ValueRange real(double min, double max) {
        return new ValueRange(min, max, false, false, false);
    }

    public static ValueRange wholeUpTo(double max) {
        return new ValueRange(0, max, true, max <= MOST_EXACT_FLOAT, false);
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
        // Each of these stops at the first value that fails it, which for measured numbers is the first of all.
        int whole = 0;
        while (whole < values.length && (values[whole] == Math.rint(values[whole]) || Double.isNaN(values[whole]))) {
            whole++;
        }
        boolean smallAndWhole = whole == values.length && Math.max(-min, max) <= MOST_EXACT_FLOAT;
        int single = smallAndWhole ? values.length : 0;
        while (single < values.length && (values[single] == (float) values[single] || Double.isNaN(values[single]))) {
            single++;
        }
        return new ValueRange(min, max, whole == values.length, single == values.length, hasNaN);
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

    /** True for whole numbers that 64 bits hold, and a double may have rounded. */
    public boolean needsLong() {
        return whole && isWithin(-0x1p63, 0x1p64) && (min <= -0x1p53 || max >= 0x1p53);
    }
}
