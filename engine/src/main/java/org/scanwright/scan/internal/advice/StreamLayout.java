package org.scanwright.scan.internal.advice;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.ValueRange;
import org.scanwright.geometry.Bounds;
import org.scanwright.scan.internal.Scan;
import org.scanwright.scan.internal.ScanPlan;

/** What can be said of a scan's points without looking at them, as a stream needs it. */
public final class StreamLayout {
    private static final int STATIONS_SAMPLED = 64;

    private StreamLayout() {}

    /** The extent is a guide only: noise may go beyond it. */
    public static CloudLayout layout(Scan scan, List<String> columns, Metadata metadata, Bounds extent) {
        Function<String, ValueRange> ranges = column -> {
            int axis = Columns.POSITION.indexOf(column);
            return axis < 0
                    ? scan.foreseenRange(column)
                    : ValueRange.real(extent.getMin().get(axis), extent.getMax().get(axis));
        };
        return new CloudLayout(columns, Columns.ON_REQUEST, List.of(), ranges, metadata, Optional.empty());
    }

    /** The part of the scene that a sample of its stations can reach, or else the box round those. */
    public static Bounds extent(Scan scan) {
        ScanPlan plan = scan.plan;
        Vector3d low = new Vector3d(Double.POSITIVE_INFINITY);
        Vector3d high = new Vector3d(Double.NEGATIVE_INFINITY);
        for (long i = 0; i <= STATIONS_SAMPLED; i++) {
            Vector3dc station = plan.stations()
                    .get((int) (i * (plan.stationCount() - 1) / STATIONS_SAMPLED))
                    .position();
            low.min(station);
            high.max(station);
        }
        for (int axis = 0; axis < 3; axis++) {
            double from = Math.max(
                    low.get(axis) - plan.reach().maxM(),
                    scan.scene.bounds().getMin().get(axis));
            double to = Math.min(
                    high.get(axis) + plan.reach().maxM(),
                    scan.scene.bounds().getMax().get(axis));
            if (from <= to) {
                low.setComponent(axis, from);
                high.setComponent(axis, to);
            }
        }
        return Bounds.between(low, high);
    }
}
