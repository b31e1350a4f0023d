package org.scanwright.io.velodyne;

import java.util.stream.IntStream;
import org.scanwright.instrument.Velodyne;

/**
 * Which blocks of a data packet belong together, and when they were fired. A step is a block, or in dual mode the pair of
 * blocks with the last and the strongest return of the same shots.
 */
final class PacketLayout {
    /** A VLS-128 stamps a packet this long after its first shot. */
    private static final double VLS128_LEAD_S = 7e-6;

    final int steps;
    final int cyclesPerPacket;
    final boolean dual;
    final double cycleS;

    /** From the packet's time stamp to its first shot. */
    final double leadS;

    /** By laser: when it fires, from its cycle's start. */
    final double[] delaysS;

    private final Velodyne model;

    PacketLayout(Velodyne model, boolean dual) {
        this.model = model;
        this.dual = dual;
        steps = !dual ? Datagram.BLOCKS : model == Velodyne.VLS128 ? 4 : Datagram.BLOCKS / 2;
        cyclesPerPacket = steps * Datagram.SLOTS / model.lasers();
        boolean slowed = dual && model == Velodyne.HDL64E;
        cycleS = slowed ? 57.6e-6 : model.cycleS();
        leadS = model == Velodyne.VLS128 ? -VLS128_LEAD_S : 0;
        delaysS = IntStream.range(0, model.lasers())
                .mapToDouble(laser -> slowed
                        ? 7.2e-6 * (laser % Datagram.SLOTS >> 2) + new double[] {0, 1.3e-6, 2.5e-6, 3.7e-6}[laser % 4]
                        : model.delayS(laser))
                .toArray();
    }

    /** The only block of a step, or that of its last return. */
    int block(int step) {
        return !dual ? step : model == Velodyne.HDL64E ? 4 * (step / 2) + step % 2 + 2 : 2 * step;
    }

    int strongestBlock(int step) {
        return model == Velodyne.HDL64E ? block(step) - 2 : block(step) + 1;
    }

    /** The cycle of a step's first slot. */
    int cycle(int step) {
        return step * Datagram.SLOTS / model.lasers();
    }
}
