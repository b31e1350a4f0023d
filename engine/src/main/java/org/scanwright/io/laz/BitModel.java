package org.scanwright.io.laz;

/** A {@link SymbolModel} for two symbols, which the format gives rules of its own. */
final class BitModel {
    static final int BITS = 13;
    private static final int LONGEST_PERIOD = 64;

    private int zeros = 1;
    private int total = 2;
    private int shareOfZeros = 1 << (BITS - 1);
    private int period = 4;
    private int untilRefresh = period;

    /** In units of 2^-BITS. */
    int shareOfZeros() {
        return shareOfZeros;
    }

    void count(int bit) {
        zeros += 1 - bit;
        if (--untilRefresh > 0) {
            return;
        }
        total += period;
        if (total > 1 << BITS) {
            zeros = (zeros + 1) / 2;
            total = Math.max((total + 1) / 2, zeros + 1);
        }
        shareOfZeros = (int) (((1L << 31) / total * zeros) >>> (31 - BITS));
        period = Math.min(5 * period / 4, LONGEST_PERIOD);
        untilRefresh = period;
    }
}
