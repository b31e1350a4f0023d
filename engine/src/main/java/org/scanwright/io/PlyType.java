package org.scanwright.io;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The number types of PLY, each under its classic name and its sized one. */
enum PlyType {
    CHAR("int8", 1),
    UCHAR("uint8", 1),
    SHORT("int16", 2),
    USHORT("uint16", 2),
    INT("int32", 4),
    UINT("uint32", 4),
    LONG("int64", 8),
    ULONG("uint64", 8),
    FLOAT("float32", 4),
    DOUBLE("float64", 8);

    final int bytes;
    private final String sizedName;

    PlyType(String sizedName, int bytes) {
        this.sizedName = sizedName;
        this.bytes = bytes;
    }

    static Optional<PlyType> named(String name) {
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(name) || type.sizedName.equalsIgnoreCase(name))
                .findFirst();
    }

    double get(ByteBuffer from) {
        return switch (this) {
            case CHAR -> from.get();
            case UCHAR -> Byte.toUnsignedInt(from.get());
            case SHORT -> from.getShort();
            case USHORT -> Short.toUnsignedInt(from.getShort());
            case INT -> from.getInt();
            case UINT -> (double) Integer.toUnsignedLong(from.getInt());
            case LONG -> (double) from.getLong();
            case ULONG -> {
                long bits = from.getLong();
                yield (double) bits + (bits < 0 ? 0x1p64 : 0);
            }
            case FLOAT -> from.getFloat();
            case DOUBLE -> from.getDouble();
        };
    }
}
