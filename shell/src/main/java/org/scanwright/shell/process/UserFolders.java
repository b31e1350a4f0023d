package org.scanwright.shell.process;

import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.lang3.SystemUtils;
import org.scanwright.base.UserPaths;

/** Where the platform keeps a user's files of each kind. The launchers choose the folder for caches. */
public final class UserFolders {
    private UserFolders() {}

    /** For what is worth keeping but not worth a backup, such as the REPL's history. */
    public static Path state() {
        if (SystemUtils.IS_OS_WINDOWS) {
            return named("LOCALAPPDATA").orElse(atHome("AppData/Local")).resolve("Scanwright");
        }
        return named("XDG_STATE_HOME")
                .filter(Path::isAbsolute)
                .orElse(atHome(SystemUtils.IS_OS_MAC ? "Library/Application Support" : ".local/state"))
                .resolve("scanwright");
    }

    /** Where Jupyter looks for kernels. */
    public static Path jupyter() {
        Path usual = SystemUtils.IS_OS_MAC
                ? atHome("Library/Jupyter")
                : named(SystemUtils.IS_OS_WINDOWS ? "APPDATA" : "XDG_DATA_HOME")
                        .orElse(atHome(".local/share"))
                        .resolve("jupyter");
        return named("JUPYTER_DATA_DIR").orElse(usual);
    }

    private static Path atHome(String folder) {
        return UserPaths.home().resolve(folder);
    }

    private static Optional<Path> named(String variable) {
        return Optional.ofNullable(System.getenv(variable))
                .filter(name -> !name.isBlank())
                .map(Path::of);
    }
}
