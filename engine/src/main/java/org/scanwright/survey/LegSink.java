package org.scanwright.survey;

import org.scanwright.scan.internal.PulseBlock;

/** Takes a survey's points, leg by leg. */
interface LegSink {
    default void begin(LegRun leg) {}

    /** The block is not empty. */
    void accept(LegRun leg, PulseBlock points);

    default void end(LegRun leg) {}
}
