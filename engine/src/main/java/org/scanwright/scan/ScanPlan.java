package org.scanwright.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.Metadata;
import org.scanwright.geometry.AngularGrid;
import org.scanwright.scene.Sight;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Spin;

/**
 * All that an instrument decides about a scan.
 *
 * @param drawProbability the chance of each ray to be kept for drawing
 * @param spin for a turning head, whose rays these are; the grid is then only their outline
 */
public record ScanPlan(
        Stations stations,
        AngularGrid grid,
        Reach reach,
        Sight sight,
        Detector detector,
        Recording recording,
        double drawProbability,
        Controls controls,
        @Nullable Spin spin) {
    /** For rays on the grid, from stations that stand still. */
    public ScanPlan(
            Stations stations,
            AngularGrid grid,
            Reach reach,
            Sight sight,
            Detector detector,
            Recording recording,
            double drawProbability,
            Controls controls) {
        this(stations, grid, reach, sight, detector, recording, drawProbability, controls, null);
    }

    public ScanPlan {
        ScanLimits.check(stations.count(), grid.columns(), grid.rows());
    }

    public int stationCount() {
        return (int) stations.count();
    }

    public long rays() {
        return (long) stationCount() * grid.rays();
    }

    /** How many of its station's rays are cast before this ray of the grid. */
    int turnOf(int gridRay) {
        return recording.byRows() ? gridRay % grid.rows() * grid.columns() + gridRay / grid.rows() : gridRay;
    }

    List<String> columns() {
        return recording.columns(detector.columns());
    }

    Metadata metadata() {
        Metadata metadata = Metadata.NONE.with(
                new Metadata.Scan(stationCount(), stations.poses(), grid.columns(), grid.rows(), recording.byRows()));
        Recording.Coloring coloring = recording.coloring();
        return coloring == Recording.Coloring.SURFACE || coloring == Recording.Coloring.STATION
                ? metadata.with(new Metadata.Colored())
                : metadata;
    }
}
