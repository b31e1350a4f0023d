package org.scanwright.trace;

import java.lang.ref.SoftReference;
import org.scanwright.base.Pool;

/**
 * The sweep's bins, kept from one scan to the next because fresh memory costs a tenth of a scan's time. Java takes
 * them back when it runs short.
 */
public final class SweepMemory {
    private SoftReference<Pool<StripBins>> kept = new SoftReference<>(new Pool<>(StripBins::new));

    synchronized Pool<StripBins> bins() {
        Pool<StripBins> pool = kept.get();
        if (pool == null) {
            pool = new Pool<>(StripBins::new);
            kept = new SoftReference<>(pool);
        }
        return pool;
    }
}
