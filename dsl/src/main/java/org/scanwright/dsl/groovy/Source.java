package org.scanwright.dsl.groovy;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.scanwright.Internal;
import org.scanwright.io.internal.text.TextFiles;

/**
 * Code to run.
 *
 * @param name what messages call it
 * @param firstLine the number that messages give its first line
 * @param folder where it looks first for files to read
 */
public record Source(
        String name, String text, int firstLine, @Nullable Path folder) {
    public Source(String name, String text) {
        this(name, text, 1, null);
    }

    public static Source read(Path file) {
        return new Source(
                file.toString(), TextFiles.read(file), 1, file.toAbsolutePath().getParent());
    }

    /** "scan.groovy:12" for line 12 of the text. */
    @Internal
    public String place(int line) {
        return name + ":" + (firstLine + line - 1);
    }

    @Internal
    public String line(int line) {
        return text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
    }
}
