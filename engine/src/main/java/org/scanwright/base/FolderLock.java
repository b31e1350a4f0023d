package org.scanwright.base;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Excludes other threads and processes, by a locked file that is removed afterwards. A killed process loses its lock. */
final class FolderLock implements AutoCloseable {
    /** The system knows only processes, and drops a lock when its process closes any descriptor of that file. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    static {
        try {
            Runtime.getRuntime()
                    .addShutdownHook(
                            new Thread(() -> HELD.forEach(file -> file.toFile().delete())));
        } catch (IllegalStateException e) {
            // Java is ending already, and waits for the hook that is writing.
        }
    }

    private final Path file;
    private @Nullable RandomAccessFile handle;
    private boolean exclusive;
    private boolean registered;

    private FolderLock(Path file) {
        this.file = file;
    }

    /** Empty if another holds it. */
    static Optional<FolderLock> take(Path name) {
        FolderLock lock = new FolderLock(name);
        try {
            Path folder = Objects.requireNonNull(name.toAbsolutePath().getParent());
            lock = new FolderLock((Files.isDirectory(folder) ? folder : Files.createDirectories(folder))
                    .toRealPath()
                    .resolve(name.getFileName()));
            return lock.acquire() ? Optional.of(lock) : Optional.empty();
        } catch (IOException e) {
            // Some network disks have no locks. If the folder cannot be written, its first file will say so.
            return Optional.of(lock);
        }
    }

    private boolean acquire() throws IOException {
        registered = HELD.add(file);
        if (!registered) {
            return false;
        }
        RandomAccessFile opened = new RandomAccessFile(file.toFile(), "rw");
        handle = opened;
        exclusive = opened.getChannel().tryLock() != null && opened.length() == 0;
        if (!exclusive) {
            HELD.remove(file);
            opened.close();
        }
        return exclusive;
    }

    /** False where the disk cannot lock. */
    boolean isExclusive() {
        return exclusive;
    }

    @Override
    public void close() {
        try (RandomAccessFile opened = handle) {
            if (opened != null && file.toFile().delete()) {
                // Whoever opened the file before it went must not take its lock for the folder's.
                opened.write(1);
            }
        } catch (IOException e) {
            // The run's own files are whole, and a lock file that stays does no harm.
        } finally {
            if (registered) {
                HELD.remove(file);
            }
        }
    }
}
