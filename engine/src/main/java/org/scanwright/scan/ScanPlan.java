package org.scanwright.scan;

import java.util.Set;
import org.scanwright.geometry.AngularGrid;
import org.scanwright.trace.Reach;

/**
 * All that an instrument decides about a scan.
 *
 * @param drawProbability the chance of each ray to be kept for drawing
 */
public record ScanPlan(
        Stations stations,
        AngularGrid grid,
        Reach reach,
        Set<Integer> hiddenLayers,
        Detector detector,
        double drawProbability) {
    public ScanPlan {
        ScanLimits.check(stations.count(), grid.columns(), grid.rows());
        hiddenLayers = Set.copyOf(hiddenLayers);
    }

    public int stationCount() {
        return (int) stations.count();
    }

    public long rays() {
        return (long) stationCount() * grid.rays();
    }
}
