package org.scanwright.shell.campaign;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;
import org.scanwright.FileFault;

/** Records the files that one run reads, each as it is when it is first read. */
final class RunInputs implements Consumer<Path> {
    /** A large model that every row loads is summed once. */
    private static final Map<Stamp, String> SUMS = new ConcurrentHashMap<>();

    private final Path scriptFolder;
    private final Path working;
    private final @Nullable Path mirror;
    private final long startMs = System.currentTimeMillis();
    private final Set<Path> seen = new HashSet<>();
    private final SortedMap<String, Input> inputs = new TreeMap<>();

    private record Stamp(Path file, long bytes, FileTime modified) {}

    /**
     * @param name from the script's folder, so that a project can move; or whole, if the two share no folder
     * @param sha256 for a folder, that of its files' names; null if the run looked for the file in vain
     */
    record Input(String name, @Nullable String sha256) implements Serializable {
        boolean hasChanged(Path scriptFolder) {
            return !Objects.equals(sha256, checksum(scriptFolder.resolve(name).normalize()));
        }
    }

    /** The script's folder is the one on the user's machine. */
    RunInputs(Path scriptFolder, Path working, @Nullable Path mirror) {
        this.scriptFolder = scriptFolder;
        this.working = working;
        this.mirror = mirror;
    }

    @Override
    public synchronized void accept(Path named) {
        Path file = whole(named);
        if (file.startsWith(working) || !seen.add(file) || isVolatile(file)) {
            return;
        }
        Path usersFile = mirror != null && file.startsWith(mirror)
                ? Objects.requireNonNull(scriptFolder.getRoot()).resolve(mirror.relativize(file))
                : file;
        String name = FileTrees.slashed(shareFolder(usersFile) ? scriptFolder.relativize(usersFile) : usersFile);
        // A worker may miss its copy, and then find the file on a shared disk.
        inputs.merge(
                name.isEmpty() ? "." : name,
                new Input(name.isEmpty() ? "." : name, checksum(file)),
                (first, second) -> first.sha256 == null ? second : first);
    }

    /** After a link, ".." does not lead back. */
    private static Path whole(Path named) {
        Path plain = named.toAbsolutePath().normalize();
        try {
            return !Files.exists(named) || (Files.exists(plain) && Files.isSameFile(named, plain))
                    ? plain
                    : named.toRealPath();
        } catch (IOException e) {
            return plain;
        }
    }

    /** The system's own files, and those that the run has written itself, such as a temporary one. */
    private boolean isVolatile(Path file) {
        long modified = file.toFile().lastModified();
        return Stream.of("/proc", "/sys", "/dev").anyMatch(file::startsWith)
                || (Files.isRegularFile(file) && modified > startMs && modified <= System.currentTimeMillis());
    }

    private boolean shareFolder(Path file) {
        return Objects.equals(file.getRoot(), scriptFolder.getRoot())
                && file.getNameCount() > 0
                && scriptFolder.getNameCount() > 0
                && file.getName(0).equals(scriptFolder.getName(0));
    }

    synchronized List<Input> list() {
        return List.copyOf(inputs.values());
    }

    private static @Nullable String checksum(Path file) {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            if (now.isDirectory()) {
                // Without what is not sent to a cluster, or is the campaign's own output.
                return Checksums.of(Stream.ofNullable(file.toFile().listFiles())
                        .flatMap(Arrays::stream)
                        .filter(entry -> !entry.getName().startsWith(".") && entry.isFile())
                        .map(File::getName)
                        .sorted()
                        .collect(Collectors.joining("\n")));
            }
            return now.isRegularFile()
                    ? SUMS.computeIfAbsent(
                            new Stamp(file, now.size(), now.lastModifiedTime()), unused -> Checksums.of(file))
                    : null;
        } catch (IOException | FileFault e) {
            Cancelled.check();
            return null;
        }
    }
}
