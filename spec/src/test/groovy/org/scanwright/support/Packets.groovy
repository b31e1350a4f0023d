package org.scanwright.support

import java.nio.ByteBuffer
import java.nio.ByteOrder
import java.nio.file.Path

/** Velodyne packets and capture files, made by hand from their published layouts. */
class Packets {
    static ByteBuffer little(int size) {
        ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN)
    }

    /** {@code distance} takes a block and a slot. */
    static byte[] data(Map options, Closure distance) {
        def packet = little(1206)
        12.times { int block ->
            packet.put((byte) 0xff).put((byte) (options.flags ? options.flags[block % options.flags.size()] : 0xee))
            packet.putShort((short) options.azimuths[block])
            32.times { slot -> packet.putShort((short) distance.call(block, slot)).put((byte) block) }
        }
        packet.putInt((int) (options.micros ?: 0)).put((byte) (options.mode ?: 0x37)).put((byte) (
                options.product ?: 0x22)).array()
    }

    static byte[] ip(byte[] payload, int host = 201, int port = 2368) {
        ByteBuffer.allocate(28 + payload.length).putInt(0x45000000 + 28 + payload.length).putInt(0).putInt(0x40110000)
                .putInt((int) (0xc0a80100 + host)).putInt(-1).putShort((short) port).putShort((short) port)
                .putShort((short) (8 + payload.length)).putShort((short) 0).put(payload).array()
    }

    /** Each record is a time in seconds and an IP packet. {@code link} is what comes before that, in hexadecimal. */
    static Path pcap(Map options = [:], Path file, List<List> records) {
        byte[] link = (options.link == null ? '0' * 24 + '0800' : options.link).decodeHex()
        def out = ByteBuffer.allocate(24 + records.sum(0) { 16 + link.length + it[1].length })
                .order(options.big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
        out.putInt((int) (options.nanos ? 0xa1b23c4d : 0xa1b2c3d4)).putShort((short) 2).putShort((short) 4).putLong(0)
                .putInt(65_535).putInt(options.type == null ? 1 : options.type)
        for (record in records) {
            def (time, packet) = record
            out.putInt(time as int).putInt(Math.round((time - (time as int)) * (options.nanos ? 1e9 : 1e6)) as int)
            out.putInt(link.length + packet.length).putInt(link.length + packet.length).put(link).put(packet)
        }
        file.tap { bytes = out.array() }
    }
}
