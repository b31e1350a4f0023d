package org.scanwright.scan.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.ValueRange;
import org.scanwright.scene.internal.Snapshot;

/** What can be said of a scan's points without looking at them. */
public final class Forecast {
    private static final int STATIONS_SAMPLED = 64;

    private Forecast() {}

    /** Its range of positions is a guide only: noise, and stations that it did not sample, may go beyond. */
    public static CloudLayout layout(ScanPlan plan, Snapshot scene, Metadata metadata) {
        Function<String, ValueRange> ranges = column -> Columns.POSITION.contains(column)
                ? along(Columns.POSITION.indexOf(column), plan, scene)
                : plan.detector()
                        .pulseSettings()
                        .map(pulse -> PulseBlock.range(column, scene, pulse))
                        .orElseGet(() -> range(column, scene));
        return new CloudLayout(plan.columns(), List.of(), ranges, metadata, Optional.empty());
    }

    /** For any column but a position. */
    static ValueRange range(String column, Snapshot scene) {
        if (Columns.COLOR.contains(column)) {
            return ValueRange.wholeUpTo(255);
        }
        if (Columns.NUMBERING.contains(column)) {
            return ValueRange.wholeUpTo(column.equals(Columns.LABEL) ? scene.highestLabel() : Integer.MAX_VALUE);
        }
        return ValueRange.ANY_NUMBER;
    }

    private static ValueRange along(int axis, ScanPlan plan, Snapshot scene) {
        DoubleSummaryStatistics stations = LongStream.rangeClosed(0, STATIONS_SAMPLED)
                .mapToObj(i -> plan.stations().get((int) (i * (plan.stationCount() - 1) / STATIONS_SAMPLED)))
                .mapToDouble(pose -> pose.position().get(axis))
                .summaryStatistics();
        double reach = plan.reach().maxM();
        double low = Math.max(stations.getMin() - reach, scene.bounds().getMin().get(axis));
        double high =
                Math.min(stations.getMax() + reach, scene.bounds().getMax().get(axis));
        return low <= high ? ValueRange.real(low, high) : ValueRange.real(stations.getMin(), stations.getMax());
    }
}
