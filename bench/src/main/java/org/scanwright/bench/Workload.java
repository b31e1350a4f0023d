package org.scanwright.bench;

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
}
