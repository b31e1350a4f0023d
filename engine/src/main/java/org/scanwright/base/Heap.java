package org.scanwright.base;

/** How much memory is left for points. */
public final class Heap {
    /** The rest is room for the tracer and the garbage collector. */
    public static final double USABLE_SHARE = 0.8;

    private Heap() {}

    public static double usableBytes() {
        Runtime runtime = Runtime.getRuntime();
        return USABLE_SHARE * (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory());
    }

    public static boolean hasRoomFor(double bytes) {
        if (bytes > usableBytes()) {
            // What looks used may be garbage.
            System.gc();
        }
        return bytes <= usableBytes();
    }
}
