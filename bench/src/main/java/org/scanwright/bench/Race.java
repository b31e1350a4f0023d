package org.scanwright.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One workload timed in both programs.
 *
 * @param bytes what Scanwright allocated in a run, its results included
 * @param embreeMode the fastest of those tried
 * @param disagreements rays on which one program hit and the other missed, or their ranges differ
 */
public record Race(
        int rays,
        int hits,
        double seconds,
        double bytes,
        double embreeSeconds,
        Embree.Tile embreeMode,
        int disagreements) {
    /** Embree works in floats, so a ray that grazes an edge may fall on its other side. */
    private static final double LARGEST_DISAGREEING_SHARE = 2e-4;

    private static final double RANGE_TOLERANCE = 1e-3;
    private static final List<Embree.Tile> GRID_MODES = List.of(
            Embree.Tile.SINGLE,
            new Embree.Tile(4, 4),
            new Embree.Tile(8, 2),
            new Embree.Tile(16, 1),
            new Embree.Tile(1, 16),
            new Embree.Tile(4, 2),
            new Embree.Tile(8, 1));

    /** The programs take turns, so that a change in the machine's speed meets both. Times are medians. */
    public static Race run(Workload work, Embree embree, double warmUpSeconds, int rounds) throws IOException {
        embree.load(work.rays(), work.maxRange());
        Embree.Tile mode = fastestMode(embree, work.rows());
        for (double spent = 0; spent <= warmUpSeconds; ) {
            spent += time(work);
        }
        double[] ours = new double[rounds];
        double[] theirs = new double[rounds];
        double[] bytes = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            long before = allocatedBytes();
            ours[round] = time(work);
            bytes[round] = (double) (allocatedBytes() - before);
            theirs[round] = embree.trace(work.rows(), mode);
        }
        double[] expected = embree.ranges();
        double[] found = work.ranges(expected.length);
        int hits = (int) Arrays.stream(found).filter(Double::isFinite).count();
        return new Race(
                found.length,
                hits,
                Figures.median(ours),
                Figures.median(bytes),
                Figures.median(theirs),
                mode,
                disagreements(found, expected));
    }

    private static Embree.Tile fastestMode(Embree embree, int rows) throws IOException {
        Embree.Tile fastest = Embree.Tile.SINGLE;
        double least = Double.POSITIVE_INFINITY;
        for (Embree.Tile mode : rows == 0 ? List.of(Embree.Tile.SINGLE) : GRID_MODES) {
            double seconds = Math.min(embree.trace(rows, mode), embree.trace(rows, mode));
            if (seconds < least) {
                least = seconds;
                fastest = mode;
            }
        }
        return fastest;
    }

    private static double time(Workload work) {
        return Figures.seconds(work::run);
    }

    private static long allocatedBytes() {
        return ManagementFactory.getPlatformMXBean(ThreadMXBean.class).getCurrentThreadAllocatedBytes();
    }

    public static int disagreements(double[] found, double[] expected) {
        return (int) IntStream.range(0, found.length)
                .filter(i -> found[i] != expected[i]
                        && Math.abs(found[i] - expected[i]) > RANGE_TOLERANCE * Math.min(found[i], expected[i]))
                .count();
    }

    public boolean agrees() {
        return hits > 0 && disagreements <= LARGEST_DISAGREEING_SHARE * rays;
    }

    /** How many times as fast as Embree. */
    public double ratio() {
        return embreeSeconds / seconds;
    }
}
