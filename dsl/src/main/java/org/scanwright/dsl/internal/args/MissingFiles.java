package org.scanwright.dsl.internal.args;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scanwright.base.Wording;

/** Helps with a file that is not there. */
public final class MissingFiles {
    private static final int MOST_NAMES_COMPARED = 10_000;

    private MissingFiles() {}

    /** What follows "no such file": a neighbour with nearly that name, or else where it was looked for. */
    public static String advice(Path file, Collection<Path> places) {
        List<File> folders = places.stream()
                .map(place -> place.toAbsolutePath().normalize().toFile().getParentFile())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        List<String> names = folders.stream()
                .flatMap(folder -> Stream.ofNullable(folder.list()))
                .flatMap(Arrays::stream)
                .limit(MOST_NAMES_COMPARED)
                .toList();
        return Wording.nearest(String.valueOf(file.getFileName()), names)
                .map(name -> ". Did you mean '" + file.resolveSibling(name) + "'?")
                .orElse(
                        file.isAbsolute()
                                ? ""
                                : folders.stream().map(File::toString).collect(Collectors.joining(" or ", " in ", "")));
    }
}
