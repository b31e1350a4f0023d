package org.scanwright.io.internal.cloud.las;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.io.internal.binary.Field;
import org.scanwright.io.internal.binary.NumberType;

/** One of LAS's point formats, 0 to 10. Those from 6 on came with version 1.4, and have another first part. */
public record LasPoints(int format) {
    static final int HIGHEST_FORMAT = 10;
    /** Times this, a colour's level from 0 to 255 fills 16 bits. */
    public static final int FULL_LEVEL = 257;

    static final String CLASS_FLAGS = "classFlags";
    static final String NIR = "nir";
    static final String SCAN_ANGLE = Columns.SCAN_ANGLE;
    static final String POINT_SOURCE = "pointSource";
    static final String SCANNER_CHANNEL = "scannerChannel";

    /** Many files leave these at 0, and are then read without them. */
    static final Set<String> MINOR = Set.of(
            SCAN_ANGLE, POINT_SOURCE, SCANNER_CHANNEL, "userData", CLASS_FLAGS, "scanDirection", "edgeOfFlightLine");

    private static final int RETURNS_AT = 14;

    static LasPoints holding(boolean modern, boolean time, boolean color, boolean nir) {
        return new LasPoints(modern ? (color ? (nir ? 8 : 7) : 6) : (time ? 1 : 0) + (color ? 2 : 0));
    }

    /** True if some colour lies between the levels of a byte. */
    static boolean hasFineColors(CloudLayout layout) {
        return layout.hasColor()
                && !Columns.COLOR.stream()
                        .allMatch(channel -> layout.range(channel).whole());
    }

    boolean isModern() {
        return format >= 6;
    }

    boolean hasTime() {
        return format != 0 && format != 2;
    }

    boolean hasColor() {
        return Set.of(2, 3, 5, 7, 8, 10).contains(format);
    }

    boolean hasNir() {
        return format == 8 || format == 10;
    }

    boolean hasWaves() {
        return Set.of(4, 5, 9, 10).contains(format);
    }

    private int colorAt() {
        return isModern() ? 30 : hasTime() ? 28 : 20;
    }

    /** Without extra bytes. */
    int bytes() {
        return colorAt() + (hasColor() ? 6 : 0) + (hasNir() ? 2 : 0) + (hasWaves() ? 29 : 0);
    }

    /** 0 if the format has none. */
    double time(ByteBuffer records, int record) {
        return hasTime() ? records.getDouble(record + colorAt() - Double.BYTES) : 0;
    }

    int returnNumber(ByteBuffer records, int record) {
        return records.get(record + RETURNS_AT) & (isModern() ? 15 : 7);
    }

    /** Raises a record's return number to 1, and its number of returns to the return number, if they are lower. */
    void mendReturns(ByteBuffer records, int record) {
        int bits = isModern() ? 4 : 3;
        int stored = Byte.toUnsignedInt(records.get(record + RETURNS_AT));
        int number = Math.max(1, returnNumber(records, record));
        int count = Math.max(number, stored >> bits & ((1 << bits) - 1));
        records.put(record + RETURNS_AT, (byte) (stored >> (2 * bits) << (2 * bits) | count << bits | number));
    }

    List<Field> positions(Vector3dc scale, Vector3dc offset) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Field.of(Columns.POSITION.get(axis), 4 * axis, NumberType.INT)
                        .scaled(scale.get(axis), offset.get(axis)))
                .toList();
    }

    /** All fields but the position and the wave packet. A colour's level is stored times {@code colorFactor}. */
    List<Field> attributes(int colorFactor) {
        int returnBits = isModern() ? 4 : 3;
        List<Field> fields = new ArrayList<>(List.of(
                Field.of(Columns.INTENSITY, 12, NumberType.USHORT),
                Field.ofBits(Columns.RETURN_NUMBER, RETURNS_AT, 0, returnBits),
                Field.ofBits(Columns.RETURN_COUNT, RETURNS_AT, returnBits, returnBits),
                isModern() ? Field.of(Columns.LABEL, 16, NumberType.UCHAR) : Field.ofBits(Columns.LABEL, 15, 0, 5)));
        if (hasTime()) {
            fields.add(Field.of(Columns.TIME, colorAt() - Double.BYTES, NumberType.DOUBLE));
        }
        for (int channel = 0; channel < 3 && hasColor(); channel++) {
            fields.add(Field.of(Columns.COLOR.get(channel), colorAt() + 2 * channel, NumberType.USHORT)
                    .scaled(1.0 / colorFactor, 0));
        }
        if (hasNir()) {
            fields.add(Field.of(NIR, colorAt() + 6, NumberType.USHORT));
        }
        int flagsAt = isModern() ? 15 : RETURNS_AT;
        fields.addAll(List.of(
                isModern()
                        ? Field.of(SCAN_ANGLE, 18, NumberType.SHORT).scaled(Math.toRadians(0.006), 0)
                        : Field.of(SCAN_ANGLE, 16, NumberType.CHAR).scaled(Math.toRadians(1), 0),
                Field.of(POINT_SOURCE, isModern() ? 20 : 18, NumberType.USHORT),
                Field.of("userData", 17, NumberType.UCHAR),
                isModern() ? Field.ofBits(CLASS_FLAGS, 15, 0, 4) : Field.ofBits(CLASS_FLAGS, 15, 5, 3),
                Field.ofBits("scanDirection", flagsAt, 6, 1),
                Field.ofBits("edgeOfFlightLine", flagsAt, 7, 1)));
        if (isModern()) {
            fields.add(Field.ofBits(SCANNER_CHANNEL, 15, 4, 2));
        }
        return fields;
    }
}
