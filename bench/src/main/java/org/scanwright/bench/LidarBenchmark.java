package org.scanwright.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scanwright.FileFault;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Bounds;
import org.scanwright.instrument.Lidar;
import org.scanwright.instrument.LidarFrame;
import org.scanwright.instrument.LidarSettings;
import org.scanwright.instrument.Scenario;
import org.scanwright.instrument.Velodyne;
import org.scanwright.io.velodyne.Capture;
import org.scanwright.io.velodyne.PcapWriter;
import org.scanwright.io.velodyne.PointFilter;
import org.scanwright.scan.Simulation;
import org.scanwright.scene.Scene;

/** Times a VLS128 in a street against the clock that it simulates, and the decoding of its packets beside reading them. */
final class LidarBenchmark {
    private static final int FRAMES = 20;
    private static final int WARM_UP_ROUNDS = 3;
    private static final int ROUNDS = 7;
    private static final String ROW = "%-34s %9s %10s %9s  %s%n";

    private LidarBenchmark() {}

    /** Returns false if the packets do not decode to the frames. */
    static boolean run(Path folder) throws IOException {
        Scene street = Street.scene();
        Scenario traffic = Street.traffic(street);
        Simulation simulation = new Simulation(street);
        simulation.setThreads(2);
        Lidar[] lidars = Stream.of(false, true)
                .map(on -> new Lidar(simulation, new LidarSettings(Velodyne.VLS128).distortion(on)))
                .toArray(Lidar[]::new);
        double[][] seconds = inTurns(
                lidars.length,
                which -> IntStream.range(0, FRAMES)
                        .mapToLong(i -> lidars[which].scan(traffic, i / 10.0).size())
                        .sum());
        System.out.println(
                "\nA VLS128 among " + Wording.count(street.getTriangleCount(), "triangle") + " and " + Street.ACTORS
                        + " moving actors, on two threads; median of " + ROUNDS + " rounds of " + FRAMES + " frames\n");
        System.out.printf(ROW, "Frames", "Points", "ms a frame", "Real time", "Target");
        for (int which = 0; which < lidars.length; which++) {
            double each = Figures.median(seconds[which]) / FRAMES;
            double ratio = lidars[which].getUpdateInterval() / each;
            System.out.printf(
                    ROW,
                    which == 0 ? "Without motion distortion" : "With motion distortion",
                    lidars[which].scan(traffic, 0).size(),
                    Figures.format("%.1f", 1000 * each),
                    Figures.format("%.2fx", ratio),
                    Figures.verdict(ratio, which == 0 ? 4 : 3, "x"));
        }
        return decode(folder.resolve("street.pcap"), lidars[1].record(traffic, FRAMES / 10.0));
    }

    private static boolean decode(Path file, List<LidarFrame> frames) throws IOException {
        PcapWriter.write(frames, file, 0, Wording::warn);
        long points = frames.stream().mapToLong(List::size).sum();
        double[][] seconds = inTurns(
                2,
                which -> which == 0
                        ? Capture.load(file).frames(PointFilter.ALL).stream()
                                .mapToLong(List::size)
                                .sum()
                        : readPlainly(file));
        double rate = (double) points / Figures.median(seconds[0]) / 1e6;
        System.out.println("\nDecoding " + Wording.count(points, "point") + " on one thread, indexing included: "
                + Figures.format("%.1f", rate) + " million a second, "
                + Figures.format("%.3fx", Figures.median(seconds[1]) / Figures.median(seconds[0]))
                + " the speed of only reading the file; target " + Figures.verdict(rate, 20, ""));
        Bounds decoded = Capture.load(file).frames(PointFilter.ALL).get(1).getBounds();
        Bounds scanned = frames.get(1).toSensor().getBounds();
        boolean same = Capture.load(file).points(PointFilter.ALL).size() == points
                && decoded.getMin().distance(scanned.getMin())
                                + decoded.getMax().distance(scanned.getMax())
                        < 4 * Velodyne.VLS128.unitM();
        Files.delete(file);
        return same;
    }

    private static long readPlainly(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
    }

    /** Seconds by piece of work and by round. Each returns a count, so that it cannot be optimised away. */
    private static double[][] inTurns(int pieces, IntToLongFunction work) {
        double[][] seconds = new double[pieces][ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (int which = 0; which < pieces; which++) {
                long start = System.nanoTime();
                Checks.positive("the count", (double) work.applyAsLong(which));
                seconds[which][Math.max(0, round)] = (double) (System.nanoTime() - start) / 1e9;
            }
        }
        return seconds;
    }
}
