package org.scanwright.trace.sweep;

import java.util.Arrays;

/** Finds which of an ascending list of keys lie in an interval, by one table look-up for each end. */
public final class KeyIndex {
    private static final int BINS_PER_KEY = 16;
    /** Bin numbers then fit an int, whose minimum and maximum compile without branches. */
    private static final int SMALLEST_SHIFT = 4;

    // A key's bin is (key >> shift) - firstBin, kept from 0 to lastBin.
    public final int shift;
    public final int firstBin;
    public final int lastBin;

    /** Entry b counts the keys in the bins below b. The first and the last bin are empty, and take all outliers. */
    public final int[] keysBelow;

    // Entry b is the lowest key in bin b or above, or more than any key.
    private final long[] nextKey;

    KeyIndex(long[] keys) {
        long span = keys[keys.length - 1] - keys[0];
        long bins = (long) BINS_PER_KEY * keys.length + 4096;
        shift = Math.max(SMALLEST_SHIFT, Long.SIZE - Long.numberOfLeadingZeros(span / bins));
        firstBin = (int) (keys[0] >> shift) - 1;
        lastBin = (int) (keys[keys.length - 1] >> shift) - firstBin + 1;
        keysBelow = new int[lastBin + 2];
        for (long key : keys) {
            keysBelow[bin(key) + 1]++;
        }
        for (int bin = 1; bin < keysBelow.length; bin++) {
            keysBelow[bin] += keysBelow[bin - 1];
        }
        nextKey = new long[lastBin + 1];
        Arrays.setAll(nextKey, bin -> keysBelow[bin] < keys.length ? keys[keysBelow[bin]] : Long.MAX_VALUE / 2);
    }

    /** 0 if no key lies from {@code low} to {@code high}, else 1; rarely, 1 for none. It has no branch. */
    int mayHold(long low, long high) {
        return (int) ((nextKey[bin(low)] - high - 1) >>> 63);
    }

    /** No key before this position is as high as {@code low}. */
    int start(long low) {
        return keysBelow[bin(low)];
    }

    /** No key from this position on is as low as {@code high}. */
    int end(long high) {
        return keysBelow[bin(high) + 1];
    }

    private int bin(long key) {
        return Math.max(0, Math.min((int) (key >> shift) - firstBin, lastBin));
    }
}
