package org.scanwright.scan;

import java.util.function.Supplier;
import org.scanwright.base.Wording;

/** Hears how scans are going. It is called on the thread that asked for the scan. */
public interface Feedback {
    Feedback STANDARD_ERROR = (topic, message) -> Wording.warn(message.get());

    /**
     * Reports something that is allowed, but probably not meant.
     *
     * @param topic the same for warnings of one kind, so that repeats can be left out
     * @param message may take time to work out; ask for it at once or not at all
     */
    void warn(String topic, Supplier<String> message);

    /** For a warning that is its own topic. */
    default void warn(String message) {
        warn(message, () -> message);
    }

    /** Says what is about to happen. */
    default void announce(String message) {}

    default void progress(long raysDone, long rays) {}

    /** The scan has ended, whether it finished or not. */
    default void finished() {}
}
