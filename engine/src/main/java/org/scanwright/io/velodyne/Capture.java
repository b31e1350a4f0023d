package org.scanwright.io.velodyne;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Consumer;
import org.scanwright.FileFault;
import org.scanwright.Internal;
import org.scanwright.base.Summarized;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.instrument.Calibration;
import org.scanwright.instrument.Velodyne;

/**
 * The packets of one Velodyne lidar in a pcap or pcapng file. It keeps only an index: a frame is read from the file each
 * time that it is asked for, so a capture may be far larger than the memory.
 */
public final class Capture {
    private final Path file;
    private final Sensor sensor;
    private final CaptureIndex index;
    private final PacketDecoder.Optics optics;

    public Capture(Path file, CaptureOptions options, Consumer<String> warnings) {
        this.file = file;
        sensor = Sensor.find(file, options);
        Velodyne model = sensor.model();
        Calibration calibration = Objects.requireNonNullElseGet(options.calibration(), model::calibration);
        if (calibration.lasers().size() != model.lasers()) {
            throw new FileFault(
                    file,
                    "its packets are those of a " + model + " with " + model.lasers()
                            + " lasers, but the calibration has "
                            + calibration.lasers().size());
        }
        if (options.calibration() == null && model == Velodyne.HDL64E) {
            warnings.accept(
                    file
                            + ": every HDL-64E has a calibration of its own, and without it a real one's points can be a metre off. Give it with loadCapture(file, calibration: 'db.xml')");
        }
        // ROS's file for the VLS-128 states 7 mm.
        if (Math.abs(calibration.unitM() - model.unitM()) > 1e-9) {
            warnings.accept(file + ": the calibration gives distances in steps of "
                    + Wording.number(1000 * calibration.unitM()) + " mm, but those of a " + model + " are "
                    + Wording.number(1000 * model.unitM()) + " mm, which is what was used");
        }
        optics = new PacketDecoder.Optics(sensor, calibration, model.unitM(), options);
        index = new CaptureIndex(file, sensor, options.cutRad());
        if (index.repeats > 0) {
            warnings.accept(
                    file + ": left out " + Wording.count(index.repeats, "packet") + " that repeated the one before");
        }
        if (index.cutOffAt >= 0) {
            warnings.accept(file + ", byte " + index.cutOffAt + ": the last record is cut off, and was left out");
        }
        if (options.source() == null && !index.otherSources.isEmpty()) {
            warnings.accept(file + " holds several lidars. That of " + sensor.source()
                    + " was read; choose another with the option source: " + Wording.some(index.otherSources, 8));
        }
    }

    public static Capture load(Path file) {
        return new Capture(file, CaptureOptions.USUAL, Wording::warn);
    }

    /** True if the file begins as a pcap or pcapng file does. */
    @Internal
    public static boolean recognises(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return PcapReader.isCapture(
                    ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(4), 4)).getInt());
        } catch (IOException e) {
            return false;
        }
    }

    /** Its name, as {@code lidar} takes it. A Puck LITE cannot be told from a VLP16. */
    public String getModel() {
        return sensor.model().getName();
    }

    /** "strongest", "last" or "dual". */
    public String getReturnMode() {
        return sensor.mode();
    }

    /** The sender's address and the port that it sent to. */
    public String getSource() {
        return sensor.source();
    }

    /** Of data packets. */
    public int getPacketCount() {
        return index.packets;
    }

    public List<Position> getPositions() {
        return Collections.unmodifiableList(index.positions);
    }

    public int getPositionCount() {
        return index.positions.size();
    }

    /** Of packets that are not this lidar's. */
    public long getSkippedCount() {
        return index.skipped;
    }

    /** Seconds from its first data packet to its last. */
    public double getDuration() {
        return index.duration;
    }

    public List<CaptureFrame> getFrames() {
        return frames(PointFilter.USUAL);
    }

    /** One for each turn. The last one is usually only part of a turn. */
    public List<CaptureFrame> frames(PointFilter filter) {
        return new Frames(filter);
    }

    /** Reads its items when they are asked for. */
    private final class Frames extends AbstractList<CaptureFrame> implements RandomAccess, Summarized {
        private final PointFilter filter;

        Frames(PointFilter filter) {
            this.filter = filter;
        }

        @Override
        public CaptureFrame get(int number) {
            if (number < 0 || number >= size()) {
                throw new IndexOutOfBoundsException(
                        "there is no frame " + number + ": this capture has " + Wording.count(size(), "frame"));
            }
            return read(number, filter);
        }

        @Override
        public int size() {
            return index.turns.size();
        }

        @Override
        public String toString() {
            return Wording.count(size(), "frame") + " of " + file;
        }
    }

    public PointCloud points() {
        return points(PointFilter.USUAL);
    }

    /** Of all frames, in the order of the packets. */
    public PointCloud points(PointFilter filter) {
        return new PointCloud(
                CaptureBlock.columns(optics),
                frames(filter).stream()
                        .flatMap(frame -> frame.blocks().stream())
                        .toList());
    }

    private CaptureFrame read(int number, PointFilter filter) {
        CaptureIndex.Turn start = index.turns.get(number);
        CaptureIndex.Turn end = number + 1 < index.turns.size() ? index.turns.get(number + 1) : null;
        int lastPacket = end == null ? index.packets - 1 : end.mark().number();
        PacketDecoder decoder = new PacketDecoder(sensor, optics, filter, number);
        try (PacketWalk walk = new PacketWalk(file, sensor, start.mark())) {
            while (walk.number < lastPacket) {
                advance(walk);
                decoder.decode(
                        walk,
                        walk.number == start.mark().number() ? start.step() : 0,
                        end != null && walk.number == lastPacket ? end.step() : walk.layout.steps);
            }
            // Its size and date would not do: a recording that has only grown is still good.
            if (walk.checksum != (end == null ? index.checksum : end.mark().checksum())) {
                throw changed();
            }
        }
        return new CaptureFrame(CaptureBlock.columns(optics), decoder.finish(), number, start, satelliteTime(start));
    }

    /** These records were sound when the file was loaded. */
    private void advance(PacketWalk walk) {
        boolean found;
        try {
            found = walk.advance(unused -> {});
        } catch (FileFault e) {
            throw e.getCause() == null ? changed() : e;
        }
        if (!found) {
            throw changed();
        }
    }

    private FileFault changed() {
        return new FileFault(file, "the file has changed since it was loaded");
    }

    /** Any fix will do: the sensor's clock runs on from it. */
    private double satelliteTime(CaptureIndex.Turn start) {
        PacketWalk.Mark mark = start.mark();
        return index.positions.stream()
                .filter(position -> !Double.isNaN(position.satelliteTime()) && !sensor.untimed())
                .findFirst()
                .map(fix -> PacketWalk.inHourNear(
                        start.time(),
                        fix.satelliteTime()
                                + (Double.isNaN(fix.receiveTime()) ? 0 : mark.receiveTime() - fix.receiveTime())))
                .orElse(Double.NaN);
    }

    @Override
    public String toString() {
        return "Capture: " + getModel() + ", " + getReturnMode() + " returns, "
                + Wording.count(getPacketCount(), "packet") + " in "
                + Wording.count(index.turns.size(), "frame") + " over "
                + Wording.number(Math.rint(1000 * getDuration()) / 1000) + " s, "
                + Wording.count(getPositionCount(), "position packet") + ", "
                + Wording.count(getSkippedCount(), "other packet") + " skipped";
    }
}
