package org.scanwright.io.internal.cloud.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.scanwright.io.internal.binary.Field;
import org.scanwright.io.internal.binary.NumberType;
import org.scanwright.io.internal.binary.RecordLayout;
import org.scanwright.io.internal.text.TextLines;

/** Describes the columns that a LAS point has beyond its format's own fields. */
final class ExtraBytes {
    /** Before the name of a column that has a field in the format too, but whose values do not all fit there. */
    static final String EXACT = "exact_";

    static final int DESCRIPTOR_BYTES = 192;
    static final int NAME_BYTES = 32;
    private static final int TYPE_AT = 2;
    private static final int OPTIONS_AT = 3;
    private static final int NAME_AT = 4;
    private static final int NO_DATA_AT = 40;
    private static final int SCALE_AT = 112;
    private static final int OFFSET_AT = 136;
    private static final int HAS_NO_DATA = 1;
    private static final int HAS_LIMITS = 2 | 4;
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

    /** One descriptor as a file holds it, and a field for each of its values. */
    record Attribute(ByteBuffer descriptor, List<Field> fields) {
        /** Without a scale, an offset or a text. */
        static Attribute plain(String name, Field field) {
            return new Attribute(
                    ByteBuffer.allocate(DESCRIPTOR_BYTES)
                            .put(TYPE_AT, (byte) (TYPES.indexOf(field.type()) + 1))
                            .put(NAME_AT, name.getBytes(StandardCharsets.US_ASCII)),
                    List.of(field));
        }

        String name() {
            return LasRecords.text(descriptor, NAME_AT, NAME_BYTES);
        }

        List<String> columns() {
            return fields.stream().map(Field::column).toList();
        }

        /** True if its name and type are all that it tells. */
        boolean isPlain() {
            return fields.size() == 1
                    && descriptor.get(OPTIONS_AT) == 0
                    && LasRecords.text(descriptor, DESCRIPTOR_BYTES - NAME_BYTES, NAME_BYTES)
                            .isEmpty();
        }

        private Attribute withoutLimits() {
            ByteBuffer copy = ByteBuffer.allocate(DESCRIPTOR_BYTES).put(0, descriptor, 0, DESCRIPTOR_BYTES);
            return copy.get(TYPE_AT) == 0
                    ? this
                    : new Attribute(copy.put(OPTIONS_AT, (byte) (copy.get(OPTIONS_AT) & ~HAS_LIMITS)), fields);
        }
    }

    /** All fields of a file's points, and the attributes behind those that are not the format's own. */
    final List<Field> fields;

    final List<Attribute> attributes = new ArrayList<>();

    /** The exact values in extra bytes replace their namesakes among the format's {@code own} fields. Those that are {@code unused} are left out. */
    ExtraBytes(List<Field> own, List<Field> unused, ByteBuffer descriptors, LasHeader header) {
        fields = new ArrayList<>(own);
        List<String> exactNames =
                own.stream().map(field -> EXACT + field.column()).toList();
        List<Attribute> described = new ArrayList<>();
        int offset = header.points().bytes();
        for (int at = 0;
                at + DESCRIPTOR_BYTES <= descriptors.limit() && offset < header.pointBytes();
                at += DESCRIPTOR_BYTES) {
            ByteBuffer descriptor = descriptors.slice(at, DESCRIPTOR_BYTES).order(descriptors.order());
            List<Field> series = fieldsOf(descriptor, offset, header);
            int namesake = series.size() == 1 ? exactNames.indexOf(series.get(0).column()) : -1;
            if (namesake >= 0) {
                fields.set(namesake, series.get(0).named(own.get(namesake).column()));
            } else if (!series.isEmpty()) {
                described.add(new Attribute(descriptor, series));
            }
            offset += bytesOf(descriptors, at);
        }
        fields.removeAll(unused);
        int first = fields.size();
        described.forEach(attribute -> fields.addAll(attribute.fields));
        fields.addAll(Field.series("extra", offset, NumberType.UCHAR, header.pointBytes() - offset));
        List<Field> named =
                RecordLayout.withDistinctNames(fields, header.pointBytes()).fields();
        Collections.copy(fields, named);
        for (Attribute attribute : described) {
            attributes.add(new Attribute(attribute.descriptor, named.subList(first, first + attribute.fields.size())));
            first += attribute.fields.size();
        }
    }

    /** Some programs add a record for their own bytes, and others a new record for all of them. */
    static ByteBuffer descriptors(List<ByteBuffer> records, LasHeader header, Consumer<String> warnings) {
        ByteBuffer all = ByteBuffer.allocate(
                        records.stream().mapToInt(ByteBuffer::limit).sum())
                .order(ByteOrder.LITTLE_ENDIAN);
        records.forEach(record -> all.put(record.slice(0, record.limit() / DESCRIPTOR_BYTES * DESCRIPTOR_BYTES)));
        all.flip();
        int room = header.pointBytes() - header.points().bytes();
        if (records.size() < 2 || bytesOf(all) <= room) {
            return all;
        }
        ByteBuffer last = records.get(records.size() - 1);
        if (bytesOf(last) != room) {
            warnings.accept("its " + records.size() + " records of extra bytes describe more bytes than a point has. "
                    + "Only the last one was used, and its columns may be wrong");
        }
        return last;
    }

    private static int bytesOf(ByteBuffer descriptors) {
        int bytes = 0;
        for (int at = 0; at + DESCRIPTOR_BYTES <= descriptors.limit(); at += DESCRIPTOR_BYTES) {
            bytes += bytesOf(descriptors, at);
        }
        return bytes;
    }

    private static int bytesOf(ByteBuffer descriptors, int at) {
        int code = Byte.toUnsignedInt(descriptors.get(at + TYPE_AT));
        int count = code == 0 ? Byte.toUnsignedInt(descriptors.get(at + OPTIONS_AT)) : (code - 1) / TYPES.size() + 1;
        return count * typeOf(code).bytes;
    }

    private static NumberType typeOf(int code) {
        return code == 0 ? NumberType.UCHAR : TYPES.get((code - 1) % TYPES.size());
    }

    private static List<Field> fieldsOf(ByteBuffer descriptor, int offset, LasHeader header) {
        int code = Byte.toUnsignedInt(descriptor.get(TYPE_AT));
        String name = LasRecords.text(descriptor, NAME_AT, NAME_BYTES);
        int bytes = bytesOf(descriptor, 0);
        if (code > 3 * TYPES.size() || offset + bytes > header.pointBytes()) {
            throw header.fault(
                    LasHeader.POINT_BYTES_AT,
                    "the extra bytes " + TextLines.quote(name) + ", of type " + code + ", do not fit in a point of "
                            + header.pointBytes() + " bytes");
        }
        List<Field> series = new ArrayList<>(Field.series(name, offset, typeOf(code), bytes / typeOf(code).bytes));
        for (int i = 0; i < series.size() && code != 0; i++) {
            series.set(i, described(series.get(i), descriptor, Double.BYTES * i));
        }
        return series;
    }

    private static Field described(Field field, ByteBuffer descriptor, int at) {
        int options = descriptor.get(OPTIONS_AT);
        char kind = field.type().kind();
        double noData =
                NumberType.of(String.valueOf(kind), Double.BYTES).orElseThrow().get(descriptor, at + NO_DATA_AT);
        double scale = descriptor.getDouble(at + SCALE_AT);
        // A scale of 0 would wipe out the values, and can only mean that none was set.
        return field.scaled(
                        (options & HAS_SCALE) != 0 && scale != 0 ? scale : 1,
                        (options & HAS_OFFSET) != 0 ? descriptor.getDouble(at + OFFSET_AT) : 0)
                .withNoData(
                        (options & HAS_NO_DATA) == 0
                                ? Double.NaN
                                : field.type() == NumberType.FLOAT ? (float) noData : noData);
    }

    /** For two clouds together. The least and the greatest value of one file need not hold for both. */
    static List<Attribute> merged(List<Attribute> first, List<Attribute> second) {
        List<String> known =
                first.stream().flatMap(own -> own.columns().stream()).toList();
        return Stream.concat(
                        first.stream().map(own -> second.contains(own) ? own : own.withoutLimits()),
                        second.stream().filter(other -> Collections.disjoint(other.columns(), known)))
                .toList();
    }
}
