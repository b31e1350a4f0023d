package org.scanwright.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.scanwright.base.SafeFile;
import org.scanwright.base.TextRows;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Point3d;

/** Runs large work through the launcher, in heaps that are its targets. */
final class MemoryBenchmark {
    private static final String SCANNER = """
        def ls = new Scanner()
        ls.setRayLength(200); ls.setRange(2 * PI, 70.deg); ls.setSteps(2 * PI / %d, 70.deg / %d)
        """;
    private static final String IN_USE =
            "inUse = { System.gc(); Runtime.runtime.with { totalMemory() - freeMemory() } }; null\n";

    /** Two triangles a cell. */
    private static final int CELLS_OF_TEN_MILLION = 2237;

    private MemoryBenchmark() {}

    static boolean run(Path folder) throws IOException {
        System.out.println("\nMemory");
        Path file = folder.resolve("stream.las");
        String streamed = Child.scanwright(
                "-Xmx512m",
                "",
                "-e",
                "room size: [60, 40, 9]\n" + SCANNER.formatted(4000, 999)
                        + "println stream(args[0], columns: []) { ls.scanSegment([-25, 0, 2], [1, 0, 0], 1, 50) }.size()",
                file.toString());
        System.out.println("In a heap of 512 MB, stream wrote " + Wording.count(Child.numbers(streamed)[0], "point")
                + " to " + Wording.bytes((double) Files.size(file)) + " of LAS");
        Files.delete(file);

        double perPoint = Child.numbers(
                Child.scanwright(
                        "",
                        "",
                        "-e",
                        "room size: [60, 40, 9]\n" + IN_USE + SCANNER.formatted(4000, 999)
                                + "long before = inUse(); def cloud = ls.scanSegment([0, 0, 2], [1, 0, 0], 1, 5); println((inUse() - before) / cloud.size())"))[
                0];
        System.out.printf(
                Locale.ROOT, "A plain scan holds %.1f bytes a point; %s%n", perPoint, Figures.atMost(perPoint, 40, ""));

        Path model = folder.resolve("ten-million.obj");
        writeGround(model);
        double[] large = Child.numbers(Child.scanwright(
                "-Xmx2g",
                "",
                "-e",
                "mesh file: args[0]\n" + IN_USE + SCANNER.formatted(4096, 1023)
                        + "def cloud = ls.scan([0, 0, 3]); def hit = scene.cast([0, 0, 3], [0, 0, -1]); println \"$scene.triangleCount ${cloud.size()} $hit.range ${inUse()}\"",
                model.toString()));
        Files.delete(model);
        System.out.println("In a heap of 2 GB, " + Wording.count(large[0], "triangle")
                + " were loaded from OBJ, swept for " + Wording.count(large[1], "point") + ", and given a BVH: "
                + Wording.bytes(large[3]) + " in use");

        double[] heap = Child.numbers(Child.scanwright(
                "",
                "tree(); ground()\n" + IN_USE + SCANNER.formatted(512, 127) + "heap = []\n"
                        + ("cloud = ls.scan([5, 0, 2])\n".repeat(100) + "heap << inUse()\n").repeat(11)
                        + "println heap.join(' ')\n"));
        System.out.printf(
                Locale.ROOT,
                "A REPL has %.1f MB in use after 100 scans, each an entry of its own, and %.1f MB after 1,000 more%n",
                heap[0] / 1e6,
                heap[10] / 1e6);
        return Child.numbers(streamed)[0] == 200e6 && Math.abs(large[2] - 3) < 0.01;
    }

    private static void writeGround(Path file) {
        int side = CELLS_OF_TEN_MILLION + 1;
        SafeFile.write(file, out -> {
            TextRows rows = new TextRows(out, ' ');
            for (int vertex = 0; vertex < side * side; vertex++) {
                Point3d at = Forest.above(
                        200.0 * (vertex % side) / side - 100, 200.0 * Math.floorDiv(vertex, side) / side - 100, 0);
                write(rows, "v", Math.rint(1e4 * at.x) / 1e4, Math.rint(1e4 * at.y) / 1e4, Math.rint(1e4 * at.z) / 1e4);
                if (vertex >= side && vertex % side > 0) {
                    write(rows, "f", vertex - side, vertex - side + 1, vertex + 1);
                    write(rows, "f", vertex - side, vertex + 1, vertex);
                }
            }
            rows.flush();
        });
    }

    private static void write(TextRows rows, String keyword, double... numbers) {
        rows.text(keyword);
        Arrays.stream(numbers).forEach(rows::number);
        rows.endRow();
    }
}
