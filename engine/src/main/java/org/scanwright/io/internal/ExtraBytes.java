package org.scanwright.io.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Describes the columns that a LAS point has beyond its format's own fields. */
final class ExtraBytes {
    /** Before the name of a column that has a field in the format too, but whose values do not all fit there. */
    private static final String EXACT = "exact_";

    private static final int DESCRIPTOR_BYTES = 192;
    private static final int NAME_AT = 4;
    private static final int NAME_BYTES = 32;
    private static final int NO_DATA_AT = 40;
    private static final int SCALE_AT = 112;
    private static final int OFFSET_AT = 136;
    private static final int HAS_NO_DATA = 1;
    private static final int HAS_SCALE = 8;
    private static final int HAS_OFFSET = 16;

    /** By their codes from 1 on. Codes 11 to 30 are pairs and triples of them, and 0 is bytes without a meaning. */
    private static final List<NumberType> TYPES = List.of(
            NumberType.UCHAR,
            NumberType.CHAR,
            NumberType.USHORT,
            NumberType.SHORT,
            NumberType.UINT,
            NumberType.INT,
            NumberType.ULONG,
            NumberType.LONG,
            NumberType.FLOAT,
            NumberType.DOUBLE);

    private ExtraBytes() {}

    /** A format's own fields followed by those of the extra bytes, whose exact values replace their namesakes. */
    static List<Field> read(List<Field> own, ByteBuffer descriptors, LasHeader header) {
        List<Field> extra = new ArrayList<>();
        int offset = header.points().bytes();
        for (int at = 0;
                at + DESCRIPTOR_BYTES <= descriptors.limit() && offset < header.pointBytes();
                at += DESCRIPTOR_BYTES) {
            int code = Byte.toUnsignedInt(descriptors.get(at + 2));
            int flags = Byte.toUnsignedInt(descriptors.get(at + 3));
            String name = LasRecords.text(descriptors, at + NAME_AT, NAME_BYTES);
            NumberType type = code == 0 ? NumberType.UCHAR : TYPES.get((code - 1) % TYPES.size());
            int count = code == 0 ? flags : (code - 1) / TYPES.size() + 1;
            if (code > 3 * TYPES.size() || offset + count * type.bytes > header.pointBytes()) {
                throw header.fault(
                        LasHeader.POINT_BYTES_AT,
                        "the extra bytes " + TextLines.quote(name) + ", of type " + code + ", do not fit in a point of "
                                + header.pointBytes() + " bytes");
            }
            List<Field> series = Field.series(name, offset, type, count);
            for (int i = 0; i < count; i++) {
                extra.add(code == 0 ? series.get(i) : described(series.get(i), descriptors, at + 8 * i, flags));
            }
            offset += count * type.bytes;
        }
        extra.addAll(Field.series("extra", offset, NumberType.UCHAR, header.pointBytes() - offset));
        List<Field> fields = new ArrayList<>(own);
        for (Field field : extra) {
            int namesake =
                    own.stream().map(other -> EXACT + other.column()).toList().indexOf(field.column());
            if (namesake >= 0) {
                fields.set(namesake, field.named(own.get(namesake).column()));
            } else {
                fields.add(field);
            }
        }
        return fields;
    }

    private static Field described(Field field, ByteBuffer descriptors, int at, int flags) {
        char kind = field.type().kind();
        double noData =
                NumberType.of(String.valueOf(kind), Double.BYTES).orElseThrow().get(descriptors, at + NO_DATA_AT);
        return field.scaled(
                        (flags & HAS_SCALE) != 0 ? descriptors.getDouble(at + SCALE_AT) : 1,
                        (flags & HAS_OFFSET) != 0 ? descriptors.getDouble(at + OFFSET_AT) : 0)
                .withNoData(
                        (flags & HAS_NO_DATA) == 0
                                ? Double.NaN
                                : field.type() == NumberType.FLOAT ? (float) noData : noData);
    }

    /** {@code own} names the columns that the point format has fields for. */
    static byte[] describe(List<Field> fields, Set<String> own) {
        List<String> names = ColumnNames.asWords(
                fields.stream()
                        .map(field -> (own.contains(field.column()) ? EXACT : "") + field.column())
                        .toList(),
                NAME_BYTES - 1);
        ByteBuffer descriptors = ByteBuffer.allocate(DESCRIPTOR_BYTES * fields.size());
        for (int i = 0; i < fields.size(); i++) {
            descriptors.put(i * DESCRIPTOR_BYTES + 2, (byte)
                    (TYPES.indexOf(fields.get(i).type()) + 1));
            descriptors.put(i * DESCRIPTOR_BYTES + NAME_AT, names.get(i).getBytes(StandardCharsets.US_ASCII));
        }
        return descriptors.array();
    }
}
