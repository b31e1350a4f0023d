package org.scanwright.io;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where and how a column lies in a little-endian binary record. Its value is the stored number times {@code step},
 * plus {@code origin}.
 *
 * @param bits if above 0, the field takes only so many bits of its byte, from {@code lowBit} up
 * @param noData a stored number that stands for NaN; NaN if there is none
 * @param lenient true if a value that it cannot hold may be written as 0
 */
record Field(
        String column,
        int offset,
        NumberType type,
        int lowBit,
        int bits,
        double step,
        double origin,
        double noData,
        boolean lenient) {
    static Field of(String column, int offset, NumberType type) {
        return new Field(column, offset, type, 0, 0, 1, 0, Double.NaN, false);
    }

    static Field ofBits(String column, int offset, int lowBit, int bits) {
        return new Field(column, offset, NumberType.UCHAR, lowBit, bits, 1, 0, Double.NaN, false);
    }

    /** For a value that has several parts. More than one are told apart as name_0, name_1 and so on. */
    static List<Field> series(String name, int offset, NumberType type, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> of(count == 1 ? name : name + "_" + i, offset + i * type.bytes, type))
                .toList();
    }

    Field scaled(double newStep, double newOrigin) {
        return new Field(column, offset, type, lowBit, bits, newStep, newOrigin, noData, lenient);
    }

    Field withNoData(double stored) {
        return new Field(column, offset, type, lowBit, bits, step, origin, stored, lenient);
    }

    Field named(String newColumn) {
        return new Field(newColumn, offset, type, lowBit, bits, step, origin, noData, lenient);
    }

    Field madeLenient() {
        return new Field(column, offset, type, lowBit, bits, step, origin, noData, true);
    }

    int end() {
        return offset + type.bytes;
    }

    double least() {
        return type.least() * step + origin;
    }

    double most() {
        return mostStored() * step + origin;
    }

    private double mostStored() {
        return bits > 0 ? (1 << bits) - 1 : type.most();
    }

    double[] read(ByteBuffer records, int recordBytes) {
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
    int write(double[] values, int from, int end, ByteBuffer records, int recordBytes) {
        if (type == NumberType.DOUBLE) {
            for (int point = from, at = offset; point < end; point++, at += recordBytes) {
                records.putDouble(at, values[point]);
            }
            return -1;
        }
        if (type == NumberType.FLOAT) {
            for (int point = from, at = offset; point < end; point++, at += recordBytes) {
                records.putFloat(at, (float) values[point]);
            }
            return -1;
        }
        return writeWhole(values, from, end, records, recordBytes);
    }

    private int writeWhole(double[] values, int from, int end, ByteBuffer records, int recordBytes) {
        double least = type.least();
        double most = mostStored();
        double perUnit = 1 / step;
        int bytes = type.bytes;
        for (int point = from, at = offset; point < end; point++, at += recordBytes) {
            double stored = Math.rint((values[point] - origin) * perUnit);
            if (!(stored >= least && stored <= most)) {
                if (lenient) {
                    continue;
                }
                return point;
            }
            if (bytes == Integer.BYTES) {
                records.putInt(at, (int) (long) stored);
            } else if (bytes == Short.BYTES) {
                records.putShort(at, (short) (long) stored);
            } else {
                records.put(at, (byte) (records.get(at) | (long) stored << lowBit));
            }
        }
        return -1;
    }
}
