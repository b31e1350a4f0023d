package org.scanwright.scan;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.scanwright.Cancelled;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.PendingFile;
import org.scanwright.base.TextRows;
import org.scanwright.base.UserPaths;
import org.scanwright.cloud.PointCloud;
import org.scanwright.physics.Waveform;
import org.scanwright.scan.internal.ScanBlock;

/** The waveforms behind a cloud's points. They take no memory: a pulse is fired again, with the same result. */
public final class Waveforms {
    private Waveforms() {}

    /** Of the pulse that gave one point. */
    public static Waveform of(PointCloud cloud, int point) {
        Checks.between("the point's index", point, 0, Math.max(0, cloud.size() - 1));
        int left = point;
        for (ScanBlock block : blocks(cloud)) {
            if (left < block.size()) {
                return block.waveforms().apply(block.echoes().shot(left));
            }
            left -= block.size();
        }
        throw new IllegalArgumentException("this cloud has no points, and so no waveforms");
    }

    /** Of all pulses that gave its points, in their order. */
    public static Stream<Waveform> of(PointCloud cloud) {
        return blocks(cloud).stream().flatMap(block -> block.shots().mapToObj(block.waveforms()));
    }

    /** The same as a list, which makes each when it is asked for. */
    public static List<Waveform> asList(PointCloud cloud) {
        NavigableMap<Integer, Pulses> byFirst = new TreeMap<>();
        int count = 0;
        for (ScanBlock block : blocks(cloud)) {
            Pulses pulses = new Pulses(block, block.shots().toArray());
            byFirst.put(count, pulses);
            count += pulses.shots.length;
        }
        int size = count;
        return new AbstractList<>() {
            @Override
            public Waveform get(int index) {
                Map.Entry<Integer, Pulses> found =
                        Objects.requireNonNull(byFirst.floorEntry(Objects.checkIndex(index, size)));
                return found.getValue().block.waveforms().apply(found.getValue().shots[index - found.getKey()]);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Pulses(ScanBlock block, long[] shots) {}

    public static long failedFits(PointCloud cloud) {
        return blocks(cloud).stream().mapToLong(ScanBlock::failedFits).sum();
    }

    private static List<ScanBlock> blocks(PointCloud cloud) {
        if (!cloud.blocks().stream()
                .allMatch(block -> block instanceof ScanBlock scanned
                        && scanned.echoes().source.hasPulses())) {
            throw new IllegalArgumentException(
                    "this cloud has no waveforms. They come with the points of a survey's pulses,"
                            + " or of a scanner after setPulse, until those are moved or read from a file");
        }
        return cloud.blocks().stream().map(ScanBlock.class::cast).toList();
    }

    /** Writes the rows of {@link #write}. */
    public static void save(Stream<Waveform> waveforms, Path file) {
        try (PendingFile out = new PendingFile(file)) {
            TextRows rows = new TextRows(out, UserPaths.extension(file).equals("csv") ? ',' : ' ');
            waveforms.forEach(waveform -> write(waveform, rows));
            rows.flush();
            out.commit();
        }
    }

    /** HELIOS++'s row: pulse, origin, direction, the first and last sample's delay in ns, time, and the samples. */
    @Internal
    public static void write(Waveform waveform, TextRows rows) {
        Cancelled.check();
        Waveform.Shot shot = waveform.getShot();
        double[] samples = waveform.getSamples();
        rows.number((double) shot.pulse());
        for (Vector3dc vector : List.of(shot.origin(), shot.direction())) {
            rows.coordinate(vector.x());
            rows.coordinate(vector.y());
            rows.coordinate(vector.z());
        }
        rows.coordinate(waveform.delayNs(0));
        rows.coordinate(waveform.delayNs(samples.length - 1));
        rows.coordinate(shot.time());
        Arrays.stream(samples).forEach(rows::number);
        rows.endRow();
    }
}
