package org.scanwright.io

import java.nio.ByteBuffer
import java.nio.ByteOrder
import java.nio.file.Files
import java.nio.file.Path

/** Makes and takes apart LAS files by the specification's byte offsets. */
class LasBytes {
    final ByteBuffer bytes

    LasBytes(Path file) {
        bytes = ByteBuffer.wrap(file.bytes).order(ByteOrder.LITTLE_ENDIAN)
    }

    static ByteBuffer buffer(int size) {
        ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN)
    }

    /**
     * Three points of format 1 or 6, each filled in by the closure. Options: minor, format, encoding, sourceId, the
     * number of extra bytes, and records and late ones as lists of [owner, number, content].
     */
    static Path write(Map options, Path file, Closure fill = { point, number -> }) {
        int minor = options.minor ?: 4
        int format = options.format ?: (minor == 4 ? 6 : 1)
        int size = [2: 227, 3: 235, 4: 375][minor]
        int pointBytes = (format == 6 ? 30 : 28) + (options.extra ?: 0)
        def out = buffer(1 << 17).put('LASF'.bytes).putShort((options.sourceId ?: 0) as short)
                .putShort((options.encoding ?: 0) as short).put(24, [1, minor] as byte[]).position(size)
        options.records.each { putRecord(out, 54, *it) }
        out.putShort(94, size as short).putInt(96, out.position()).putInt(100, options.records?.size() ?: 0)
                .put(104, format as byte).putShort(105, pointBytes as short).putInt(107, 3)
        3.times { number ->
            out.putDouble(131 + 8 * number, options.scale ?: 0.01d)
            def point = buffer(pointBytes).putInt(0, number * (options.stride ?: 100))
            fill(point, number)
            out.put(point.array())
        }
        if (options.late) {
            out.putLong(235, out.position()).putInt(243, options.late.size())
            options.late.each { putRecord(out, 60, *it) }
        }
        Files.write(file, Arrays.copyOf(out.array(), out.position()))
    }

    private static void putRecord(ByteBuffer out, int headerBytes, String owner, int number, byte[] content) {
        out.put(buffer(headerBytes).put(2, owner.bytes).putShort(18, number as short).putInt(20, content.length))
                .put(content)
    }

    static List keys(Map<Integer, Integer> codes) {
        def directory = buffer(8 + 8 * codes.size())
        ([1, 1, 0, codes.size()] + codes.collectMany { key, code -> [key, 0, 1, code] })
                .each { directory.putShort(it as short) }
        ['LASF_Projection', 34735, directory.array()]
    }

    /** A record with one descriptor of extra bytes. */
    static List attribute(Map options = [:], String name, int type) {
        int flags = (options.noData ? 1 : 0) + (options.scale ? 8 : 0)
        ['LASF_Spec', 4, buffer(192).put(2, [type, flags] as byte[]).put(4, name.bytes)
                .putLong(40, options.noData ?: 0).putDouble(112, options.scale ?: 0).array()]
    }

    int getMinor() {
        bytes.get(25)
    }

    int getFormat() {
        bytes.get(104) & 63
    }

    int getEncoding() {
        bytes.get(6)
    }

    List<ByteBuffer> getPoints() {
        int size = bytes.getShort(105)
        (0..<(minor == 4 ? bytes.getInt(247) : bytes.getInt(107))).collect {
            bytes.slice(bytes.getInt(96) + it * size, size).order(ByteOrder.LITTLE_ENDIAN)
        }
    }

    /** The content of those before the points, by their numbers. */
    Map<Integer, byte[]> getRecords() {
        int at = bytes.getShort(94)
        (0..<bytes.getInt(100)).collectEntries {
            int start = at + 54
            at = start + (bytes.getChar(start - 34) as int)
            [bytes.getChar(start - 36) as int, Arrays.copyOfRange(bytes.array(), start, at)]
        }
    }

    Map<Integer, Integer> getKeys() {
        def directory = ByteBuffer.wrap(records[34735]).order(ByteOrder.LITTLE_ENDIAN)
        (1..directory.getShort(6)).collectEntries { key ->
            [directory.getShort(8 * key), directory.getShort(8 * key + 6)]*.intValue()
        }
    }

    String getWkt() {
        new String(records[2112], 'UTF-8').trim()
    }
}
