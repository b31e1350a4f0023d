package org.scanwright.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Pose;
import org.scanwright.instrument.ScannerArray;
import org.scanwright.scan.Simulation;
import org.scanwright.scan.Stations;
import org.scanwright.scene.Scene;
import org.scanwright.view.model.ViewModel;
import org.scanwright.view.model.ViewOptions;
import org.scanwright.view.web.Viewer;

/** Times from {@code show} until Chromium has drawn the points, beside the same for a single point. */
final class ViewerBenchmark {
    private static final int ROUNDS = 5;
    private static final double TARGET_S = 3;
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final String ROW = "%-44s %9s %9s %6s  %s%n";

    private ViewerBenchmark() {}

    /** Returns false if the page never drew. */
    static boolean run(Path folder, Scene forest) throws IOException, InterruptedException {
        Scene room = new Scene();
        room.add("room", Mesh.box(20, 14, 6));
        PointCloud one = scan(room, 1, 1);
        System.out.println("\nSeconds from show until drawn in headless Chromium, without a GPU; median of " + ROUNDS
                + " rounds\n");
        System.out.printf(ROW, "Shown", "Seconds", "One point", "Ratio", "Target");
        try {
            race(folder, "1,000,000 points in a room", scan(room, 1000, 1000), one);
            race(folder, "The same on 1,000,000 triangles", millionOf(scan(forest, 2000, 1000)), one);
            return true;
        } catch (TimeoutException e) {
            System.out.println("The page drew nothing.");
            return false;
        }
    }

    private static PointCloud scan(Scene scene, int columns, int rows) {
        Pose pose = new Pose(Forest.above(0, 0, 2), Basis.WORLD);
        return new ScannerArray(new Simulation(scene), Stations.one(pose))
                .setFov(2 * Math.PI, Math.toRadians(70))
                .setResolution(columns, rows)
                .setRange(200)
                .scan();
    }

    private static PointCloud millionOf(PointCloud cloud) {
        return cloud.select(Columns.RAY, cloud.value(Columns.RAY, cloud.size() - 1_000_000), Integer.MAX_VALUE);
    }

    private static void race(Path folder, String name, PointCloud cloud, PointCloud one)
            throws IOException, InterruptedException, TimeoutException {
        // By cloud, then by whether the page was open, then by round.
        double[][][] seconds = new double[2][2][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int which = 0; which < 2; which++) {
                double[] times = showTwice(folder, which == 0 ? cloud : one);
                seconds[which][0][round] = times[0];
                seconds[which][1][round] = times[1];
            }
        }
        for (int open = 0; open < 2; open++) {
            double own = Figures.median(seconds[0][open]);
            double least = Figures.median(seconds[1][open]);
            System.out.printf(
                    ROW,
                    name + (open == 0 ? ", new browser" : ", open page"),
                    Figures.format("%.2f", own),
                    Figures.format("%.2f", least),
                    Figures.format("%.1fx", own / least),
                    Wording.number(TARGET_S) + (own <= TARGET_S ? " s, met" : " s, MISSED"));
        }
    }

    /** The first time includes starting the server and the browser. */
    private static double[] showTwice(Path folder, PointCloud cloud)
            throws IOException, InterruptedException, TimeoutException {
        try (Viewer viewer = new Viewer()) {
            long start = System.nanoTime();
            viewer.show(ViewModel.of(cloud), new ViewOptions());
            List<String> command =
                    new ArrayList<>(List.of("chromium", "--user-data-dir=" + folder.resolve("chromium")));
            command.addAll(Chromium.flags());
            command.add(String.valueOf(viewer.getAddress()));
            Process browser = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                double first = secondsUntilDrawn(viewer, start);
                // The browser goes on starting up, and the page draws once more when its size has settled.
                Thread.sleep(3000);
                start = System.nanoTime();
                viewer.show(ViewModel.of(cloud), new ViewOptions());
                return new double[] {first, secondsUntilDrawn(viewer, start)};
            } finally {
                browser.destroy();
                browser.waitFor();
            }
        }
    }

    private static double secondsUntilDrawn(Viewer viewer, long start) throws InterruptedException, TimeoutException {
        if (!viewer.awaitDrawn(PATIENCE)) {
            throw new TimeoutException();
        }
        return (double) (System.nanoTime() - start) / 1e9;
    }
}
