package org.scanwright.io;

import java.io.IOException;
import java.nio.file.Path;
import org.scanwright.base.PendingFile;

/** Writes a file in one call, so that a failure or an interruption leaves what was there before. */
public final class SafeFile {
    private SafeFile() {}

    /** Writes a file's whole content. */
    public interface Content {
        void writeTo(PendingFile out) throws IOException;
    }

    /** Missing folders are made. */
    public static void write(Path file, Content content) {
        try (PendingFile out = new PendingFile(file)) {
            try {
                content.writeTo(out);
            } catch (IOException e) {
                throw out.failure(e);
            }
            out.commit();
        }
    }
}
