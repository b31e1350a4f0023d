package org.scanwright.io.laz;

/**
 * Codes a GPS time by the bits of its double, as a multiple of the usual step. It follows four runs of times at once,
 * because flight lines may be interleaved.
 */
final class TimeCoder {
    private static final int RUNS = 4;
    private static final int LARGEST_MULTIPLE = 500;
    private static final int SMALLEST_MULTIPLE = -10;
    private static final int MULTIPLES = LARGEST_MULTIPLE - SMALLEST_MULTIPLE + 1;

    private final RangeEncoder out;
    // 1 if there is a symbol for "unchanged", which moves the later ones up.
    private final int shift;
    private final SymbolModel withoutStep;
    private final SymbolModel withStep;
    private final ErrorCoder errors;
    private final long[] times = new long[RUNS];
    private final int[] usualSteps = new int[RUNS];
    private final int[] outliers = new int[RUNS];
    private int run;
    private int newestRun;

    /** In the old point formats it is given every time, and in the newer ones only a time that has changed. */
    TimeCoder(RangeEncoder out, long first, boolean getsEveryTime) {
        this.out = out;
        shift = getsEveryTime ? 1 : 0;
        withoutStep = new SymbolModel(shift + 1 + RUNS);
        withStep = new SymbolModel(MULTIPLES + shift + RUNS);
        errors = new ErrorCoder(out, Integer.SIZE, 9);
        times[0] = first;
    }

    void encode(long time) {
        boolean stepping = usualSteps[run] != 0;
        SymbolModel model = stepping ? withStep : withoutStep;
        int step = (int) (time - times[run]);
        if (shift == 1 && time == times[run]) {
            out.encode(model, stepping ? MULTIPLES : 0);
        } else if (!isNear(time, run)) {
            jump(time, model, shift + (stepping ? MULTIPLES : 1));
        } else if (stepping) {
            encodeMultiple(step);
        } else {
            out.encode(model, shift);
            errors.encode(0, step, 0);
            usualSteps[run] = step;
            outliers[run] = 0;
        }
        times[run] = time;
    }

    private boolean isNear(long time, int someRun) {
        long step = time - times[someRun];
        return step == (int) step;
    }

    /** Goes on in another run that is near, or else starts a new one in place of the oldest. */
    private void jump(long time, SymbolModel model, int newRunSymbol) {
        for (int ahead = 1; ahead < RUNS; ahead++) {
            if (isNear(time, (run + ahead) % RUNS)) {
                out.encode(model, newRunSymbol + ahead);
                run = (run + ahead) % RUNS;
                encode(time);
                return;
            }
        }
        out.encode(model, newRunSymbol);
        errors.encode((int) (times[run] >>> Integer.SIZE), (int) (time >>> Integer.SIZE), 8);
        out.encodeRaw((int) time, Integer.SIZE);
        newestRun = (newestRun + 1) % RUNS;
        run = newestRun;
        usualSteps[run] = 0;
        outliers[run] = 0;
    }

    private void encodeMultiple(int step) {
        float ratio = (float) step / (float) usualSteps[run];
        int multiple =
                Math.max(SMALLEST_MULTIPLE, Math.min(LARGEST_MULTIPLE, (int) (ratio + Math.copySign(0.5f, ratio))));
        out.encode(withStep, multiple >= 0 ? multiple : LARGEST_MULTIPLE - multiple);
        int context = switch (multiple) {
            case 1 -> 1;
            case LARGEST_MULTIPLE -> 4;
            case SMALLEST_MULTIPLE -> 6;
            case 0 -> 7;
            default -> multiple < 0 ? 5 : multiple < 10 ? 2 : 3;
        };
        errors.encode(multiple * usualSteps[run], step, context);
        boolean outlier = multiple == 0 || multiple == LARGEST_MULTIPLE || multiple == SMALLEST_MULTIPLE;
        if (multiple == 1) {
            outliers[run] = 0;
        } else if (outlier && ++outliers[run] > 3) {
            usualSteps[run] = step;
            outliers[run] = 0;
        }
    }
}
