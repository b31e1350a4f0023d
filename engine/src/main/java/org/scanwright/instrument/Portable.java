package org.scanwright.instrument;

import org.scanwright.scan.ScanPlan;

/** An instrument that scans standing still, and can be set up anywhere. */
public interface Portable extends Instrument {
    /** Its present settings, for one station at the origin. */
    ScanPlan getPlan();
}
