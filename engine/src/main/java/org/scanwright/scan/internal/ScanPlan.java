package org.scanwright.scan.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.scan.Coloring;
import org.scanwright.scan.Stations;
import org.scanwright.scene.Sight;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.AngularGrid;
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

    /** The same rays from other stations. */
    public ScanPlan from(Stations others) {
        return new ScanPlan(others, grid, reach, sight, detector, recording, drawProbability, controls, spin);
    }

    /** With plain rays and no noise, for points whose order does not matter. */
    public ScanPlan exact() {
        return new ScanPlan(stations, grid, reach, sight, RangeFinder.EXACT, Recording.PLAIN, 0, controls, spin);
    }

    public int stationCount() {
        return (int) stations.count();
    }

    public long rays() {
        return (long) stationCount() * grid.rays();
    }

    /** How many of its station's rays are cast before this ray of the grid. */
    public int turnOf(int gridRay) {
        return recording.byRows() ? gridRay % grid.rows() * grid.columns() + gridRay / grid.rows() : gridRay;
    }

    public List<String> columns() {
        return recording.columns(detector.columns());
    }

    public Metadata metadata(Snapshot scene, long seed, long scanNumber) {
        Metadata metadata = Metadata.NONE
                .with(PlanSettings.of(this, scene, seed, scanNumber))
                .with(new Metadata.Scan(
                        stationCount(), stations.poses(), grid.columns(), grid.rows(), recording.byRows()));
        Coloring coloring = recording.coloring();
        return coloring == Coloring.SURFACE || coloring == Coloring.STATION
                ? metadata.with(new Metadata.Colored())
                : metadata;
    }
}
