package org.scanwright.scan.internal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.scanwright.base.Workers;
import org.scanwright.scan.internal.detect.EchoSource;
import org.scanwright.scan.internal.detect.Echoes;

/** A scan, cut into ranges of blocks that can be fired on other machines. */
final class ScanJob implements RemoteExecutor.Job {
    /** About half a second's work, and some tens of megabytes of points at most. */
    private static final int SHOTS_PER_PART = 1 << 17;

    private final ScanRun run;
    private final Scan scan;
    private final List<Part> parts = new ArrayList<>();

    /** Some of the blocks of one station. */
    private record Part(Station station, int from, int to) {}

    ScanJob(ScanRun run, Scan scan) {
        this.run = run;
        this.scan = scan;
        for (int index = 0; index < scan.plan.stationCount(); index++) {
            Station station = scan.station(index);
            int blocks = run.blocks(station);
            int step = Math.max(1, SHOTS_PER_PART / run.blockSize(station));
            for (int from = 0; from < blocks; from += step) {
                parts.add(new Part(station, from, Math.min(blocks, from + step)));
            }
        }
    }

    @Override
    public int parts() {
        return parts.size();
    }

    @Override
    public String fingerprint() {
        long scene = scan.scene
                .objects()
                .mapToLong(object -> 31L * object.bounds().hashCode()
                        + Double.hashCode(object.shape().area(object.toWorld())))
                .reduce(0, (sum, next) -> 1_000_003 * sum + next);
        return scan.provenance().lines("") + scene + " " + scan.plan.rays();
    }

    /** Layout: the packed echoes of one block after another. */
    @Override
    public byte[] fire(int number) {
        Part part = parts.get(number);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workers alone = new Workers(1)) {
            run.scanBlocks(
                    part.station,
                    part.from,
                    part.to,
                    alone,
                    result -> bytes.writeBytes(result.echoes().get(0).pack()));
        }
        return bytes.toByteArray();
    }

    /** Hands the blocks over as if they had been fired here. */
    void run(RemoteExecutor relay, Consumer<ScanRun.Result> receiver) {
        Iterator<byte[]> results = relay.run(this);
        for (Part part : parts) {
            ByteBuffer bytes = ByteBuffer.wrap(results.next());
            EchoSource source = part.station.source();
            int size = run.blockSize(part.station);
            for (long first = (long) part.from * size; bytes.hasRemaining(); first += size) {
                int count = (int) Math.min(size, source.shots().count() - first);
                receiver.accept(ScanRun.result(part.station, first, count, Echoes.unpack(source, bytes), List.of()));
            }
        }
    }
}
