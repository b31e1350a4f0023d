package org.scanwright.dsl;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Words;

/** The arguments of a shape word: a name, if given, and named options, in any order. */
final class Options {
    /** What people say for an option that has another name here. */
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "position",
            "at",
            "center",
            "at",
            "centre",
            "at",
            "location",
            "at",
            "rotation",
            "rotate",
            "path",
            "file",
            "triangles",
            "faces",
            "r",
            "radius",
            "length",
            "height",
            "diameter",
            "radius");

    private final ShapeWord word;
    private final Map<String, @Nullable Object> given = new LinkedHashMap<>();
    private @Nullable String name;

    Options(ShapeWord word, @Nullable Object @Nullable [] arguments) {
        this.word = word;
        for (Object argument : arguments == null ? new Object[1] : arguments) {
            if (argument instanceof Map<?, ?> map) {
                map.forEach((key, value) -> given.put(known(String.valueOf(key)), value));
            } else if (argument instanceof CharSequence text && name == null) {
                name = text.toString();
            } else {
                throw new IllegalArgumentException(word.word() + " takes a name and then named options, got "
                        + Display.quoted(argument) + ". Write: " + word.word() + " 'name', "
                        + word.options().get(0)
                        + ": ..., at: [x, y, z]");
            }
        }
    }

    private String known(String option) {
        List<String> options = word.options();
        if (options.contains(option)) {
            return option;
        }
        String usual = OTHER_NAMES.getOrDefault(option, option);
        String advice = option.equals("name")
                ? "The name comes first: " + word.word() + " 'name', ..."
                : Words.suggestion(options.contains(usual) ? usual : option, options);
        throw new IllegalArgumentException(word.word() + " has no option '" + option + "'. " + advice);
    }

    Optional<String> name() {
        return Optional.ofNullable(name);
    }

    boolean has(String option) {
        return given.containsKey(option);
    }

    @Nullable
    Object get(String option, Object otherwise) {
        return given.getOrDefault(option, otherwise);
    }

    double length(String option) {
        return Arguments.number(option, get(option, 1));
    }

    @Nullable
    Object required(String option, String example) {
        if (!has(option)) {
            throw new IllegalArgumentException(
                    word.word() + " needs the option '" + option + "', such as " + option + ": " + example);
        }
        return given.get(option);
    }

    void ifGiven(String option, Consumer<@Nullable Object> use) {
        if (has(option)) {
            use.accept(given.get(option));
        }
    }
}
