package org.scanwright.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.SaveOption;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.StoredBlock;
import org.scanwright.io.MeshFiles;
import org.scanwright.io.ModelFiles;
import org.scanwright.io.ModelWriter;
import org.scanwright.scene.Facts;
import org.scanwright.scene.Material;
import org.scanwright.scene.Model;
import org.scanwright.scene.Part;
import org.scanwright.scene.Piece;
import org.scanwright.scene.Scene;
import org.scanwright.scene.UpAxis;

/** Times the writing of clouds beside a plain write of the same bytes, and the reading of OBJ beside Assimp. */
final class FileBenchmark {
    private static final int WARM_UP_ROUNDS = 3;
    private static final int ROUNDS = 7;
    private static final int BYTES_PER_WRITE = 1 << 17;
    private static final String ROW = "%-32s %11s %10s %11s %6s  %s%n";

    private final Path folder;
    private final Scene forest;

    /** Work that may fail on a file or a process. */
    private interface Work {
        void run() throws IOException, InterruptedException;
    }

    private record Seconds(double ours, double theirs) {}

    FileBenchmark(Path folder, Scene forest) {
        this.folder = folder;
        this.forest = forest;
    }

    /** Returns false if a file does not read back as it should. */
    boolean writeClouds(PointCloud scan) throws IOException, InterruptedException {
        System.out.println("\nWriting a scan of " + Wording.count(scan.size(), "point")
                + "; million points a second, median of " + ROUNDS + " rounds\n");
        System.out.printf(ROW, "File", "Bytes/point", "Scanwright", "Plain write", "Ratio", "Target");
        SaveOptions few = SaveOptions.NONE
                .with(SaveOption.COLUMNS, new String[] {Columns.LABEL})
                .with(SaveOption.COLOR, true);
        List<String> columns = scan.getColumns();
        PointCloud stored = new PointCloud(
                columns,
                scan.blocks().stream()
                        .<PointBlock>map(block -> new StoredBlock(columns, block.table(columns)))
                        .toList());
        List<Boolean> complete = List.of(
                write("LAS, 16 columns in memory", stored, "las", SaveOptions.NONE, 10),
                write("PLY, 16 columns in memory", stored, "ply", SaveOptions.NONE, 10),
                write("LAS, 16 columns, 13 derived", scan, "las", SaveOptions.NONE, 10),
                write("PLY, 16 columns, 13 derived", scan, "ply", SaveOptions.NONE, 10),
                write("LAS, label and colour", scan, "las", few, 10),
                write("PLY, label and colour", scan, "ply", few, 10),
                write("XYZ", scan, "xyz", SaveOptions.NONE, 3),
                write("LAZ, label and colour", scan, "laz", few, 0));
        return !complete.contains(false);
    }

    private boolean write(String name, PointCloud cloud, String extension, SaveOptions options, double target)
            throws IOException, InterruptedException {
        Path file = folder.resolve("cloud." + extension);
        cloud.save(file, options);
        boolean complete = PointCloud.load(file).size() == cloud.size();
        byte[] bytes = Files.readAllBytes(file);
        Seconds seconds =
                inTurns(() -> cloud.save(file, options), () -> writePlainly(bytes, file), () -> Files.delete(file));
        Files.delete(file);
        double rate = cloud.size() / seconds.ours / 1e6;
        System.out.printf(
                ROW,
                name,
                Figures.format("%.0f", (double) bytes.length / cloud.size()),
                Figures.format("%.1f", rate),
                Figures.format("%.1f", cloud.size() / seconds.theirs / 1e6),
                Figures.format("%.2fx", seconds.theirs / seconds.ours),
                Figures.verdict(rate, target, ""));
        return complete;
    }

    private static void writePlainly(byte[] bytes, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int at = 0; at < bytes.length; at += BYTES_PER_WRITE) {
                out.write(bytes, at, Math.min(BYTES_PER_WRITE, bytes.length - at));
            }
        }
    }

    /** Returns false if the programs find different numbers of triangles. */
    boolean readObj() throws IOException, InterruptedException {
        Path file = folder.resolve("forest.obj");
        Path report = folder.resolve("assimp.txt");
        writeObj(forest, file);
        ProcessBuilder assimp = new ProcessBuilder("assimp", "info", file.toString())
                .redirectErrorStream(true)
                .redirectOutput(report.toFile());
        Seconds seconds =
                inTurns(() -> ModelFiles.read(file), () -> assimp.start().waitFor(), () -> {});
        int triangles = MeshFiles.read(file).getTriangleCount();
        double ratio = seconds.theirs / seconds.ours;
        System.out.printf(
                "%nReading an OBJ file of %s and %s: %s, assimp info %s, ratio %s; target %s%n",
                Wording.count(triangles, "triangle"),
                Wording.bytes((double) Files.size(file)),
                Figures.format("%.2f s", seconds.ours),
                Figures.format("%.2f s", seconds.theirs),
                Figures.format("%.2fx", ratio),
                Figures.verdict(ratio, 1, "x"));
        Files.delete(file);
        return Pattern.compile("Faces: +" + triangles + "\\b")
                .matcher(Files.readString(report))
                .find();
    }

    /** {@code before} runs ahead of each, and is not timed. */
    private static Seconds inTurns(Work ours, Work theirs, Work before) throws IOException, InterruptedException {
        Work[] work = {ours, theirs};
        double[][] seconds = new double[work.length][ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            for (int turn = 0; turn < work.length; turn++) {
                before.run();
                long start = System.nanoTime();
                work[turn].run();
                seconds[turn][Math.max(0, round)] = (System.nanoTime() - start) / 1e9;
            }
        }
        return new Seconds(Figures.median(seconds[0]), Figures.median(seconds[1]));
    }

    static void writeObj(Scene forest, Path file) {
        List<Piece> pieces = forest.snapshot()
                .objects()
                .map(object -> new Piece(
                        object.shape(), object.toWorld(), List.of(new Part(List.of(object.name()), Material.PLAIN))))
                .toList();
        new ModelWriter(new Model(pieces, UpAxis.Z, Facts.none())).write(file, Wording::warn);
    }
}
