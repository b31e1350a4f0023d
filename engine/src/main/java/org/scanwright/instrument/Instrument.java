package org.scanwright.instrument;

import org.scanwright.cloud.PointCloud;

/** Something that scans, and can be drawn. */
public interface Instrument {
    /** The points that it has kept, if any, to be drawn with its present settings in the present scene. It does not scan. */
    PointCloud asItStands();
}
