package org.scanwright.io.velodyne;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Goes through one sensor's data packets, and keeps its clock across the hours. */
final class PacketWalk implements AutoCloseable {
    private static final double HOUR_S = 3600;

    /** In hundredths of a degree: a larger step within a packet is the gap of a restricted field of view. */
    static final int JUMP = 500;

    final Datagram packet = new Datagram();
    final PcapReader reader;

    /** Of the current packet. Its time is the sensor's, in seconds since 1970. */
    int number = -1;

    double time = Double.NaN;
    double receiveTime = Double.NaN;
    int azimuthBefore = -1;
    PacketLayout layout;

    private final Sensor sensor;
    private final PacketLayout single;
    private final PacketLayout dual;
    private int azimuth = -1;
    private double stamp = Double.NaN;
    private double rate = Double.NaN;

    /** How many packets were passed over because they repeated the one before. */
    int repeats;

    /** A checksum of the data packets up to and with the current one, which shows whether the file has changed. */
    long checksum;

    private long checksumBefore;
    private final CRC32C crc = new CRC32C();

    /** A packet at which a walk can start. */
    record Mark(
            PcapReader.Cursor cursor,
            int number,
            double time,
            double receiveTime,
            int azimuthBefore,
            long checksumBefore,
            long checksum) {}

    PacketWalk(Path file, Sensor sensor, @Nullable Mark from) {
        this.sensor = sensor;
        single = new PacketLayout(sensor.model(), false);
        dual = new PacketLayout(sensor.model(), true);
        layout = single;
        reader = new PcapReader(file, from == null ? null : from.cursor);
        if (from != null) {
            number = from.number - 1;
            time = from.time;
            receiveTime = from.receiveTime;
            azimuth = from.azimuthBefore;
            checksum = from.checksumBefore;
        }
    }

    /** Moves to the next data packet. {@code others} hears of each record on the way, and whether it is UDP. */
    boolean advance(Consumer<Boolean> others) {
        while (reader.advance()) {
            boolean udp = packet.find(reader);
            if (udp && sensor.sent(packet) && packet.isData()) {
                if (packet.azimuth(0) == azimuth && packet.seconds(Datagram.TIME_AT) == stamp) {
                    repeats++;
                    continue;
                }
                stamp = packet.seconds(Datagram.TIME_AT);
                rate = Double.NaN;
                number++;
                azimuthBefore = azimuth;
                azimuth = packet.azimuth(0);
                layout = sensor.isDual(packet) ? dual : single;
                double received = Double.isNaN(reader.time) ? receiveTime : reader.time;
                // From the packet before, so that a clock which is half an hour off does not jump to and fro.
                double expected = Double.isNaN(time)
                        ? received
                        : time + (Double.isNaN(received - receiveTime) ? 0 : received - receiveTime);
                time = sensor.untimed() ? received : inHourNear(packet.seconds(Datagram.TIME_AT), expected);
                receiveTime = received;
                crc.reset();
                crc.update(reader.buffer.array(), reader.frameAt, reader.frameLength);
                checksumBefore = checksum;
                checksum = 31 * (31 * checksum + crc.getValue()) + Double.doubleToLongBits(reader.time);
                return true;
            }
            others.accept(udp);
        }
        return false;
    }

    /** The time of one firing cycle; 0 for a sensor whose timing is not known. */
    double cycleS() {
        return sensor.untimed() ? 0 : layout.cycleS * sensor.cycleScale();
    }

    /** Hundredths of a degree for each cycle: the mean of the packet's steps, but for any that jumps. */
    double rate() {
        if (!Double.isNaN(rate)) {
            return rate;
        }
        if (layout.cyclesPerPacket == 1) {
            int since = Math.floorMod(azimuth - azimuthBefore, Datagram.TURN);
            return azimuthBefore >= 0 && since < 100 ? since : 0;
        }
        int stride = Math.max(1, layout.steps / layout.cyclesPerPacket);
        int[] turns = new int[layout.steps / stride - 1];
        Arrays.setAll(turns, i -> turnedBy((i + 1) * stride) - turnedBy(i * stride));
        Arrays.sort(turns);
        int total = 0;
        int count = 0;
        for (int turn : turns) {
            if (Math.abs(turn) <= 2 * Math.abs(turns[(turns.length - 1) / 2]) + 10) {
                total += turn;
                count++;
            }
        }
        rate = (double) total / count / layout.cycle(stride);
        return rate;
    }

    private int turnedBy(int step) {
        return Math.floorMod(packet.azimuth(layout.block(step)) - azimuth, Datagram.TURN);
    }

    /** Of a step's first shot. Across the gap of a restricted field, the head goes on turning and nothing is sent. */
    double timeOf(int step) {
        if (sensor.untimed()) {
            return time;
        }
        double cycles = layout.cycle(step);
        boolean afterGap = turnedBy(step) > JUMP && rate() > 0 && turnedBy(step) > JUMP + 2 * cycles * rate();
        return time + (layout.leadS + cycleS() * (afterGap ? turnedBy(step) / rate() : cycles));
    }

    /** The time with these seconds past the hour that is within 30 minutes of another, if that is known. */
    static double inHourNear(double pastHour, double near) {
        return Double.isNaN(near) ? pastHour : pastHour + HOUR_S * Math.rint((near - pastHour) / HOUR_S);
    }

    Mark mark() {
        return new Mark(reader.cursor(), number, time, receiveTime, azimuthBefore, checksumBefore, checksum);
    }

    @Override
    public void close() {
        reader.close();
    }
}
