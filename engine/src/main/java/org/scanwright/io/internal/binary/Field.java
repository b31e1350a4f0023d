package org.scanwright.io.internal.binary;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Where and how a column lies in a little-endian binary record. Its value is the stored number times {@code step},
 * plus {@code origin}.
 *
 * @param bits if above 0, the field takes only so many bits of its byte, from {@code lowBit} up
 * @param noData a stored number that stands for NaN; NaN if there is none
 * @param excess what becomes of a value that it cannot hold
 */
public record Field(
        String column,
        int offset,
        NumberType type,
        int lowBit,
        int bits,
        double step,
        double origin,
        double noData,
        Excess excess) {
    /** What a field of whole numbers does with other values. */
    public enum Excess {
        REFUSED,
        ZERO,
        /** The nearer of its limits, and 0 for NaN. */
        NEAREST,
        /** As many of a set of flags as it has room for. */
        LOW_BITS,
        /** There are none: it takes the bytes of a {@link StoredColumn} that is laid out like it. */
        COPIED,
        /** All values are nanowatts, and are stored as 4,000 steps for each factor of ten above a femtowatt. */
        LOGARITHM
    }

    // Views of the bytes, which check less at each call than a ByteBuffer's own methods.
    private static final VarHandle DOUBLES =
            MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

    /** A number plus this is rounded to a whole one, which then stands in the low bits of the sum. */
    private static final double ROUNDER = 0x1.8p52;

    public static Field of(String column, int offset, NumberType type) {
        return new Field(column, offset, type, 0, 0, 1, 0, Double.NaN, Excess.REFUSED);
    }

    public static Field ofBits(String column, int offset, int lowBit, int bits) {
        return new Field(column, offset, NumberType.UCHAR, lowBit, bits, 1, 0, Double.NaN, Excess.REFUSED);
    }

    /** For a value that has several parts. More than one are told apart as name_0, name_1 and so on. */
    public static List<Field> series(String name, int offset, NumberType type, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> of(count == 1 ? name : name + "_" + i, offset + i * type.bytes, type))
                .toList();
    }

    public Field scaled(double newStep, double newOrigin) {
        return new Field(column, offset, type, lowBit, bits, newStep, newOrigin, noData, excess);
    }

    public Field withNoData(double stored) {
        return new Field(column, offset, type, lowBit, bits, step, origin, stored, excess);
    }

    public Field named(String newColumn) {
        return new Field(newColumn, offset, type, lowBit, bits, step, origin, noData, excess);
    }

    public Field at(int newOffset) {
        return new Field(column, newOffset, type, lowBit, bits, step, origin, noData, excess);
    }

    public Field with(Excess newExcess) {
        return new Field(column, offset, type, lowBit, bits, step, origin, noData, newExcess);
    }

    public Field madeLenient() {
        return with(Excess.ZERO);
    }

    /** True if the same bytes mean the same value in both. */
    boolean storesLike(Field other) {
        return at(0).with(Excess.COPIED).equals(other.at(0).with(Excess.COPIED));
    }

    public int end() {
        return offset + type.bytes;
    }

    public double least() {
        return type.least() * step + origin;
    }

    public double most() {
        return mostStored() * step + origin;
    }

    private double mostStored() {
        return bits > 0 ? (1 << bits) - 1 : type.most();
    }

    public double[] read(ByteBuffer records, int recordBytes) {
        double[] values = new double[records.limit() / recordBytes];
        // 255 * 257 / 257 is 255, but times the reciprocal it need not be.
        double perUnit = Math.rint(1 / step);
        boolean divides = step == 1 / perUnit;
        for (int point = 0; point < values.length; point++) {
            double stored = type.get(records, point * recordBytes + offset);
            if (bits > 0) {
                stored = (int) stored >> lowBit & ((1 << bits) - 1);
            }
            values[point] = stored == noData ? Double.NaN : (divides ? stored / perUnit : stored * step) + origin;
        }
        return values;
    }

    /**
     * Writes the values from {@code from} up to {@code end} into records that start as zeros. Integers are rounded.
     *
     * @return the place of a value that it could not hold, or -1
     */
    int write(double[] values, int from, int end, byte[] records, int recordBytes) {
        if (type == NumberType.DOUBLE) {
            for (int point = from, at = offset; point < end; point++, at += recordBytes) {
                DOUBLES.set(records, at, values[point] - origin);
            }
            return -1;
        }
        if (type == NumberType.FLOAT) {
            for (int point = from, at = offset; point < end; point++, at += recordBytes) {
                INTS.set(records, at, Float.floatToRawIntBits((float) values[point]));
            }
            return -1;
        }
        return writeWhole(values, from, end, records, recordBytes);
    }

    private int writeWhole(double[] values, int from, int end, byte[] records, int recordBytes) {
        long least = (long) type.least();
        long most = (long) mostStored();
        double perUnit = 1 / step;
        int bytes = type.bytes;
        for (int point = from, at = offset; point < end; point++, at += recordBytes) {
            // NaN and huge values come out far beyond any field's limits.
            long stored = Double.doubleToRawLongBits((excess == Excess.LOGARITHM
                                    ? Math.min((double) most, 4000 * (FastMath.log10(values[point]) + 6))
                                    : (values[point] - origin) * perUnit)
                            + ROUNDER)
                    - Double.doubleToRawLongBits(ROUNDER);
            if (stored < least || stored > most) {
                if (excess == Excess.REFUSED) {
                    return point;
                }
                stored = substitute(values[point], least, most);
            }
            if (bytes == Integer.BYTES) {
                INTS.set(records, at, (int) stored);
            } else if (bytes == Short.BYTES) {
                SHORTS.set(records, at, (short) stored);
            } else {
                records[at] |= (byte) (stored << lowBit);
            }
        }
        return -1;
    }

    private long substitute(double value, long least, long most) {
        return switch (excess) {
            case NEAREST -> Math.max(least, Math.min(most, Math.round((value - origin) / step)));
            case LOW_BITS -> (long) value & most;
            default -> 0;
        };
    }
}
