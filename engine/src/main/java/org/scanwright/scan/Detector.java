package org.scanwright.scan;

import java.util.List;
import org.scanwright.cloud.PointBlock;
import org.scanwright.trace.RayBlock;

/** Turns what rays hit into what an instrument measures. Several threads call it at once. */
public interface Detector {
    /** The columns of its points. */
    List<String> columns();

    /** The memory that one of its points takes. */
    int bytesPerPoint();

    PointBlock measure(Station station, RayBlock rays);

    /** Sorts all the blocks that it measured at one station into the rows of the grid. */
    List<PointBlock> byRows(Station station, List<PointBlock> blocks);
}
