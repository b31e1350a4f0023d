package org.scanwright.cloud;

import java.util.List;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.PointBlock;

/**
 * The spread of one column. NaN values are left out; with none left, all figures but the count are NaN.
 *
 * @param deviation the standard deviation of the values themselves, with the count as divisor
 */
public record ColumnStats(long count, double min, double mean, double max, double deviation) {
    static ColumnStats of(List<PointBlock> blocks, String column) {
        long count = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        // Sums are taken about the first value, so that map coordinates do not drown their own spread.
        double first = 0;
        double sum = 0;
        double squares = 0;
        for (PointBlock block : blocks) {
            for (double value : block.read(column)) {
                if (!Double.isNaN(value)) {
                    first = count++ == 0 ? value : first;
                    min = Math.min(min, value);
                    max = Math.max(max, value);
                    sum += value - first;
                    squares += (value - first) * (value - first);
                }
            }
        }
        if (count == 0) {
            return new ColumnStats(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        double shift = sum / (double) count;
        return new ColumnStats(
                count, min, first + shift, max, Math.sqrt(Math.max(0, squares / (double) count - shift * shift)));
    }

    @Override
    public String toString() {
        return Wording.count(count, "value") + " from " + Wording.coordinate(min) + " to " + Wording.coordinate(max)
                + ", mean " + Wording.coordinate(mean) + ", deviation " + Wording.coordinate(deviation);
    }
}
