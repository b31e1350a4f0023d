package org.scanwright.view.model;

import java.nio.file.Path;
import java.util.List;
import org.scanwright.base.UserPaths;

/** Checks that a picture's file name says how to write it. */
public final class Extensions {
    private Extensions() {}

    /** Returns the file's extension, which is one of these. */
    public static String require(Path file, String what, List<String> allowed) {
        String extension = UserPaths.extension(file);
        if (!allowed.contains(extension)) {
            throw new IllegalArgumentException("cannot write " + file + ": the name of " + what + " must end in ."
                    + String.join(" or .", allowed));
        }
        return extension;
    }
}
