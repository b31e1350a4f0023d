package org.scanwright.scan.internal.detect;

import org.scanwright.base.Workers;
import org.scanwright.physics.internal.Draws;

/**
 * Fires a pulse along each shot, and gives an echo for each of its returns.
 *
 * @param stations of the scan
 */
public record PulseDetector(int stations) implements Detector {
    /** The memory that one of its points takes, at most. */
    public static final int BYTES_PER_POINT = Echoes.bytesPerPoint(Meter.OF_PULSES);

    @Override
    public int blockSize(EchoSource source) {
        return ShotLoop.blockSize(source);
    }

    @Override
    public View view(EchoSource source, Workers workers) {
        return ShotLoop.view(source, stations);
    }

    @Override
    public Echoes repeat(EchoSource source, long shot, Draws draws) {
        return new ShotLoop(source, draws).detect(shot, 1);
    }
}
