package org.scanwright.dsl.internal.words;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.InputFiles;

/**
 * Gives a script a working directory of its own, which Java cannot change for a whole process.
 *
 * @param working where relative paths are written, and first looked for
 * @param launch where they are looked for last
 * @param mirror on another machine, the folder that holds copies of the user's files under their whole paths
 */
public record RunFolders(
        Path working, Path launch, @Nullable Path mirror) {
    /** Where the copy of a file with this whole path is. */
    public static Path within(Path mirror, Path file) {
        return mirror.resolve(Objects.requireNonNull(file.getRoot()).relativize(file));
    }

    /** Notes the first that exists as an input of the run, and those before it, since a new file there would be found. */
    public List<Path> places(Path file, @Nullable Path scriptFolder) {
        List<Path> places = candidates(file, scriptFolder);
        for (Path place : places) {
            if (Files.isDirectory(place)) {
                // Only the files that are then read from it count.
                break;
            }
            InputFiles.note(place);
            if (Files.exists(place)) {
                break;
            }
        }
        return places;
    }

    private List<Path> candidates(Path file, @Nullable Path scriptFolder) {
        if (file.isAbsolute()) {
            return mirror == null ? List.of(file) : List.of(within(mirror, file), file);
        }
        return Stream.of(working, scriptFolder, launch)
                .filter(Objects::nonNull)
                .map(folder -> folder.resolve(file))
                .toList();
    }
}
