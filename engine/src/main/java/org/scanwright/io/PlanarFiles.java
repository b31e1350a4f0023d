package org.scanwright.io;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scanwright.FileFault;
import org.scanwright.base.PendingFile;
import org.scanwright.base.SafeFile;
import org.scanwright.base.TextRows;
import org.scanwright.base.UserPaths;
import org.scanwright.instrument.PlanarScan;

/** Writes one 2D scan: as a table of its rays, or as a ROS LaserScan message in JSON. */
public final class PlanarFiles {
    private PlanarFiles() {}

    public static void write(PlanarScan scan, Path file) {
        switch (UserPaths.extension(file)) {
            case "txt" -> writeTable(scan, file, ' ');
            case "csv" -> writeTable(scan, file, ',');
            case "json" ->
                SafeFile.write(file, out -> out.write((laserScan(scan) + "\n").getBytes(StandardCharsets.UTF_8)));
            case "log", "clf" -> CarmenLog.write(List.of(scan), file);
            default ->
                throw new FileFault(
                        file,
                        "the name of a 2D scan must end in .txt, .csv, .json or .log. Its points() can be saved as any cloud");
        }
    }

    private static void writeTable(PlanarScan scan, Path file, char separator) {
        double[] ranges = scan.getRanges();
        boolean[] valid = scan.getValid();
        double[] intensity = scan.getIntensity();
        try (PendingFile out = new PendingFile(file)) {
            TextRows rows = new TextRows(out, separator);
            Stream.of("angle", "range", "valid", "intensity")
                    .limit(intensity.length > 0 ? 4 : 3)
                    .forEach(rows::text);
            rows.endRow();
            for (int ray = 0; ray < ranges.length; ray++) {
                DoubleStream.of(scan.angle(ray), ranges[ray], valid[ray] ? 1 : 0)
                        .forEach(rows::number);
                if (intensity.length > 0) {
                    rows.number(intensity[ray]);
                }
                rows.endRow();
            }
            rows.flush();
            out.commit();
        }
    }

    /** JSON has no infinity, so a ray that is not valid gets a range beyond range_max, which ROS discards alike. */
    private static String laserScan(PlanarScan scan) {
        double[] ranges = scan.getRanges();
        boolean[] valid = scan.getValid();
        long nanos = Math.round(1e9 * (scan.getTime() % 1)) + 1_000_000_000L * (long) scan.getTime();
        JsonObject stamp = new JsonObject();
        stamp.addProperty("sec", Math.floorDiv(nanos, 1_000_000_000));
        stamp.addProperty("nanosec", Math.floorMod(nanos, 1_000_000_000));
        JsonObject header = new JsonObject();
        header.add("stamp", stamp);
        header.addProperty("frame_id", "laser");
        JsonObject message = new JsonObject();
        message.add("header", header);
        message.addProperty("angle_min", scan.angle(0));
        message.addProperty("angle_max", scan.angle(scan.size() - 1));
        message.addProperty("angle_increment", scan.head().stepRad());
        Stream.of("time_increment", "scan_time", "range_min").forEach(key -> message.addProperty(key, 0.0));
        message.addProperty("range_max", scan.getMaxRange());
        Gson gson = new Gson();
        message.add(
                "ranges",
                gson.toJsonTree(IntStream.range(0, ranges.length)
                        .mapToDouble(ray -> valid[ray] ? ranges[ray] : scan.getMaxRange() + 1)
                        .toArray()));
        message.add("intensities", gson.toJsonTree(scan.getIntensity()));
        return message.toString();
    }
}
