package org.scanwright.instrument;

import org.scanwright.cloud.PointCloud;

/** Something that scans, and can be drawn. */
public interface Instrument {
    /**
     * The points that it has kept, if any, with a {@link org.scanwright.scan.internal.ScanHistory} of its present settings and
     * the present scene. It does not scan.
     */
    PointCloud asItStands();
}
