package org.scanwright.io.laz;

import java.util.Arrays;
import java.util.function.IntFunction;

/** Learns how often each symbol comes. A decoder learns the same way, so every constant here is part of the format. */
final class SymbolModel {
    static final int BITS = 15;

    private final int[] seen;
    // The share of the symbols before each one, in units of 2^-BITS.
    private final int[] below;
    private int total;
    private int period;
    private int untilRefresh;

    SymbolModel(int symbols) {
        seen = new int[symbols];
        below = new int[symbols];
        Arrays.fill(seen, 1);
        total = symbols;
        share();
        period = (symbols + 6) / 2;
        untilRefresh = period;
    }

    /** Models by context. Few of them are ever needed, so each is made on first use. */
    static IntFunction<SymbolModel> perContext(int contexts, int symbols) {
        SymbolModel[] models = new SymbolModel[contexts];
        return context -> {
            if (models[context] == null) {
                models[context] = new SymbolModel(symbols);
            }
            return models[context];
        };
    }

    int below(int symbol) {
        return below[symbol];
    }

    boolean isLast(int symbol) {
        return symbol == seen.length - 1;
    }

    void count(int symbol) {
        seen[symbol]++;
        if (--untilRefresh == 0) {
            refresh();
        }
    }

    private void refresh() {
        total += period;
        if (total > 1 << BITS) {
            Arrays.setAll(seen, symbol -> (seen[symbol] + 1) / 2);
            total = Arrays.stream(seen).sum();
        }
        share();
        period = Math.min(5 * period / 4, 8 * (seen.length + 6));
        untilRefresh = period;
    }

    private void share() {
        long perSighting = (1L << 31) / total;
        long sightings = 0;
        for (int symbol = 0; symbol < seen.length; symbol++) {
            below[symbol] = (int) ((perSighting * sightings) >>> (31 - BITS));
            sightings += seen[symbol];
        }
    }
}
