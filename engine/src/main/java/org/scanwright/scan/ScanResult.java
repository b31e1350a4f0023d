package org.scanwright.scan;

import java.util.List;
import org.scanwright.cloud.PointCloud;

/** What a scan leaves behind. */
public record ScanResult(PointCloud cloud, List<DrawnRay> drawnRays) {
    public static final ScanResult NONE = new ScanResult(PointCloud.EMPTY, List.of());
}
