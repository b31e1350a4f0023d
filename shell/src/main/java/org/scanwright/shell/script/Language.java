package org.scanwright.shell.script;

import java.nio.file.Path;
import org.scanwright.base.UserPaths;

/** What an entry or a script is written in. */
public enum Language {
    GROOVY,
    PYTHON;

    /** By its extension. */
    public static Language of(Path file, Language otherwise) {
        return switch (UserPaths.extension(file)) {
            case "py" -> PYTHON;
            case "groovy" -> GROOVY;
            default -> otherwise;
        };
    }
}
