package org.scanwright.dsl;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The words that add an object to a scene, with the options that each takes. */
public enum ShapeWord {
    GROUND("size"),
    BOX("size"),
    SPHERE("radius"),
    CYLINDER("radius", "height"),
    CONE("radius", "height"),
    MESH("file", "vertices", "faces"),
    INSTANCE("of");

    private static final List<String> COMMON_OPTIONS =
            List.of("at", "rotate", "scale", "up", "label", "reflectance", "color", "layer");

    private final String ownOptions;

    ShapeWord(String... ownOptions) {
        this.ownOptions = String.join(" ", ownOptions);
    }

    public static Optional<ShapeWord> named(String word) {
        return Arrays.stream(values())
                .filter(shape -> shape.word().equals(word))
                .findFirst();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<String> options() {
        return Stream.concat(Arrays.stream(ownOptions.split(" ")), COMMON_OPTIONS.stream())
                .toList();
    }
}
