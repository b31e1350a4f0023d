package org.scanwright.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import org.scanwright.cloud.Columns;

/** The units of the columns that Scanwright knows. */
final class Units {
    private Units() {}

    /** Empty for a count, a share or an unknown column. */
    static String of(String column) {
        return switch (column) {
            case Columns.X, Columns.Y, Columns.Z, Columns.RANGE, Columns.MEASURED_RANGE -> "m";
            case Columns.INCIDENCE -> "rad";
            case Columns.TIME -> "s";
            default -> "";
        };
    }

    /** "range (m)". */
    static String title(String column) {
        return of(column).isEmpty() ? column : column + " (" + of(column) + ")";
    }

    /** True if two limits differ by no more than rounding residue, as the heights on a flat floor do. */
    static boolean isOneValue(double low, double high) {
        return high - low <= 1e-9 + 1e-13 * Math.abs(low);
    }

    /** The largest of 1, 2 and 5 times a power of ten that is not above a positive number. */
    static double roundDown(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }

    /** Round numbers between two limits, at most seven, each with its text. */
    static Map<Double, String> ticks(double low, double high) {
        Map<Double, String> ticks = new LinkedHashMap<>();
        BigDecimal step = new BigDecimal(roundDown((high - low) / 2.5), new MathContext(1));
        BigDecimal tick =
                BigDecimal.valueOf(Math.ceil(low / step.doubleValue())).multiply(step);
        for (; tick.doubleValue() <= high && ticks.size() < 7; tick = tick.add(step)) {
            BigDecimal bare = tick.stripTrailingZeros();
            ticks.put(tick.doubleValue(), Math.abs(bare.scale()) > 9 ? bare.toString() : bare.toPlainString());
        }
        return ticks;
    }
}
