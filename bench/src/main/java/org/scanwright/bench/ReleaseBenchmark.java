package org.scanwright.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scanwright.FileFault;
import org.scanwright.base.Wording;
import org.scanwright.scene.Scene;

/** Times whole processes that run HELIOS++ surveys, in turns with a build of the first release. */
final class ReleaseBenchmark {
    private static final int ROUNDS = 5;
    private static final double TARGET = 2.5;
    private static final double MOST_BYTES = 500e6;
    private static final Pattern POINTS = Pattern.compile("pulses, ([\\d,]+) points");
    private static final String ROW = "%-34s %8s %8s %7s  %-13s %s%n";

    /** A RIEGL VZ-400 in the forest's middle, 2 m above the ground. */
    private static final String FOREST_SURVEY = """
            <document>
              <survey name="forest" scene="forest.xml#scene" platform="data/platforms.xml#tripod"
                  scanner="data/scanners_tls.xml#riegl_vz400">
                <leg>
                  <platformSettings x="0" y="0" z="0.3"/>
                  <scannerSettings pulseFreq_hz="100000" scanFreq_hz="100" scanAngle_deg="35" headRotatePerSec_deg="10"
                      headRotateStart_deg="0" headRotateStop_deg="360"/>
                </leg>
              </survey>
              <scene id="scene">
                <part>
                  <filter type="objloader"><param type="string" key="filepath" value="forest.obj"/></filter>
                </part>
              </scene>
            </document>
            """;

    private final Path output;
    private final String release;

    private ReleaseBenchmark(Path folder, String release) {
        output = folder.resolve("survey");
        this.release = release;
    }

    /** Returns false if the two builds give different numbers of points. */
    static boolean run(Path folder, Scene forest) throws IOException {
        String release = System.getProperty("scanwright.release", "");
        if (release.isEmpty()) {
            System.out.println("\nWhole surveys are left out: they need the first release from git's history");
            return true;
        }
        System.out.println("\nWhole processes of scanwright survey with text output, on all cores; median of " + ROUNDS
                + " rounds\n");
        System.out.printf(ROW, "Survey", "Seconds", "Release", "Ratio", "Target", "Peak memory");
        ReleaseBenchmark benchmark = new ReleaseBenchmark(folder, release);
        boolean same =
                benchmark.toyblocks(folder, Path.of(System.getProperty("scanwright.home"), "../shared/data/helios"));
        FileBenchmark.writeObj(forest, folder.resolve("forest.obj"));
        same &= benchmark.race(
                "The forest from an OBJ file", Files.writeString(folder.resolve("forest.xml"), FOREST_SURVEY), folder);
        Files.delete(folder.resolve("forest.obj"));
        return same;
    }

    private boolean toyblocks(Path folder, Path assets) throws IOException {
        Path surveys = assets.resolve("data/surveys/toyblocks");
        if (!Files.isDirectory(surveys)) {
            System.out.println("The toyblocks are left out: there is no " + surveys);
            return true;
        }
        boolean same = true;
        for (String name : List.of("tls_toyblocks", "als_toyblocks", "mls_toyblocks")) {
            same &= race(name, surveys.resolve(name + ".xml"), assets);
        }
        String faster = Files.readString(surveys.resolve("tls_toyblocks.xml"))
                .replace("headRotatePerSec_deg=\"10.00\"", "headRotatePerSec_deg=\"60\"");
        return race("tls_toyblocks, 300,000 pulses", Files.writeString(folder.resolve("short.xml"), faster), assets)
                && same;
    }

    private boolean race(String name, Path survey, Path assets) {
        Set<List<String>> points = new HashSet<>();
        DoubleSummaryStatistics bytes = new DoubleSummaryStatistics();
        double[] seconds = Figures.inTurns(
                ROUNDS,
                () -> time(System.getProperty("scanwright.launcher"), survey, assets, points, bytes),
                () -> time(release, survey, assets, points, unused -> {}));
        System.out.printf(
                ROW,
                name,
                Figures.format("%.2f", seconds[0]),
                Figures.format("%.2f", seconds[1]),
                Figures.format("%.2fx", seconds[1] / seconds[0]),
                Figures.verdict(seconds[1] / seconds[0], TARGET, "x"),
                Wording.bytes(bytes.getMax()) + "; " + Figures.atMost(bytes.getMax() / 1e6, MOST_BYTES / 1e6, " MB"));
        return points.size() == 1 && !points.contains(List.<String>of());
    }

    private double time(String launcher, Path survey, Path assets, Set<List<String>> points, DoubleConsumer peak) {
        List<String> command = List.of(
                launcher,
                "survey",
                survey.toString(),
                "--assets",
                assets.toString(),
                "--output",
                output.toString(),
                "--seed",
                "1");
        double seconds = Figures.seconds(() -> points.add(POINTS.matcher(Child.run("", "", command, peak))
                .results()
                .map(found -> found.group(1))
                .toList()));
        try (Stream<Path> files = Files.list(output)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new FileFault("clear", output, e);
        }
        return seconds;
    }
}
