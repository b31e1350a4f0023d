package org.scanwright.cloud.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.scanwright.Cancelled;
import org.scanwright.base.Wording;
import org.scanwright.cloud.ColumnStats;
import org.scanwright.cloud.PointCloud;

/** A cloud in words. */
public final class CloudSummary {
    private static final int OBJECTS_SHOWN = 12;

    private CloudSummary() {}

    public static String brief(PointCloud cloud) {
        String shape = cloud.isOrganized() ? " in " + cloud.getWidth() + " x " + cloud.getHeight() : "";
        return cloud.metadata()
                .get(Metadata.Streamed.class)
                .map(streamed -> "PointCloud: streamed to " + streamed.file() + ", and not kept")
                .orElseGet(() -> "PointCloud: " + Wording.count(cloud.size(), "point") + shape
                        + (cloud.isEmpty() ? "" : ", " + cloud.getBounds()));
    }

    public static String full(PointCloud cloud) {
        if (cloud.isEmpty()) {
            return brief(cloud);
        }
        StringBuilder text = new StringBuilder(brief(cloud));
        text.append(row("column", "min", "mean", "max", "deviation"));
        for (String column : cloud.getColumns()) {
            ColumnStats stats = cloud.stats(column);
            boolean numbering = Columns.NUMBERING.contains(column);
            text.append(row(
                    column,
                    Wording.coordinate(stats.min()),
                    numbering ? "" : Wording.coordinate(stats.mean()),
                    Wording.coordinate(stats.max()),
                    numbering ? "" : Wording.coordinate(stats.deviation())));
        }
        List<String> objects = pointsPerObject(cloud).entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(entry -> Wording.count(entry.getValue(), "point") + " on '" + entry.getKey() + "'")
                .toList();
        return objects.isEmpty() ? text.toString() : text + "\n  " + Wording.some(objects, OBJECTS_SHOWN);
    }

    private static String row(Object... cells) {
        return String.format(Locale.ROOT, "\n  %-14s %13s %13s %13s %13s", cells)
                .stripTrailing();
    }

    private static Map<String, Long> pointsPerObject(PointCloud cloud) {
        Map<String, Long> counts = new TreeMap<>();
        for (PointBlock block : cloud.blocks()) {
            Cancelled.check();
            for (int point = 0; point < block.size(); point++) {
                String name = block.objectName(point);
                if (name != null) {
                    counts.merge(name, 1L, Long::sum);
                }
            }
        }
        return counts;
    }
}
