package org.scanwright.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.geometry.Basis;
import org.scanwright.scene.Scene;

/** Times a second thread, and ten times the work of each kind. */
final class ScaleBenchmark {
    private static final int ROUNDS = 7;
    private static final double GROWTH = 10;

    private ScaleBenchmark() {}

    static boolean run(Scene forest) {
        System.out.println("\nMore threads, and more work on one thread");
        boolean same = threads(forest);
        grow("rays (0.4 million)", scan(forest, 1296, 324, 1), scan(forest, 4098, 1025, 1));
        grow(
                "triangles (0.2 million)",
                scan(Forest.ground(316), 2048, 512, 1),
                scan(Forest.ground(1000), 2048, 512, 1));
        grow("stations (4)", scan(forest, 1024, 128, 4), scan(forest, 1024, 128, 40));
        grow("pulses (0.1 million)", survey(forest, 1), survey(forest, GROWTH));
        return same;
    }

    private static boolean threads(Scene forest) {
        List<ScanWorkload> works = Stream.generate(() -> Benchmark.fromForestCentre(forest, 4096, 1024))
                .limit(2)
                .toList();
        works.get(1).useThreads(2);
        double[] seconds = Figures.inTurns(
                3 * ROUNDS, () -> Figures.seconds(works.get(0)::run), () -> Figures.seconds(works.get(1)::run));
        double ratio = seconds[0] / seconds[1];
        System.out.printf(
                Locale.ROOT,
                "Two threads on the forest, 4096 x 1024: %.2fx the speed of one; %s%n",
                ratio,
                Figures.verdict(ratio, 1.7, "x"));
        return Arrays.equals(
                works.get(0).cloud().column(Columns.X), works.get(1).cloud().column(Columns.X));
    }

    private static void grow(String what, Runnable little, Runnable much) {
        double[] seconds = Figures.inTurns(ROUNDS, () -> Figures.seconds(little), () -> Figures.seconds(much));
        double ratio = seconds[1] / seconds[0];
        System.out.printf(
                Locale.ROOT,
                "Ten times the %-24s %.3f s to %.3f s: %4.1fx the time; %s%n",
                what + ":",
                seconds[0],
                seconds[1],
                ratio,
                Figures.atMost(ratio, 11, "x"));
    }

    /** The stations are spread over the same 20 m, however many they are. */
    private static Runnable scan(Scene scene, int columns, int rows, int stations) {
        return new ScanWorkload(
                scene,
                columns,
                rows,
                2 * Math.PI,
                Math.toRadians(70),
                200,
                scanner -> scanner.scanSegment(Forest.above(0, 0, 3), Basis.WORLD.y(), 20.0 / stations, stations))::run;
    }

    private static Runnable survey(Scene forest, double factor) {
        return SurveyBenchmark.survey(forest, factor / GROWTH)::run;
    }
}
