package org.scanwright.io.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Measures what a TIFF's packed block would unpack to. The library unpacks without a limit, and hangs on a cut one. */
final class TiffBlocks {
    /** The length given to a block that cannot be unpacked. */
    static final long DAMAGED = Long.MAX_VALUE;

    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_WIDTH = 9;
    private static final int CODES = 1 << 12;

    private TiffBlocks() {}

    /** It stops counting beyond {@code most}. */
    static long deflateLength(ByteBuffer packed, long most) {
        Inflater inflater = new Inflater();
        byte[] unused = new byte[1 << 13];
        try {
            inflater.setInput(packed);
            boolean more = true;
            while (more && inflater.getBytesWritten() <= most) {
                more = inflater.inflate(unused) > 0;
            }
            return inflater.finished() ? inflater.getBytesWritten() : DAMAGED;
        } catch (DataFormatException e) {
            return DAMAGED;
        } finally {
            inflater.end();
        }
    }

    /** A byte n from 0 up is followed by n + 1 plain bytes, and one from -127 to -1 by a byte to write 1 - n times. */
    static long packBitsLength(ByteBuffer packed) {
        long length = 0;
        for (int at = packed.position(); at < packed.limit(); at++) {
            int head = packed.get(at);
            if (head != Byte.MIN_VALUE) {
                length += 1 + Math.abs(head);
                at += Math.max(0, head) + 1;
            }
        }
        return length;
    }

    /** Each code but the first adds an entry to the table, one byte longer than the code before it stood for. */
    static long lzwLength(ByteBuffer packed) {
        int[] lengths = new int[CODES + 1];
        Arrays.fill(lengths, 0, CLEAR, 1);
        long length = 0;
        int next = END + 1;
        int before = 0;
        int bits = 0;
        int held = 0;
        while (packed.hasRemaining()) {
            bits = bits << Byte.SIZE | Byte.toUnsignedInt(packed.get());
            held += Byte.SIZE;
            // TIFF widens its codes one entry early.
            int width = Math.max(FIRST_WIDTH, Integer.SIZE - Integer.numberOfLeadingZeros(next + 1));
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
                before = 0;
                continue;
            }
            if (before > 0 && next <= CODES) {
                lengths[next++] = before + 1;
            }
            if (code >= next || next > CODES) {
                return DAMAGED;
            }
            before = lengths[code];
            length += before;
        }
        return length;
    }
}
