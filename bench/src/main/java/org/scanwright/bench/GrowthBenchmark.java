package org.scanwright.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.scanwright.cloud.PointCloud;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Point3d;
import org.scanwright.instrument.Scanner;
import org.scanwright.scan.Hit;
import org.scanwright.scene.Scene;
import org.scanwright.scene.SceneObject;

/** Whether a small step costs as much in a large scene or sum as in a small one. */
final class GrowthBenchmark {
    private static final int SMALL = 1000;
    private static final int LARGE = 30_000;
    private static final int STEPS = 1000;
    private static final Mesh BOX = Mesh.box(0.5, 0.5, 0.5);

    private GrowthBenchmark() {}

    static boolean run() {
        System.out.printf("%nThe time of a step among %,d objects or scans, over that among %,d%n", LARGE, SMALL);
        report("Add a box, and cast a ray", count -> steps(count, GrowthBenchmark::add, GrowthBenchmark::cast));
        report("Move a box, and cast a ray", count -> steps(count, GrowthBenchmark::move, GrowthBenchmark::cast));
        report("Add a box, and scan 9 rays", count -> steps(count, GrowthBenchmark::add, GrowthBenchmark::scan));
        report("Add a scan to a sum", GrowthBenchmark::sum);
        Scene scene = boxes(LARGE, new Random(1));
        List<PointCloud> kept = new ArrayList<>();
        Random random = new Random(2);
        for (int step = 0; step < STEPS; step++) {
            kept.add(scan(scene, add(scene, random)));
        }
        double with = Figures.bytesInUse();
        boolean hit = kept.stream().noneMatch(PointCloud::isEmpty);
        kept.clear();
        System.out.printf(
                "A kept scan of a scene that has changed holds %.0f kB%n", (with - Figures.bytesInUse()) / STEPS / 1e3);
        return hit && scene.getTriangleCount() > 0;
    }

    private static void report(String work, IntToDoubleFunction secondsAmong) {
        double[] seconds =
                Figures.inTurns(5, () -> secondsAmong.applyAsDouble(SMALL), () -> secondsAmong.applyAsDouble(LARGE));
        double ratio = seconds[1] / seconds[0];
        System.out.printf(Locale.ROOT, "%-28s %5.1fx; %s%n", work, ratio, Figures.atMost(ratio, 5, "x"));
    }

    private static double steps(
            int count, BiFunction<Scene, Random, SceneObject> change, BiConsumer<Scene, SceneObject> look) {
        Random random = new Random(1);
        Scene scene = boxes(count, random);
        cast(scene, scene.object("box0"));
        return Figures.seconds(() -> {
            for (int step = 0; step < STEPS; step++) {
                look.accept(scene, change.apply(scene, random));
            }
        });
    }

    private static Scene boxes(int count, Random random) {
        Scene scene = new Scene();
        for (int box = 0; box < count; box++) {
            scene.add("box" + box, BOX).moveTo(place(random));
        }
        return scene;
    }

    private static Point3d place(Random random) {
        return new Point3d(1000 * random.nextDouble(), 1000 * random.nextDouble(), 0);
    }

    private static SceneObject add(Scene scene, Random random) {
        return scene.add(scene.freeName("more"), BOX).moveTo(place(random));
    }

    private static SceneObject move(Scene scene, Random random) {
        return scene.object("box" + random.nextInt(SMALL)).moveTo(place(random));
    }

    private static void cast(Scene scene, SceneObject target) {
        Objects.requireNonNull(Hit.cast(scene, target.getPosition().add(0, 0, 5), new Point3d(0, 0, -1)));
    }

    private static PointCloud scan(Scene scene, SceneObject target) {
        Scanner scanner = new Scanner(scene);
        scanner.getSimulation().setThreads(1);
        scanner.setRange(0.2, 0.2);
        scanner.setSteps(0.1, 0.1);
        return scanner.scan(target.getPosition().sub(1, 0, 0));
    }

    /** For each scan of the sum. */
    private static double sum(int count) {
        Scene scene = boxes(1, new Random(1));
        List<PointCloud> scans = Stream.generate(() -> scan(scene, scene.object("box0")))
                .limit(count)
                .toList();
        return Figures.seconds(() -> scans.stream()
                        .reduce(PointCloud.EMPTY, PointCloud::plus)
                        .get(0))
                / count;
    }
}
