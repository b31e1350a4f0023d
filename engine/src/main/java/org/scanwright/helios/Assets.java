package org.scanwright.helios;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.FileFault;
import org.scanwright.base.Wording;

/** Finds the files and the elements that a survey names. */
final class Assets {
    final Consumer<String> warnings;
    private final List<Path> roots;
    private final Map<Path, Element> documents = new HashMap<>();

    /** It looks in the given folders, the working directory, and then the survey's folder and those above it. */
    Assets(Path survey, List<Path> given, Consumer<String> listener) {
        for (Path folder : given) {
            if (!Files.isDirectory(folder)) {
                throw new FileFault(folder, "no such folder of assets");
            }
        }
        Stream<Path> above =
                Stream.iterate(survey.toAbsolutePath().normalize().getParent(), Objects::nonNull, Path::getParent);
        roots = Stream.of(given.stream(), Stream.of(Path.of("")), above)
                .flatMap(paths -> paths)
                .toList();
        Set<String> warned = new HashSet<>();
        warnings = message -> {
            if (warned.add(message)) {
                listener.accept(message);
            }
        };
    }

    /** A path written on Windows is found too. */
    Optional<Path> find(String name, Predicate<Path> kind) {
        try {
            return roots.stream()
                    .map(root -> root.resolve(name.strip().replace('\\', '/')))
                    .filter(kind)
                    .findFirst();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    Path require(String name, Element namedIn) {
        return find(name, Files::isRegularFile).orElseThrow(() -> namedIn.fault(absence(name)));
    }

    static String absence(String name) {
        return "names '" + name
                + "', which is neither among the assets, nor in the working directory, nor in or above the survey's folder";
    }

    /** The files of one folder whose names match the regular expression that ends the path. There may be none. */
    List<Path> matching(String expression, Element namedIn) {
        int slash = expression.lastIndexOf('/');
        Pattern pattern = namedIn.checking(() -> Pattern.compile(expression.substring(slash + 1)));
        Function<Path, List<Path>> matches =
                folder -> Stream.ofNullable(folder.toAbsolutePath().toFile().list())
                        .flatMap(Arrays::stream)
                        .filter(pattern.asMatchPredicate())
                        .sorted()
                        .map(folder::resolve)
                        .filter(Files::isRegularFile)
                        .toList();
        return find(
                        expression.substring(0, slash + 1),
                        folder -> !matches.apply(folder).isEmpty())
                .map(matches)
                .orElse(List.of());
    }

    Element document(Path file) {
        return documents.computeIfAbsent(file.toAbsolutePath().normalize(), unused -> XmlFile.read(file, warnings));
    }

    /** The element of a kind that an attribute names as file#id, or by a bare id in its own file. Empty if the file is absent. */
    Optional<Element> follow(Element from, String attribute, String kind) {
        String reference = from.text(attribute);
        String id = idOf(reference);
        return (reference.indexOf('#') > 0 ? find(fileOf(reference), Files::isRegularFile) : Optional.of(from.file))
                .map(file -> {
                    Element root = document(file);
                    List<Element> all = Stream.concat(Stream.of(root), root.children("survey").stream())
                            .flatMap(parent -> parent.children(kind).stream())
                            .toList();
                    return all.stream()
                            .filter(element -> element.text("id", "").strip().equals(id))
                            .findFirst()
                            .orElseThrow(() -> from.fault("names the " + kind + " '" + id + "', and " + file
                                    + " has none with that id. "
                                    + Wording.suggestion(
                                            id,
                                            all.stream()
                                                    .map(element -> element.text("id", ""))
                                                    .toList())));
                });
    }

    Element followOrRefuse(Element from, String attribute, String kind) {
        return follow(from, attribute, kind).orElseThrow(() -> from.fault(absence(fileOf(from.text(attribute)))));
    }

    static String idOf(String reference) {
        return reference.substring(reference.lastIndexOf('#') + 1).strip();
    }

    static String fileOf(String reference) {
        return StringUtils.substringBeforeLast(reference, "#");
    }
}
