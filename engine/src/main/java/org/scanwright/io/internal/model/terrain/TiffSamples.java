package org.scanwright.io.internal.model.terrain;

import java.nio.ByteOrder;
import java.util.Arrays;

/** Turns a row of a TIFF's decompressed bytes into numbers: it undoes the predictor, and knows the sample types. */
final class TiffSamples {
    private static final int UNSIGNED = 1;
    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int UNDEFINED = 4;
    private static final int NO_PREDICTOR = 1;
    private static final int HORIZONTAL = 2;
    private static final int FLOATING_POINT = 3;

    private final int bits;
    private final int format;
    private final int predictor;
    private final int width;
    private final int perPixel;
    private final boolean lowByteFirst;
    private boolean lowPlaneFirst;

    /** For rows of {@code width} pixels with {@code perPixel} samples each. */
    TiffSamples(TiffDirectory image, TiffCompression compression, int width, int perPixel) {
        this.width = width;
        this.perPixel = perPixel;
        bits = shared(image, TiffTag.BITS_PER_SAMPLE, 1);
        format = shared(image, TiffTag.SAMPLE_FORMAT, UNSIGNED);
        predictor = compression.takesPredictor() ? image.whole(TiffTag.PREDICTOR, NO_PREDICTOR) : NO_PREDICTOR;
        if (format < UNSIGNED || format > UNDEFINED) {
            throw image.fault("its samples have the format " + format
                    + ", and are not whole or real numbers. Convert them with gdal_translate -ot Float64");
        }
        if (bits < 1 || bits > Long.SIZE || (format == FLOAT && !isNarrowFloat() && bits % Float.SIZE != 0)) {
            throw image.fault("samples of " + bits + " bits cannot be read");
        }
        boolean known = predictor == HORIZONTAL || predictor == FLOATING_POINT;
        if (predictor != NO_PREDICTOR && !(known && bits % Byte.SIZE == 0)) {
            throw image.fault("predictor " + predictor + " cannot be undone for samples of " + bits + " bits");
        }
        // GDAL holds whole numbers of 24 bits in the order opposite to the file's.
        boolean opposite = bits == 24 && format != FLOAT;
        lowByteFirst = (image.tiff.order == ByteOrder.LITTLE_ENDIAN) != opposite;
    }

    private static int shared(TiffDirectory image, TiffTag tag, int otherwise) {
        if (Arrays.stream(image.numbers(tag)).distinct().count() > 1) {
            throw image.fault("its bands differ in " + tag + ", which cannot be read. Save the heights alone");
        }
        return image.whole(tag, otherwise);
    }

    boolean isNarrowFloat() {
        return format == FLOAT && (bits == 16 || bits == 24);
    }

    /** GDAL 3.6 reverses each float's bytes when it writes a big-endian file with the floating-point predictor. */
    boolean mayBeReversed() {
        return predictor == FLOATING_POINT && !lowByteFirst;
    }

    void reverse() {
        lowPlaneFirst = !lowPlaneFirst;
    }

    /** Each row begins on a new byte. */
    double rowBytes() {
        return Math.ceil((double) width * perPixel * bits / Byte.SIZE);
    }

    /** Writes one sample of each of the first {@code count} pixels of the row at {@code start}, which it may change. */
    void decode(byte[] block, int start, int sample, double[] into, int at, int count) {
        if (predictor == FLOATING_POINT) {
            int end = start + (int) rowBytes();
            for (int i = start + perPixel; i < end; i++) {
                block[i] = (byte) (block[i] + block[i - perPixel]);
            }
        }
        long sum = 0;
        for (int pixel = 0; pixel < count; pixel++) {
            long stored = stored(block, start, (long) pixel * perPixel + sample);
            sum = predictor == HORIZONTAL ? sum + stored : stored;
            into[at + pixel] = value(sum);
        }
    }

    private long stored(byte[] block, int start, long index) {
        long result = 0;
        int bytes = bits / Byte.SIZE;
        if (bits % Byte.SIZE != 0) {
            for (long bit = index * bits; bit < (index + 1) * bits; bit++) {
                result = result << 1 | (block[start + (int) (bit >> 3)] >> (7 - (bit & 7)) & 1);
            }
            return result;
        }
        for (int i = 0; i < bytes; i++) {
            // The floating-point predictor puts all the highest bytes of a row first, whatever the file's order.
            long place = predictor == FLOATING_POINT
                    ? (long) (lowPlaneFirst ? bytes - 1 - i : i) * width * perPixel + index
                    : index * bytes + (lowByteFirst ? bytes - 1 - i : i);
            result = result << Byte.SIZE | Byte.toUnsignedLong(block[start + (int) place]);
        }
        return result;
    }

    /** Bits above the sample's own are what the predictor's sums carried over. */
    private double value(long pattern) {
        int spare = Long.SIZE - bits;
        if (format == SIGNED) {
            return (double) (pattern << spare >> spare);
        }
        long own = pattern << spare >>> spare;
        if (format != FLOAT) {
            return (double) own + (own < 0 ? 0x1p64 : 0);
        }
        return isNarrowFloat()
                ? narrowFloat((int) own)
                : bits == Float.SIZE ? Float.intBitsToFloat((int) own) : Double.longBitsToDouble(own);
    }

    private int fractionBits() {
        return bits == 16 ? 10 : 16;
    }

    /** Like a float, with a sign, an exponent and a fraction. Infinity counts as NaN, since neither is a height. */
    private double narrowFloat(int pattern) {
        int highest = (1 << (bits - 1 - fractionBits())) - 1;
        int exponent = pattern >> fractionBits() & highest;
        int fraction = (pattern & ((1 << fractionBits()) - 1)) + (exponent > 0 ? 1 << fractionBits() : 0);
        double size = Math.scalb((double) fraction, Math.max(1, exponent) - highest / 2 - fractionBits());
        return exponent == highest ? Double.NaN : pattern >> (bits - 1) == 0 ? size : -size;
    }

    /** Whether a narrow float is what became of a number that it cannot hold, as -9999 becomes -10000 or -9992. */
    boolean isRounded(double sample, double number) {
        return isNarrowFloat()
                && Math.abs(sample - number) < Math.scalb(1.0, Math.getExponent(number) - fractionBits());
    }
}
