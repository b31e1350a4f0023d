package org.scanwright.shell.jupyter;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The language behind a {@link KernelServer}. What is shown is a map from MIME types to data. */
public interface Interpreter {
    /** The fields of a kernel_info_reply that are not the protocol's own. */
    Map<String, Object> info();

    /** Null if the code has no value. The name is what messages call the code. */
    @Nullable
    Map<String, String> execute(String code, String name);

    /** From another thread. */
    void interrupt();

    Failure describe(Throwable fault);

    /** The cursor counts code points. */
    Completion complete(String code, int cursor);

    /** Empty if nothing is known. */
    Map<String, String> inspect(String code, int cursor);

    Completeness completeness(String code);

    /** An error, with its lines for the user. */
    record Failure(String name, List<String> lines) {}

    /** Each match replaces the code from the start to the cursor. */
    record Completion(List<String> matches, int start) {}

    /** Whether a console should run the code, or ask for another line. */
    enum Completeness {
        COMPLETE,
        INCOMPLETE,
        INVALID
    }
}
