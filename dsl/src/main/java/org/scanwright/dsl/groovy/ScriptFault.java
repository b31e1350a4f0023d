package org.scanwright.dsl.groovy;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.scanwright.Cancelled;
import org.scanwright.Internal;

/** A script failed. The message is all that its author needs: file, line, cause and fix. */
public final class ScriptFault extends RuntimeException {
    public ScriptFault(String message, Throwable cause) {
        super(message, cause);
    }

    @Internal
    public static boolean isStop(Throwable failure) {
        return ExceptionUtils.getThrowableList(failure).stream()
                .anyMatch(cause -> cause instanceof Cancelled || cause instanceof InterruptedException);
    }
}
