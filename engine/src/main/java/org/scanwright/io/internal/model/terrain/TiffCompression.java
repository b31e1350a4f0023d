package org.scanwright.io.internal.model.terrain;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/** The ways in which a TIFF's strips and tiles are compressed. */
enum TiffCompression {
    NONE,
    LZW,
    DEFLATE,
    PACKBITS,
    LZMA,
    ZSTD;

    static final String ADVICE = ". GDAL makes a plain copy: gdal_translate -co COMPRESS=DEFLATE IN.tif OUT.tif";

    private static final Map<Integer, String> REFUSED = Map.of(
            2,
            "CCITT",
            3,
            "CCITT",
            4,
            "CCITT",
            6,
            "JPEG",
            7,
            "JPEG",
            34_712,
            "JPEG 2000",
            34_887,
            "LERC",
            50_001,
            "WebP",
            50_002,
            "JPEG XL",
            52_546,
            "JPEG XL");
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_WIDTH = 9;
    private static final int CODES = 1 << 12;
    private static final int ZSTD_WINDOW_AT = 5;
    private static final int ZSTD_SINGLE_SEGMENT = 0x20;
    private static final byte ZSTD_WINDOW_OF_8_MB = 13 << 3;
    /** The highest level of LZMA has a dictionary of 64 MB. */
    private static final int LZMA_MEMORY_KB = 80 << 10;

    static TiffCompression of(TiffDirectory image) {
        int code = image.whole(TiffTag.COMPRESSION, 1);
        return switch (code) {
            case 1 -> NONE;
            case 5 -> LZW;
            case 8, 32_946 -> DEFLATE;
            case 32_773 -> PACKBITS;
            case 34_925 -> LZMA;
            case 50_000 -> ZSTD;
            default ->
                throw image.fault("its pixels are compressed with " + REFUSED.getOrDefault(code, "method " + code)
                        + ", which cannot be read" + ADVICE);
        };
    }

    /** With the others, GDAL passes over the tag that names a predictor. */
    boolean takesPredictor() {
        return this != NONE && this != PACKBITS;
    }

    /** It takes memory only as the data bear it out, and stops soon after {@code most} bytes. */
    byte[] decompress(byte[] packed, int most) throws IOException {
        InputStream source = new ByteArrayInputStream(packed);
        return switch (this) {
            case NONE -> packed.length > most ? Arrays.copyOf(packed, most) : packed;
            case LZW -> lzw(packed, most);
            case DEFLATE -> drain(new InflaterInputStream(source), most);
            case PACKBITS -> packBits(packed, most);
            case LZMA -> drain(new SingleXZInputStream(source, LZMA_MEMORY_KB, BasicArrayCache.getInstance()), most);
            case ZSTD -> drain(new ZstdInputStream(new ByteArrayInputStream(withNarrowWindow(packed))), most);
        };
    }

    /**
     * The highest levels of ZSTD declare a window beyond the library's 8 MB, however small the block is. A block that
     * really reaches back further fails to decompress.
     */
    private static byte[] withNarrowWindow(byte[] frame) {
        boolean hasWindow = frame.length > ZSTD_WINDOW_AT && (frame[ZSTD_WINDOW_AT - 1] & ZSTD_SINGLE_SEGMENT) == 0;
        if (hasWindow && Byte.toUnsignedInt(frame[ZSTD_WINDOW_AT]) > ZSTD_WINDOW_OF_8_MB) {
            frame[ZSTD_WINDOW_AT] = ZSTD_WINDOW_OF_8_MB;
        }
        return frame;
    }

    private static byte[] drain(InputStream stream, int most) throws IOException {
        try (stream) {
            return stream.readNBytes(most + 1);
        } catch (RuntimeException e) {
            // The ZSTD library meets damaged data with several kinds of exception.
            throw new IOException(e);
        }
    }

    /** A byte n from 0 up is followed by n + 1 plain bytes, and one from -127 to -1 by a byte to write 1 - n times. */
    private static byte[] packBits(byte[] packed, int most) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int at = 0; at + 1 < packed.length && out.size() <= most; ) {
            int head = packed[at++];
            if (head >= 0) {
                out.write(packed, at, Math.min(head + 1, packed.length - at));
                at += head + 1;
            } else if (head != Byte.MIN_VALUE) {
                for (int i = head; i <= 0; i++) {
                    out.write(packed[at]);
                }
                at++;
            }
        }
        return out.toByteArray();
    }

    /** Each entry of the table is a stretch of the output: what one code stood for, and the byte that came next. */
    private static byte[] lzw(byte[] packed, int most) throws IOException {
        byte[] out = new byte[2 * CODES];
        int[] starts = new int[CODES];
        int[] lengths = new int[CODES];
        int written = 0;
        int next = END + 1;
        int latestLength = 0;
        int bits = 0;
        int held = 0;
        for (int at = 0; at < packed.length && written <= most; at++) {
            bits = bits << Byte.SIZE | Byte.toUnsignedInt(packed[at]);
            held += Byte.SIZE;
            // TIFF widens its codes one entry early.
            int width =
                    Math.max(FIRST_WIDTH, Integer.SIZE - Integer.numberOfLeadingZeros(Math.min(next + 1, CODES - 1)));
            if (held < width) {
                continue;
            }
            held -= width;
            int code = bits >>> held & ((1 << width) - 1);
            if (code == END) {
                break;
            }
            if (code == CLEAR) {
                next = END + 1;
                latestLength = 0;
                continue;
            }
            if (latestLength > 0 && next < CODES) {
                starts[next] = written - latestLength;
                lengths[next++] = latestLength + 1;
            }
            if (code >= next) {
                throw new IOException("an LZW code names an entry that is not there");
            }
            if (written + CODES > out.length) {
                out = Arrays.copyOf(out, (int) Math.min(2L * out.length, (long) most + CODES));
            }
            latestLength = code < CLEAR ? 1 : lengths[code];
            // Byte by byte, since the newest entry ends in the first byte of its own copy.
            for (int i = 0; i < latestLength; i++) {
                out[written++] = code < CLEAR ? (byte) code : out[starts[code] + i];
            }
        }
        return Arrays.copyOf(out, written);
    }
}
