package org.scanwright.instrument;

import org.scanwright.Internal;
import org.scanwright.scan.internal.ScanPlan;

/** An instrument that scans standing still, and can be set up anywhere. */
public interface Portable extends Instrument {
    /** Its present settings, for one station at the origin. */
    @Internal
    ScanPlan getPlan();
}
