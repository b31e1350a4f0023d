package org.scanwright.cloud.internal;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.scanwright.base.PendingFile;
import org.scanwright.base.TextRows;
import org.scanwright.base.UserPaths;
import org.scanwright.geometry.Pose;

/** The true pose of each station as CSV. It takes scanner coordinates p to the world's: R p + (x, y, z). */
record PoseTable(Metadata.Scan scan, IntFunction<Path> files, boolean swapYZ) {
    private static final String HEADER = "station,file,x,y,z,qw,qx,qy,qz,r11,r12,r13,r21,r22,r23,r31,r32,r33\n";
    private static final Pattern ROW = Pattern.compile("\\d+,\"?(.+?)\"?,((?:[^,]+,){15}[^,]+)");

    /** Of a table that was written earlier. The pose is its numbers as they stand there. */
    record Row(String file, String pose) {
        boolean isBeside(Path table) {
            return new File(table.toFile().getParentFile(), file).exists();
        }
    }

    static Path beside(Path cloud) {
        return cloud.resolveSibling(UserPaths.stem(cloud) + ".poses.csv");
    }

    /** Empty if there is no such table, or if the file is something else. */
    static List<Row> read(Path table) {
        if (!Files.isRegularFile(table)) {
            return List.of();
        }
        try (BufferedReader in = Files.newBufferedReader(table)) {
            return HEADER.strip().equals(in.readLine())
                    ? in.lines()
                            .map(ROW::matcher)
                            .filter(Matcher::matches)
                            .map(row -> new Row(TextRows.unmarked(row.group(1).replace("\"\"", "\"")), row.group(2)))
                            .toList()
                    : List.of();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    boolean hasPosesOf(List<Row> rows) {
        int[] stations = scan.numbers().toArray();
        return rows.size() == stations.length
                && IntStream.range(0, rows.size()).allMatch(row -> {
                    String[] written = StringUtils.split(rows.get(row).pose, ',');
                    double[] own = numbers(stations[row]).toArray();
                    return IntStream.range(0, own.length)
                            .allMatch(i -> Math.abs(NumberUtils.toDouble(written[i], Double.NaN) - own[i]) < 1e-6);
                });
    }

    void write(PendingFile out) {
        TextRows rows = new TextRows(out, ',');
        out.write(HEADER);
        for (int station : scan.numbers().toArray()) {
            rows.number(station);
            rows.text(String.valueOf(files.apply(station).getFileName()));
            numbers(station).forEach(rows::number);
            rows.endRow();
        }
        rows.flush();
    }

    private DoubleStream numbers(int station) {
        Matrix3d swap = swapYZ ? new Matrix3d(1, 0, 0, 0, 0, 1, 0, 1, 0) : new Matrix3d();
        Pose pose = scan.poses().apply(station);
        Vector3d at = swap.transform(new Vector3d(pose.position()));
        // Both frames are swapped, so the turn between them stays a rotation.
        Matrix3d turn = new Matrix3d(swap).mul(pose.basis().matrix()).mul(swap);
        Quaterniond q = new Quaterniond().setFromNormalized(turn);
        return DoubleStream.concat(
                DoubleStream.of(at.x, at.y, at.z, q.w, q.x, q.y, q.z),
                Arrays.stream(turn.transpose().get(new double[9])));
    }
}
