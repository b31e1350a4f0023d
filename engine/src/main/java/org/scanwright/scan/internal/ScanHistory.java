package org.scanwright.scan.internal;

import java.util.List;
import org.scanwright.base.JoinedList;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Metadata;

/** The scans that a cloud's points came from, in the order of the points. Files do not keep it. */
public record ScanHistory(List<ScanFootprint> scans) implements Metadata.Additive {
    /** Empty for a cloud that was not scanned. */
    public static List<ScanFootprint> of(PointCloud cloud) {
        return cloud.metadata().get(ScanHistory.class).map(ScanHistory::scans).orElse(List.of());
    }

    @Override
    public Record plus(Record later) {
        return new ScanHistory(new JoinedList<>(scans, ((ScanHistory) later).scans));
    }
}
