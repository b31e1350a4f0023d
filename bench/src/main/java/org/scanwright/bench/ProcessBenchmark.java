package org.scanwright.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scanwright.scene.Scene;

/** Times what a new process costs: its start, and its first large scan. */
final class ProcessBenchmark {
    private static final int ROUNDS = 9;
    private static final String FIRST_SCANS = """
        %s
        def ls = new Scanner()
        ls.setRayLength(200); ls.setRange(2 * PI, 70.deg); ls.setSteps(2 * PI / 4096, 70.deg / 1023)
        def seconds = (1..12).collect { long start = System.nanoTime(); ls.scan([0, 0, 2]); (System.nanoTime() - start) / 1e9d }
        println "${seconds[0]} ${seconds.drop(5).sort()[3]} ${ls.scannedPointsNb}"
        """;

    private ProcessBenchmark() {}

    static boolean run(Path folder, Scene forest) throws IOException {
        System.out.println("\nNew processes");
        boolean started = start(folder);
        Path model = folder.resolve("forest-for-first-scan.obj");
        FileBenchmark.writeObj(forest, model);
        int points = Benchmark.fromForestCentre(forest, 4096, 1024).cloud().size();
        boolean loaded = firstScan("from an OBJ file", "mesh file: args[0]", model, points);
        Files.delete(model);
        return firstScan(
                        "built in Java",
                        "org.scanwright.bench.Forest.scene().objects.each { scene.add(it.instance(it.name)) }",
                        model,
                        points)
                && loaded
                && started;
    }

    private static boolean start(Path folder) throws IOException {
        Path ray = Files.writeString(
                folder.resolve("one-ray.groovy"),
                "sphere at: [5, 0, 0]\nprintln new Scanner().scan([0, 0, 0])[0].range\n");
        Path plain = Files.writeString(folder.resolve("plain.groovy"), "println 1\n");
        String groovy = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(jar -> jar.matches(".*groovy-[0-9.]+\\.jar"))
                .findFirst()
                .orElseThrow();
        Set<String> printed = new TreeSet<>();
        double[] seconds = Figures.inTurns(
                ROUNDS,
                () -> Figures.seconds(() -> printed.add(Child.scanwright("", "", ray.toString()))),
                () -> Figures.seconds(() -> printed.add(Child.run(
                        "", "", List.of(Child.JAVA, "-cp", groovy, "groovy.ui.GroovyMain", plain.toString())))));
        System.out.printf(
                Locale.ROOT,
                "A one-ray script: %.2f s; plain Groovy's println 1: %.2f s; %.2fx the time; %s%n",
                seconds[0],
                seconds[1],
                seconds[0] / seconds[1],
                Figures.atMost(seconds[0] / seconds[1], 1, "x"));
        return printed.equals(Set.of("1", "4.0"));
    }

    /** A file has fewer digits, so a few rays may fall on the other side of an edge. */
    private static boolean firstScan(String origin, String sceneCode, Path model, int points) {
        List<double[]> runs = Stream.generate(() -> Child.numbers(Child.scanwright(
                        "", "", "--threads", "1", "-e", FIRST_SCANS.formatted(sceneCode), model.toString())))
                .limit(3)
                .sorted(Comparator.comparingDouble(run -> run[0] / run[1]))
                .toList();
        double[] middle = runs.get(1);
        System.out.printf(
                Locale.ROOT,
                "The first 4096 x 1024 scan of the forest %s: %.2f s; a warm one: %.2f s; %.1fx the time; %s%n",
                origin,
                middle[0],
                middle[1],
                middle[0] / middle[1],
                Figures.atMost(middle[0] / middle[1], 4, "x"));
        return Math.abs(middle[2] - points) < 1e-4 * points;
    }
}
