package org.scanwright.cloud.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.scanwright.cloud.PointCloud;

/**
 * What a writer must know before the first point.
 *
 * @param onRequest further columns that may be asked for
 * @param ranges by column; each call may go through all the points. A stream's are those of its first scan.
 * @param points empty for a stream
 */
public record CloudLayout(
        List<String> columns,
        List<String> onRequest,
        List<String> textColumns,
        Function<String, ValueRange> ranges,
        Metadata metadata,
        Optional<PointCloud> points) {
    /** Empty for a stream. */
    public OptionalLong count() {
        return points.stream().mapToLong(PointCloud::size).findAny();
    }

    /** None for a stream. */
    public DoubleStream values(String column) {
        return points.stream()
                .flatMap(cloud -> cloud.blocks().stream())
                .flatMapToDouble(block -> Arrays.stream(block.read(column)));
    }

    public ValueRange range(String column) {
        return ranges.apply(column);
    }

    public boolean has(String column) {
        return columns.contains(column);
    }

    public boolean hasColor() {
        return columns.containsAll(Columns.COLOR);
    }
}
