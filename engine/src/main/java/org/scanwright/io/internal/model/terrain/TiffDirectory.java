package org.scanwright.io.internal.model.terrain;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.FileFault;
import org.scanwright.base.Wording;
import org.scanwright.io.internal.binary.NumberType;

/** The tags of one image in a TIFF. A tag's values are read when they are asked for. */
final class TiffDirectory {
    private static final int ASCII = 2;
    private static final int RATIONAL = 5;
    private static final int SIGNED_RATIONAL = 10;
    private static final int MOST_TAGS = 4096;

    final TiffFile tiff;
    /** Where the next directory begins, or 0. */
    final long next;

    private final long start;
    // Layout of an entry: two bytes each for its tag and type, a word for its count, and one for its values or their
    // offset.
    private final Map<Integer, ByteBuffer> entries = new HashMap<>();

    TiffDirectory(TiffFile tiff, long start) {
        this.tiff = tiff;
        this.start = start;
        NumberType countType = tiff.wordBytes == Long.BYTES ? NumberType.ULONG : NumberType.USHORT;
        double count = countType.get(tiff.read(start, countType.bytes, "a directory"), 0);
        if (count > MOST_TAGS) {
            throw fault("this TIFF is damaged: a directory claims " + Wording.count(count, "tag"));
        }
        int entryBytes = 2 * Short.BYTES + 2 * tiff.wordBytes;
        ByteBuffer table = tiff.read(start + countType.bytes, count * entryBytes + tiff.wordBytes, "a directory");
        for (int at = 0; at < count * entryBytes; at += entryBytes) {
            entries.putIfAbsent(
                    Short.toUnsignedInt(table.getShort(at)),
                    table.slice(at, entryBytes).order(tiff.order));
        }
        next = tiff.word(table, table.limit() - tiff.wordBytes);
    }

    boolean has(TiffTag tag) {
        return entries.containsKey(tag.code);
    }

    /** Empty if the tag is absent. */
    double[] numbers(TiffTag tag) {
        ByteBuffer entry = entries.get(tag.code);
        if (entry == null) {
            return new double[0];
        }
        int code = entry.getShort(Short.BYTES);
        NumberType type = typeOf(code, tag);
        boolean fractions = code == RATIONAL || code == SIGNED_RATIONAL;
        int step = fractions ? 2 * type.bytes : type.bytes;
        ByteBuffer values = values(entry, step, tag);
        return IntStream.range(0, values.limit() / step)
                .mapToDouble(
                        i -> type.get(values, i * step) / (fractions ? type.get(values, i * step + type.bytes) : 1))
                .toArray();
    }

    /** The first value. One that is too large for an int becomes the largest. */
    int whole(TiffTag tag, int otherwise) {
        return (int) Arrays.stream(numbers(tag)).findFirst().orElse(otherwise);
    }

    /** Empty if the tag is absent. A number is spelt out. */
    String text(TiffTag tag) {
        ByteBuffer entry = entries.get(tag.code);
        if (entry == null || entry.getShort(Short.BYTES) != ASCII) {
            double[] values = numbers(tag);
            return values.length == 1 ? Double.toString(values[0]) : "";
        }
        String text = StandardCharsets.UTF_8.decode(values(entry, 1, tag)).toString();
        return StringUtils.substringBefore(text, 0).strip();
    }

    private ByteBuffer values(ByteBuffer entry, int bytesEach, TiffTag tag) {
        double length = (double) tiff.word(entry, 2 * Short.BYTES) * bytesEach;
        int last = 2 * Short.BYTES + tiff.wordBytes;
        return length >= 0 && length <= tiff.wordBytes
                ? entry.slice(last, (int) length).order(tiff.order)
                : tiff.read(tiff.word(entry, last), length, tag.toString());
    }

    private NumberType typeOf(int code, TiffTag tag) {
        return switch (code) {
            case 1, 7 -> NumberType.UCHAR;
            case 3 -> NumberType.USHORT;
            case 4, RATIONAL, 13 -> NumberType.UINT;
            case 6 -> NumberType.CHAR;
            case 8 -> NumberType.SHORT;
            case 9, SIGNED_RATIONAL -> NumberType.INT;
            case 11 -> NumberType.FLOAT;
            case 12 -> NumberType.DOUBLE;
            case 16, 18 -> NumberType.ULONG;
            case 17 -> NumberType.LONG;
            default -> throw fault("this TIFF is damaged: " + tag + " must hold numbers, but has type " + code);
        };
    }

    int columns() {
        return whole(TiffTag.IMAGE_WIDTH, 0);
    }

    int rows() {
        return whole(TiffTag.IMAGE_LENGTH, 0);
    }

    int bands() {
        return whole(TiffTag.SAMPLES_PER_PIXEL, 1);
    }

    boolean isOverview() {
        return (whole(TiffTag.NEW_SUBFILE_TYPE, 0) & 1) != 0 || whole(TiffTag.SUBFILE_TYPE, 0) == 2;
    }

    boolean isMask() {
        return (whole(TiffTag.NEW_SUBFILE_TYPE, 0) & 4) != 0 || whole(TiffTag.PHOTOMETRIC_INTERPRETATION, 1) == 4;
    }

    FileFault fault(String cause) {
        return tiff.fault(start, cause);
    }
}
