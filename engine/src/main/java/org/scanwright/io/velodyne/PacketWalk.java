package org.scanwright.io.velodyne;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Goes through one sensor's data packets, and keeps its clock across the hours. */
final class PacketWalk implements AutoCloseable {
    private static final double HOUR_S = 3600;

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

    /** A packet at which a walk can start. */
    record Mark(PcapReader.Cursor cursor, int number, double time, double receiveTime, int azimuthBefore) {}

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
        }
    }

    /** Moves to the next data packet. {@code others} hears of each record on the way, and whether it is UDP. */
    boolean advance(Consumer<Boolean> others) {
        while (reader.advance()) {
            boolean udp = packet.find(reader);
            if (udp && sensor.sent(packet) && packet.isData()) {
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
                return true;
            }
            others.accept(udp);
        }
        return false;
    }

    /** The time with these seconds past the hour that is within 30 minutes of another, if that is known. */
    static double inHourNear(double pastHour, double near) {
        return Double.isNaN(near) ? pastHour : pastHour + HOUR_S * Math.rint((near - pastHour) / HOUR_S);
    }

    Mark mark() {
        return new Mark(reader.cursor(), number, time, receiveTime, azimuthBefore);
    }

    @Override
    public void close() {
        reader.close();
    }
}
