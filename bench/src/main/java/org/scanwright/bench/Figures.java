package org.scanwright.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.scanwright.base.Wording;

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
        return target == 0 ? "" : Wording.number(target) + unit + (measured >= target ? ", met" : ", MISSED");
    }

    static String atMost(double measured, double target, String unit) {
        return "at most " + Wording.number(target) + unit + (measured <= target ? ", met" : ", MISSED");
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** The works take turns, for some rounds after one to warm up. Each says how long it took; this gives their medians. */
    static double[] inTurns(int rounds, DoubleSupplier... works) {
        double[][] seconds = new double[works.length][rounds];
        for (int round = -1; round < rounds; round++) {
            for (int work = 0; work < works.length; work++) {
                seconds[work][Math.max(0, round)] = works[work].getAsDouble();
            }
        }
        return Arrays.stream(seconds).mapToDouble(Figures::median).toArray();
    }

    static double bytesInUse() {
        System.gc();
        return (double)
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }
}
