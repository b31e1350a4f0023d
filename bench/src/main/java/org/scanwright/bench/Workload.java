package org.scanwright.bench;

import java.util.Arrays;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;

/** Rays that both programs trace. */
public interface Workload {
    /** Layout: origin x, y, z, then unit direction x, y, z, for each ray. */
    double[] rays();

    double maxRange();

    /** The rows of each column if the rays lie on grids, column after column; 0 if they are scattered. */
    int rows();

    /** Traces them all with Scanwright. This call is what is timed. */
    void run();

    /** The range that the last run found for each ray; infinity for a miss. */
    double[] ranges(int rays);

    /** The same from a cloud, whose stations fire so many rays each. */
    static double[] ranges(PointCloud cloud, long raysPerStation, int rays) {
        double[] station = cloud.column(Columns.STATION);
        double[] ray = cloud.column(Columns.RAY);
        double[] range = cloud.column(Columns.RANGE);
        double[] ranges = new double[rays];
        Arrays.fill(ranges, Double.POSITIVE_INFINITY);
        for (int point = 0; point < range.length; point++) {
            ranges[(int) (station[point] * raysPerStation + ray[point])] = range[point];
        }
        return ranges;
    }
}
