package org.scanwright.io.laz;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Codes by how much an integer misses its prediction: first how many bits that error takes, then the bits. */
final class ErrorCoder {
    private static final int MODELLED_BITS = 8;

    private final RangeEncoder out;
    private final int bits;
    private final IntFunction<SymbolModel> lengths;
    private final BitModel smallest = new BitModel();
    private final SymbolModel[] leadingBits;
    private int lastLength;

    /** For integers of 16 or 32 bits, which wrap round. */
    ErrorCoder(RangeEncoder out, int bits, int contexts) {
        this.out = out;
        this.bits = bits;
        lengths = SymbolModel.perContext(contexts, bits + 1);
        leadingBits = new SymbolModel[bits];
        Arrays.setAll(leadingBits, shorter -> new SymbolModel(1 << Math.min(shorter + 1, MODELLED_BITS)));
    }

    void encode(int predicted, int actual, int context) {
        int error = bits == Short.SIZE ? (short) (actual - predicted) : actual - predicted;
        // A length of k covers the errors from -(2^k - 1) to 2^k that no shorter one does.
        int length = Integer.SIZE - Integer.numberOfLeadingZeros(error > 0 ? error - 1 : -error);
        lastLength = length;
        out.encode(lengths.apply(context), length);
        if (length == 0) {
            out.encode(smallest, error);
        } else if (length < Integer.SIZE) {
            int code = error > 0 ? error - 1 : error + ((1 << length) - 1);
            int rawBits = Math.max(0, length - MODELLED_BITS);
            out.encode(leadingBits[length - 1], code >>> rawBits);
            if (rawBits > 0) {
                out.encodeRaw(code & ((1 << rawBits) - 1), rawBits);
            }
        }
    }

    /** Of the latest error. A large one foretells large errors along the other axes. */
    int lastLength() {
        return lastLength;
    }
}
