package org.scanwright.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.SplittableRandom;
import org.scanwright.base.Cancelled;
import org.scanwright.base.FileFault;

/** Writes a file so that a failure or an interruption leaves what was there before. */
public final class SafeFile {
    private SafeFile() {}

    /** Writes a file's whole content. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Missing folders are made. */
    public static void write(Path file, Content content) {
        if (Files.isDirectory(file)) {
            throw new FileFault(file, "this is a folder; give a file's name");
        }
        try {
            if (isStream(file)) {
                writeStraight(file, content, StandardOpenOption.APPEND);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
            }
        } catch (FileAlreadyExistsException e) {
            throw new FileFault(file, "cannot make the folder " + e.getFile() + ", because a file has that name");
        } catch (IOException e) {
            Cancelled.check();
            throw new FileFault("write", file, e);
        }
    }

    /** A device or a pipe must be written to, not replaced; /dev/stdout may lead to an ordinary file. */
    private static boolean isStream(Path file) {
        return Files.exists(file)
                && (!Files.isRegularFile(file) || (file.startsWith("/dev") && Files.isSymbolicLink(file)));
    }

    private static void replace(Path target, Content content) throws IOException {
        boolean exists = Files.exists(target);
        if (exists && !Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        // Not Files.createTempFile: that would make the result private to its owner.
        Path partial = folder.resolve(".scanwright-" + Long.toHexString(new SplittableRandom().nextLong()) + ".part");
        partial.toFile().deleteOnExit();
        try {
            writeStraight(partial, content, StandardOpenOption.CREATE_NEW);
            if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void writeStraight(Path file, Content content, OpenOption option) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, option), 1 << 16)) {
            content.writeTo(out);
        }
    }
}
