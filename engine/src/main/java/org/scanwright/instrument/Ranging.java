package org.scanwright.instrument;

import org.scanwright.physics.RangeError;

/** Something that measures ranges, with an error that can be set. */
public interface Ranging {
    RangeError getRangeError();

    /** Replaces the error, and with it an accuracy given earlier. */
    void setRangeError(RangeError error);
}
