package org.scanwright;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file that cannot be read or written. The message names the file, the place in it and the cause. */
public final class FileFault extends RuntimeException {
    /** For a message that names the file already. */
    public FileFault(String message) {
        super(message);
    }

    public FileFault(Path file, String cause) {
        super(file + ": " + cause);
    }

    /** The place is a phrase such as "line 12" or "byte 84". */
    public FileFault(Path file, String place, String cause) {
        super(file + ", " + place + ": " + cause);
    }

    public FileFault(String verb, Path file, IOException cause) {
        super("cannot " + verb + " " + file + ": " + reason(cause), cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
        return reason != null ? reason : cause.getClass().getSimpleName();
    }
}
