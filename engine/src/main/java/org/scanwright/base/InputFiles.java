package org.scanwright.base;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells a campaign which files a run depends on. */
public final class InputFiles {
    private static final InheritableThreadLocal<Consumer<Path>> LISTENER = new InheritableThreadLocal<>();

    private InputFiles() {}

    /** A file that is about to be read or was looked for in vain, or a folder that is about to be listed. */
    public static void note(Path file) {
        Consumer<Path> listener = LISTENER.get();
        if (listener != null) {
            listener.accept(file);
        }
    }

    /** A name that no file can have is passed over. */
    public static void note(File file) {
        try {
            note(file.toPath());
        } catch (InvalidPathException e) {
            // Such a file cannot appear later either.
        }
    }

    /** The listener also hears the threads that the work starts. */
    public static <T> T watch(Consumer<Path> listener, Supplier<T> work) {
        LISTENER.set(listener);
        try {
            return work.get();
        } finally {
            LISTENER.remove();
        }
    }
}
