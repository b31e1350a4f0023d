package org.scanwright.io.laz;

import java.util.Arrays;

/**
 * The arithmetic coder of LAZ, after Amir Said's design. The interval is 32 bits wide; a byte leaves it whenever it has
 * shrunk below 24.
 */
final class RangeEncoder {
    private static final long WHOLE = 0xffffffffL;
    private static final long NARROWEST = 1 << 24;
    private static final int MOST_RAW_BITS = 19;

    private byte[] bytes = new byte[256];
    private int count;
    private long low;
    private long width = WHOLE;

    void encode(SymbolModel model, int symbol) {
        long unit = width >>> SymbolModel.BITS;
        long below = model.below(symbol) * unit;
        // The last symbol also takes what the division leaves over.
        narrow(below, (model.isLast(symbol) ? width : model.below(symbol + 1) * unit) - below);
        model.count(symbol);
    }

    void encode(BitModel model, int bit) {
        long zeros = model.shareOfZeros() * (width >>> BitModel.BITS);
        narrow(bit == 0 ? 0 : zeros, bit == 0 ? zeros : width - zeros);
        model.count(bit);
    }

    /** For bits that no model can foresee. */
    void encodeRaw(int value, int bits) {
        if (bits > MOST_RAW_BITS) {
            encodeRaw(value & 0xffff, Short.SIZE);
            encodeRaw(value >>> Short.SIZE, bits - Short.SIZE);
        } else {
            narrow(value * (width >>> bits), width >>> bits);
        }
    }

    private void narrow(long skipped, long newWidth) {
        low += skipped;
        width = newWidth;
        if (low > WHOLE) {
            low &= WHOLE;
            int carried = count - 1;
            while (++bytes[carried] == 0) {
                carried--;
            }
        }
        while (width < NARROWEST) {
            if (count == bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * count);
            }
            bytes[count++] = (byte) (low >>> 24);
            low = low << 8 & WHOLE;
            width <<= 8;
        }
    }

    /** Ends in zeros, as far as a decoder reads ahead. */
    byte[] finish() {
        boolean wide = width > 2 * NARROWEST;
        narrow(wide ? NARROWEST : NARROWEST / 2, wide ? NARROWEST / 2 : NARROWEST >>> 9);
        return Arrays.copyOf(Arrays.copyOf(bytes, count), count + (wide ? 3 : 2));
    }
}
