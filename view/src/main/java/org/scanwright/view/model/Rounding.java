package org.scanwright.view.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Round numbers for axes and scale bars. */
public final class Rounding {
    private Rounding() {}

    /** True if two limits differ by no more than rounding residue, as the heights on a flat floor do. */
    public static boolean isOneValue(double low, double high) {
        return high - low <= 1e-9 + 1e-13 * Math.abs(low);
    }

    /** The largest of 1, 2 and 5 times a power of ten that is not above a positive number. */
    public static double roundDown(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }

    /** Round numbers between two limits, at most seven, each with its text. */
    public static Map<Double, String> ticks(double low, double high) {
        double step = roundDown((high - low) / 2.5);
        Map<Double, String> ticks = new LinkedHashMap<>();
        IntStream.range(0, 7)
                .mapToDouble(i -> (Math.ceil(low / step - 1e-9) + i) * step + 0.0)
                .filter(tick -> tick <= high + 1e-9 * step)
                .forEach(tick -> ticks.put(tick, text(tick)));
        return ticks;
    }

    /** Without the residue that sums of steps leave, and the same in every locale. */
    public static String text(double tick) {
        BigDecimal bare = new BigDecimal(tick, new MathContext(14))
                .setScale(14, RoundingMode.HALF_UP)
                .stripTrailingZeros();
        return Math.abs(bare.scale()) > 9 ? bare.toString() : bare.toPlainString();
    }
}
