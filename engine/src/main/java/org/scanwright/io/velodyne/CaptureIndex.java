package org.scanwright.io.velodyne;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass through a capture: what it holds, and where each turn begins. */
final class CaptureIndex {
    /** An azimuth this far back, soon after the one before, has jittered and not gone almost a turn on. */
    private static final int JITTER = 1000;

    private static final double LONGEST_JITTER_S = 0.01;

    final List<Turn> turns = new ArrayList<>();
    final List<Position> positions = new ArrayList<>();
    final Set<String> otherSources = new LinkedHashSet<>();
    int packets;
    long skipped;
    double duration;
    long cutOffAt;

    /** A turn's first step. */
    record Turn(PacketWalk.Mark mark, int step) {}

    CaptureIndex(Path file, Sensor sensor, @Nullable Double cutRad) {
        try (PacketWalk walk = new PacketWalk(file, sensor, null)) {
            Datagram packet = walk.packet;
            // How far the head has turned since the current frame's cut.
            int turned = 0;
            int last = -1;
            double lastTime = 0;
            boolean hasReturn = false;
            while (walk.advance(udp -> noteOther(walk, sensor, udp))) {
                for (int step = 0; step < walk.layout.steps; step++) {
                    int block = walk.layout.block(step);
                    int azimuth = packet.azimuth(block);
                    if (last < 0) {
                        turned = cutRad == null
                                ? 0
                                : Math.floorMod(
                                        azimuth - Math.round(cutRad / (2 * Math.PI) * Datagram.TURN), Datagram.TURN);
                        turns.add(new Turn(walk.mark(), 0));
                    } else {
                        int back = step > 0
                                        || walk.time - lastTime
                                                < LONGEST_JITTER_S
                                                        + 2
                                                                * walk.layout.cyclesPerPacket
                                                                * walk.layout.cycleS
                                                                * sensor.cycleScale()
                                ? JITTER
                                : 0;
                        turned += Math.floorMod(azimuth - last + back, Datagram.TURN) - back;
                    }
                    if (turned >= Datagram.TURN) {
                        turned -= Datagram.TURN;
                        turns.add(new Turn(walk.mark(), step));
                        hasReturn = false;
                    }
                    last = azimuth;
                    hasReturn = hasReturn
                            || IntStream.range(0, Datagram.SLOTS).anyMatch(slot -> packet.distance(block, slot) > 0);
                }
                lastTime = walk.time;
            }
            packets = walk.number + 1;
            // The empty blocks that fill up a last packet are no turn.
            if (!hasReturn
                    && turns.size() > 1
                    && turns.get(turns.size() - 1).mark.number() == walk.number) {
                turns.remove(turns.size() - 1);
            }
            duration = lastTime - turns.get(0).mark.time();
            cutOffAt = walk.reader.cutOffAt;
        }
    }

    private void noteOther(PacketWalk walk, Sensor sensor, boolean udp) {
        if (udp && walk.packet.isPosition() && walk.packet.sender == sensor.sender()) {
            positions.add(Position.of(walk.packet, walk.reader.time));
        } else {
            skipped++;
            if (udp && walk.packet.isData() && otherSources.size() < 100) {
                otherSources.add(walk.packet.source());
            }
        }
    }
}
