package org.scanwright.io.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.cloud.Crs;
import org.scanwright.cloud.Provenance;

/** The variable-length records of a LAS file that Scanwright knows: its coordinate system, extra bytes, compression and scans. */
final class LasRecords {
    private static final int HEADER_BYTES = 54;
    private static final int LATE_HEADER_BYTES = 60;
    private static final int LONGEST = 0xffff;
    private static final int LONGEST_READ = 1 << 24;

    /** A record's kind, by its owner and number. */
    enum Kind {
        WKT("LASF_Projection", 2112),
        GEO_KEYS("LASF_Projection", 34735),
        GEO_DOUBLES("LASF_Projection", 34736),
        GEO_TEXT("LASF_Projection", 34737),
        EXTRA_BYTES("LASF_Spec", 4),
        LASZIP("laszip encoded", 22204),
        PROVENANCE("Scanwright", 1);

        private final String owner;
        private final int number;

        Kind(String owner, int number) {
            this.owner = owner;
            this.number = number;
        }
    }

    private final Map<Kind, ByteBuffer> contents = new EnumMap<>(Kind.class);

    /** Reads those before the points, and those after them. */
    static LasRecords read(LasHeader header, FileHead head, BinaryInput in) {
        LasRecords records = new LasRecords();
        records.readRun(in, header.size(), header.recordCount(), header.pointsStart(), HEADER_BYTES);
        records.readRun(in, header.lateRecordsStart(), header.lateRecordCount(), head.size, LATE_HEADER_BYTES);
        return records;
    }

    private void readRun(BinaryInput in, long start, long count, long end, int headerBytes) {
        long at = start;
        for (long record = 0; record < count; record++) {
            long length = -1;
            if (at >= 0 && at <= end - headerBytes) {
                in.seek(at);
                ByteBuffer header = in.take(headerBytes);
                length = headerBytes == HEADER_BYTES ? header.getChar(20) : header.getLong(20);
                if (length >= 0 && length <= Math.min(end - at - headerBytes, LONGEST_READ)) {
                    keep(text(header, 2, 16), header.getChar(18), in, (int) length);
                }
            }
            if (length < 0 || length > end - at - headerBytes) {
                throw in.fault(
                        at,
                        "the header's variable-length record " + (record + 1) + " of " + count
                                + " does not fit before byte " + end
                                + ". The file is cut short, or its header is damaged");
            }
            at += headerBytes + length;
        }
    }

    private void keep(String owner, int number, BinaryInput in, int length) {
        for (Kind kind : Kind.values()) {
            if (kind.number == number && kind.owner.equals(owner)) {
                contents.put(kind, in.take(length));
            }
        }
    }

    /** Text that is padded with zeros. */
    static String text(ByteBuffer bytes, int at, int length) {
        return StringUtils.substringBefore(
                        new String(bytes.array(), bytes.arrayOffset() + at, length, StandardCharsets.UTF_8), 0)
                .strip();
    }

    /** Empty if the file has no such record. */
    ByteBuffer get(Kind kind) {
        return contents.getOrDefault(kind, ByteBuffer.allocate(0));
    }

    Provenance provenance() {
        return Provenance.parse(
                text(get(Kind.PROVENANCE), 0, get(Kind.PROVENANCE).limit()).lines());
    }

    Optional<Crs> crs() {
        String wkt = text(get(Kind.WKT), 0, get(Kind.WKT).limit());
        ByteBuffer keys = get(Kind.GEO_KEYS);
        ByteBuffer doubles = get(Kind.GEO_DOUBLES);
        Crs crs = new Crs(
                wkt,
                IntStream.range(0, keys.limit() / 2)
                        .mapToObj(i -> (int) keys.getChar(2 * i))
                        .toList(),
                IntStream.range(0, doubles.limit() / 8)
                        .mapToObj(i -> doubles.getDouble(8 * i))
                        .toList(),
                new String(get(Kind.GEO_TEXT).array(), StandardCharsets.ISO_8859_1));
        return wkt.isEmpty() && crs.geoKeys().isEmpty() ? Optional.empty() : Optional.of(crs);
    }

    /** Empty content adds no record. */
    void put(Kind kind, byte[] content) {
        if (content.length > LONGEST) {
            throw new IllegalArgumentException(
                    kind == Kind.EXTRA_BYTES
                            ? "LAS has room for 341 extra columns. Pick some with the option columns"
                            : "the coordinate system is longer than the 65,535 bytes that LAS has room for");
        }
        if (content.length > 0) {
            contents.put(kind, ByteBuffer.wrap(content));
        }
    }

    /** The point formats from 6 on allow well-known text alone. */
    void put(Crs crs, boolean modern) {
        put(Kind.WKT, (crs.wkt().isEmpty() ? "" : crs.wkt() + "\0").getBytes(StandardCharsets.UTF_8));
        if (!modern) {
            ByteBuffer keys = ByteBuffer.allocate(2 * crs.geoKeys().size()).order(ByteOrder.LITTLE_ENDIAN);
            crs.geoKeys().forEach(key -> keys.putShort(key.shortValue()));
            put(Kind.GEO_KEYS, keys.array());
            ByteBuffer doubles =
                    ByteBuffer.allocate(8 * crs.geoDoubles().size()).order(ByteOrder.LITTLE_ENDIAN);
            crs.geoDoubles().forEach(doubles::putDouble);
            put(Kind.GEO_DOUBLES, doubles.array());
            put(Kind.GEO_TEXT, crs.geoText().getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    int count() {
        return contents.size();
    }

    /** As they stand between the header and the points. */
    byte[] toBytes() {
        int size = contents.values().stream()
                .mapToInt(content -> HEADER_BYTES + content.limit())
                .sum();
        ByteBuffer all = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
        contents.forEach((kind, content) -> {
            int at = all.position();
            all.put(at + 2, kind.owner.getBytes(StandardCharsets.US_ASCII));
            all.putChar(at + 18, (char) kind.number).putChar(at + 20, (char) content.limit());
            all.position(at + HEADER_BYTES).put(content.slice(0, content.limit()));
        });
        return all.array();
    }
}
