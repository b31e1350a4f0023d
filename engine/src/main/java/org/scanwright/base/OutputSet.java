package org.scanwright.base;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;

/**
 * The files that one run writes together, such as a survey's legs. It keeps them from mixing with another run's:
 *
 * <ul>
 *   <li>A second writer of the same set is refused while the first is at work.
 *   <li>An earlier run's files are replaced only by {@link #commit}, so a run that fails leaves them whole.
 *   <li>Those that are not replaced are named in a warning. A name proves no authorship, so none is deleted.
 * </ul>
 */
public final class OutputSet implements AutoCloseable {
    private static final int NAMES_SHOWN = 8;

    private final @Nullable Family family;
    private final Consumer<String> warnings;
    private final List<PendingFile> pending = new ArrayList<>();
    private final List<Runnable> followUps = new ArrayList<>();
    private final Set<Path> opened = new HashSet<>();
    private List<String> earlier = List.of();
    private @Nullable FolderLock lock;

    /**
     * The names that any run of one kind can write.
     *
     * @param title for messages, such as "a survey"
     * @param names matches paths within the folder, with slashes
     */
    public record Family(Path folder, String title, Pattern names, List<String> subfolders) {
        public Family(Path folder, String title, String names) {
            this(folder, title, Pattern.compile(names), List.of());
        }

        /** Files in the folder of this one, and named after it. */
        public static Family beside(Path file, String names) {
            return new Family(file.resolveSibling(""), String.valueOf(file.getFileName()), names);
        }

        private String hiddenPrefix() {
            return PendingFile.PREFIX + "set"
                    + Integer.toHexString(names.pattern().hashCode()) + "-";
        }

        private List<String> list() {
            return Stream.concat(Stream.of(""), subfolders.stream().map(name -> name + "/"))
                    .flatMap(within -> Stream.ofNullable(folder.resolve(within)
                                    .toAbsolutePath()
                                    .toFile()
                                    .list())
                            .flatMap(Arrays::stream)
                            .map(name -> within + name))
                    .toList();
        }

        private String place() {
            return folder.toString().isEmpty() ? "this folder" : folder.toString();
        }
    }

    /** Nothing is touched until the first file is opened. Without a family, the files only take their names together. */
    public OutputSet(@Nullable Family family, Consumer<String> warnings) {
        this.family = family;
        this.warnings = warnings;
    }

    /** The set commits and closes it. Its writer seals it, so that thousands of files need few descriptors. */
    public PendingFile open(Path file) {
        if (family != null && lock == null) {
            begin(family);
        }
        PendingFile out = family == null ? new PendingFile(file) : new PendingFile(file, family.hiddenPrefix());
        pending.add(out);
        opened.add(file);
        return out;
    }

    private void begin(Family own) {
        FolderLock taken = FolderLock.take(own.folder.resolve(own.hiddenPrefix() + "lock"))
                .orElseThrow(() -> new FileFault(own.place() + ": another run is writing " + own.title
                        + " there. Wait for it to end, or choose another folder"));
        lock = taken;
        List<String> present = own.list();
        earlier = present.stream().filter(own.names.asMatchPredicate()).sorted().toList();
        if (taken.isExclusive()) {
            // What a killed run had held back.
            present.stream()
                    .filter(name -> name.contains(own.hiddenPrefix()) && name.endsWith(PendingFile.SUFFIX))
                    .forEach(name -> own.folder.resolve(name).toFile().delete());
        }
    }

    /** A whole file in one call. */
    public void write(Path file, SafeFile.Content content) {
        PendingFile out = open(file);
        SafeFile.fill(out, content);
        out.seal();
    }

    /** Runs once the files that are sealed by now have their names. */
    public void afterwards(Runnable followUp) {
        followUps.add(followUp);
    }

    /** Gives the sealed files their names now, unless they would mix with an earlier run's. */
    public void checkpoint() {
        if (earlier.isEmpty()) {
            publish();
        }
    }

    public void commit() {
        pending.forEach(PendingFile::seal);
        publish();
        if (family != null) {
            Path folder = family.folder;
            warnOfLeftovers(
                    family.place(),
                    earlier.stream()
                            .filter(name -> !opened.contains(folder.resolve(name)))
                            .toList(),
                    warnings);
        }
    }

    public static void warnOfLeftovers(String place, List<String> names, Consumer<String> warnings) {
        if (!names.isEmpty()) {
            warnings.accept(
                    place + " also holds files from an earlier run, which stay: " + Wording.some(names, NAMES_SHOWN));
        }
    }

    private void publish() {
        // A stop must not come between two renamings.
        boolean interrupted = Thread.interrupted();
        try {
            pending.stream().filter(PendingFile::isSealed).forEach(PendingFile::commit);
            pending.removeIf(PendingFile::isSealed);
            followUps.forEach(Runnable::run);
            followUps.clear();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void close() {
        try {
            pending.forEach(PendingFile::close);
        } finally {
            if (lock != null) {
                lock.close();
            }
        }
    }
}
