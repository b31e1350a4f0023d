package org.scanwright.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.scanwright.base.FileFault;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Words;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Bounds;
import org.scanwright.io.MeshFiles;
import org.scanwright.scene.Scene;
import org.scanwright.trace.Kernels;

/** Times Scanwright beside Embree and prints the ratios. It fails if their hits disagree. */
public final class Benchmark {
    private static final double WARM_UP_SECONDS = 3;
    private static final int ROUNDS = 15;
    private static final String ROW = "%-32s %5s %10s %7s %6s %-12s %9s %9s  %s%n";

    private final Path driver;
    private boolean allAgree = true;

    private Benchmark(Path driver) {
        this.driver = driver;
    }

    /** The first argument is a folder for the driver; any others are meshes, or folders of them. */
    public static void main(String[] args) throws InterruptedException {
        try {
            Benchmark benchmark = new Benchmark(Embree.compileDriver(Files.createDirectories(Path.of(args[0]))));
            benchmark.forest();
            for (String name : Arrays.asList(args).subList(1, args.length)) {
                for (Path file : meshFiles(Path.of(name))) {
                    benchmark.mesh(file);
                }
            }
            System.out.println(benchmark.allAgree ? "The hits agree." : "THE HITS DISAGREE.");
            System.exit(benchmark.allAgree ? 0 : 1);
        } catch (IOException | FileFault e) {
            System.err.println("benchmark: " + e.getMessage());
            System.exit(1);
        }
    }

    private static List<Path> meshFiles(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file -> Set.of("obj", "ply", "stl").contains(UserPaths.extension(file)))
                    .sorted()
                    .toList();
        }
    }

    private void forest() throws IOException {
        Scene forest = Forest.scene();
        try (Embree embree = new Embree(driver, forest)) {
            System.out.println("Java " + Runtime.version() + ", " + Kernels.best() + "; " + embree);
            System.out.println("One thread each; million rays a second, median of " + ROUNDS + " rounds\n");
            System.out.printf(
                    ROW,
                    "Work",
                    "Hits",
                    "Scanwright",
                    "Embree",
                    "Ratio",
                    "Target",
                    "Differ",
                    "Bytes/ray",
                    "Embree's mode");
            race("Forest, 4096 x 1024", fromForestCentre(forest, 4096, 1024), embree, 2);
            race("Forest, 2048 x 64", fromForestCentre(forest, 2048, 64), embree, 1);
            race("Forest, scattered rays (BVH)", new ScatteredWorkload(forest, 1 << 20), embree, 0.6);
        }
    }

    private static Workload fromForestCentre(Scene forest, int columns, int rows) {
        return new ScanWorkload(
                forest,
                columns,
                rows,
                2 * Math.PI,
                Math.toRadians(70),
                200,
                scanner -> scanner.scan(Forest.above(0, 0, 2)));
    }

    /** Six stations round the mesh, whose bounding sphere just fills their view. */
    private void mesh(Path file) throws IOException {
        Scene scene = new Scene();
        Bounds bounds = scene.add("mesh", MeshFiles.read(file)).getBounds();
        double distance = bounds.getSize().length();
        Basis axes = Basis.WORLD;
        Workload work = new ScanWorkload(
                scene,
                512,
                512,
                Math.PI / 3,
                Math.PI / 3,
                2 * distance,
                scanner -> scanner.scanSphere(
                        bounds.getCenter(), distance, Math.PI / 2, Math.PI / 2, axes.x(), axes.y(), axes.z()));
        try (Embree embree = new Embree(driver, scene)) {
            race(file.getFileName() + ", 6 x 512 x 512", work, embree, 0);
        }
    }

    private void race(String name, Workload work, Embree embree, double target) throws IOException {
        Race race = Race.run(work, embree, WARM_UP_SECONDS, ROUNDS);
        allAgree &= race.agrees();
        System.out.printf(
                ROW,
                name,
                format("%.0f%%", 100.0 * race.hits() / race.rays()),
                format("%.2f", race.rays() / race.seconds() / 1e6),
                format("%.2f", race.rays() / race.embreeSeconds() / 1e6),
                format("%.2fx", race.ratio()),
                target == 0 ? "" : Words.number(target) + (race.ratio() >= target ? "x, met" : "x, MISSED"),
                Words.count(race.disagreements(), "ray"),
                format("%.0f", race.bytes() / race.rays()),
                race.embreeMode());
    }

    private static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
