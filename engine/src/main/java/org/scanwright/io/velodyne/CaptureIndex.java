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
    /** An azimuth this far back has jittered, and not gone almost a turn on. */
    private static final int JITTER = 100;

    /** After a longer silence, or a jump of the clock, nothing says how often the head has turned. */
    private static final double LONGEST_GAP_S = 1;

    final List<Turn> turns = new ArrayList<>();
    final List<Position> positions = new ArrayList<>();
    final Set<String> otherSources = new LinkedHashSet<>();
    int packets;
    long skipped;
    int repeats;
    double duration;
    long cutOffAt;
    long checksum;

    /** A turn's first step. */
    record Turn(PacketWalk.Mark mark, int step, double time) {}

    CaptureIndex(Path file, Sensor sensor, @Nullable Double cutRad) {
        try (PacketWalk walk = new PacketWalk(file, sensor, null)) {
            Datagram packet = walk.packet;
            long cut = cutRad != null ? Math.round(cutRad / (2 * Math.PI) * Datagram.TURN) : sensor.cut();
            // How far the head has turned since the current frame's cut.
            long turned = 0;
            int last = -1;
            double lastTime = 0;
            boolean hasReturn = false;
            while (walk.advance(udp -> noteOther(walk, sensor, udp))) {
                for (int step = 0; step < walk.layout.steps; step++) {
                    int block = walk.layout.block(step);
                    int azimuth = packet.azimuth(block);
                    if (last < 0
                            || (step == 0 && Math.abs(walk.time - lastTime) > LONGEST_GAP_S + 99 * walk.cycleS())) {
                        turned = Datagram.TURN + Math.floorMod(azimuth - cut, (long) Datagram.TURN);
                    } else {
                        int forward = Math.floorMod(azimuth - last + JITTER, Datagram.TURN) - JITTER;
                        // Between packets the clock tells of those that were lost or swapped.
                        boolean timed = step == 0 && walk.cycleS() > 0 && walk.rate() > 0;
                        double expected = timed ? (walk.timeOf(0) - lastTime) / walk.cycleS() * walk.rate() : forward;
                        turned += forward + Datagram.TURN * Math.round((expected - forward) / Datagram.TURN);
                    }
                    if (turned >= Datagram.TURN) {
                        turned %= Datagram.TURN;
                        turns.add(new Turn(walk.mark(), step, walk.timeOf(step)));
                        hasReturn = false;
                    }
                    last = azimuth;
                    hasReturn = hasReturn
                            || IntStream.range(0, Datagram.SLOTS).anyMatch(slot -> packet.distance(block, slot) > 0);
                }
                lastTime = walk.timeOf(walk.layout.steps - 1);
            }
            checksum = walk.checksum;
            repeats = walk.repeats;
            skipped += repeats;
            packets = walk.number + 1;
            // The empty blocks that fill up a last packet are no turn.
            if (!hasReturn
                    && turns.size() > 1
                    && turns.get(turns.size() - 1).mark.number() == walk.number) {
                turns.remove(turns.size() - 1);
            }
            duration = walk.time - turns.get(0).mark.time();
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
