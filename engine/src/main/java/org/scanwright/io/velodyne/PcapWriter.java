package org.scanwright.io.velodyne;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.scanwright.base.Checks;
import org.scanwright.base.PendingFile;
import org.scanwright.instrument.LidarFrame;

/** Writes simulated frames as the capture that a computer beside their lidar would have made. */
public final class PcapWriter {
    private static final int ETHERNET = 14;
    private static final int IP = 20;
    private static final int UDP = 8;
    private static final int FRAME = ETHERNET + IP + UDP + Datagram.DATA_LENGTH;

    private PcapWriter() {}

    /**
     * Returns the number of packets. The file is replaced only once it is complete.
     *
     * @param startTime what the frames' time 0 is, in seconds since 1970
     */
    public static long write(Iterable<LidarFrame> frames, Path file, double startTime, Consumer<String> warnings) {
        try (PendingFile out = new PendingFile(file)) {
            out.write(ByteBuffer.allocate(24)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(PcapReader.MICROSECONDS)
                    .putShort((short) 2)
                    .putShort((short) 4)
                    .putLong(0)
                    .putInt(0xffff)
                    .putInt(1)
                    .flip());
            byte[] headers = headers();
            PacketEncoder.encode(
                    frames,
                    startTime,
                    (time, payload) -> {
                        long micros = Math.round(
                                1e6 * Checks.between("a packet's time, in seconds since 1970,", time, 0, 0xffffffffL));
                        out.write(ByteBuffer.allocate(16 + FRAME)
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .putInt((int) (micros / 1_000_000))
                                .putInt((int) (micros % 1_000_000))
                                .putInt(FRAME)
                                .putInt(FRAME)
                                .put(headers)
                                .put(payload)
                                .flip());
                    },
                    warnings);
            long packets = (out.position() - 24) / (16 + FRAME);
            out.commit();
            return packets;
        }
    }

    /** A broadcast from 192.168.1.201, as a sensor makes it out of the box. UDP's checksum is left out, as it may be. */
    private static byte[] headers() {
        byte[] bytes = new byte[ETHERNET + IP + UDP];
        ByteBuffer headers =
                ByteBuffer.wrap(bytes).put(HexFormat.of().parseHex("ffffffffffff" + "607688000000" + "0800"));
        headers.putShort((short) 0x4500)
                .putShort((short) (FRAME - ETHERNET))
                .putInt(0x4000)
                .putInt(0xff110000)
                .putInt(0xc0a801c9)
                .putInt(-1);
        headers.putShort((short) Datagram.DATA_PORT)
                .putShort((short) Datagram.DATA_PORT)
                .putShort((short) (UDP + Datagram.DATA_LENGTH));
        int sum = IntStream.range(0, IP / 2)
                .map(word -> headers.getChar(ETHERNET + 2 * word))
                .sum();
        headers.putShort(ETHERNET + 10, (short) ~((sum - 1) % 0xffff + 1));
        return bytes;
    }
}
