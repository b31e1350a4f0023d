package org.scanwright.scan.internal;

import java.util.List;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.scan.DrawnRay;
import org.scanwright.scene.Scene;
import org.scanwright.scene.internal.Snapshot;

/** What a scan leaves behind. */
public record ScanResult(PointCloud cloud, List<DrawnRay> drawnRays) {
    public static final ScanResult NONE = new ScanResult(PointCloud.EMPTY, List.of());

    public static ScanResult of(ScanPlan plan, Snapshot scene, PointCloud points, List<DrawnRay> drawnRays) {
        return new ScanResult(ScanFootprint.of(plan, scene, drawnRays).with(points), drawnRays);
    }

    /** Its points, if they were kept, seen with other settings or in another scene. */
    public PointCloud seenWith(ScanPlan plan, Scene scene) {
        return ScanFootprint.of(plan, scene.snapshot(plan.sight()), drawnRays)
                .with(cloud.metadata()
                        .get(Metadata.Scan.class)
                        .map(kept()::with)
                        .orElseGet(this::kept));
    }

    private PointCloud kept() {
        return cloud.getProvenance().onto(new PointCloud(cloud.getColumns(), cloud.blocks()));
    }
}
