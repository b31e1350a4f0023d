package org.scanwright.bench;

import java.util.Arrays;
import java.util.Locale;
import org.scanwright.base.Words;

/** How the benchmarks sum up and print what they measured. */
final class Figures {
    private Figures() {}

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }

    /** Nothing for a target of 0. */
    static String verdict(double measured, double target, String unit) {
        return target == 0 ? "" : Words.number(target) + unit + (measured >= target ? ", met" : ", MISSED");
    }
}
