package org.scanwright.io.internal.binary;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The number types of binary files, each under PLY's classic name and its sized one. */
public enum NumberType {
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

    public final int bytes;
    private final String sizedName;

    NumberType(String sizedName, int bytes) {
        this.sizedName = sizedName;
        this.bytes = bytes;
    }

    public static Optional<NumberType> named(String name) {
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(name) || type.sizedName.equalsIgnoreCase(name))
                .findFirst();
    }

    /** From a kind as {@link #kind} gives it, in either case, and a size. */
    public static Optional<NumberType> of(String kind, int bytes) {
        return Arrays.stream(values())
                .filter(type -> type.bytes == bytes && kind.equalsIgnoreCase(String.valueOf(type.kind())))
                .findFirst();
    }

    /** 'i' for a signed integer, 'u' for an unsigned one and 'f' for floating point. */
    public char kind() {
        return sizedName.charAt(0);
    }

    boolean isLong() {
        return this == LONG || this == ULONG;
    }

    double least() {
        return kind() == 'f' ? Double.NEGATIVE_INFINITY : kind() == 'u' ? 0 : -Math.pow(2, 8 * bytes - 1);
    }

    public double most() {
        return kind() == 'f' ? Double.POSITIVE_INFINITY : Math.pow(2, 8 * bytes) - 1 + least();
    }

    /** Reads at the buffer's position, and moves on. */
    public double get(ByteBuffer from) {
        int at = from.position();
        return get(from.position(at + bytes), at);
    }

    public double get(ByteBuffer from, int at) {
        return switch (this) {
            case CHAR -> from.get(at);
            case UCHAR -> Byte.toUnsignedInt(from.get(at));
            case SHORT -> from.getShort(at);
            case USHORT -> Short.toUnsignedInt(from.getShort(at));
            case INT -> from.getInt(at);
            case UINT -> (double) Integer.toUnsignedLong(from.getInt(at));
            case LONG -> (double) from.getLong(at);
            case ULONG -> {
                long bits = from.getLong(at);
                yield (double) bits + (bits < 0 ? 0x1p64 : 0);
            }
            case FLOAT -> from.getFloat(at);
            case DOUBLE -> from.getDouble(at);
        };
    }
}
