package org.scanwright.base;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.scanwright.FileFault;

/** How much memory is left for points. */
public final class Heap {
    /** The rest is room for the tracer and the garbage collector. */
    public static final double USABLE_SHARE = 0.8;

    public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    /** Ends the advice that comes with a lack of memory. */
    public static final String RAISE_IT = "give Java more memory, as with JAVA_OPTS=-Xmx16g";

    private Heap() {}

    /** What a packed file takes shows only as it is read. All that the reader held is garbage once it has failed. */
    public static <T> T reading(Path file, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (OutOfMemoryError e) {
            throw tooSmallFor(file, "what it holds");
        }
    }

    public static FileFault tooSmallFor(Path file, String what) {
        return new FileFault(file, what + " does not fit in memory. Split it, or " + RAISE_IT);
    }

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

    /** For work that keeps no points, where most of a heap of the usual size would only hold garbage. */
    public static void keepSmall() {
        try {
            HotSpotDiagnosticMXBean java = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            java.setVMOption("MinHeapFreeRatio", "10");
            java.setVMOption("MaxHeapFreeRatio", "30");
        } catch (IllegalArgumentException e) {
            // Another Java has no such options, and only takes more memory.
        }
    }
}
