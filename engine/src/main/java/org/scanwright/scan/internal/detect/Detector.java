package org.scanwright.scan.internal.detect;

import org.scanwright.base.Workers;
import org.scanwright.physics.internal.Draws;

/** Turns shots into echoes. There is one for plain rays and one for pulses. */
public interface Detector {
    /** A station's shots must be detected in blocks of this size, from shot 0 on; the last may be shorter. */
    int blockSize(EchoSource source);

    /** Does the work that a station's blocks share. */
    View view(EchoSource source, Workers workers);

    /** The echoes of one shot, found again with the same bits. */
    Echoes repeat(EchoSource source, long shot, Draws draws);

    /** Several threads may detect its blocks at once. */
    interface View {
        Echoes detect(long firstShot, int count);
    }
}
