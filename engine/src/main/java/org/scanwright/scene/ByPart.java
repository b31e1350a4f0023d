package org.scanwright.scene;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.scanwright.base.NamePattern;
import org.scanwright.base.Wording;

/**
 * A property that an object sets in place of its materials' own: for all of it, or for parts by name.
 *
 * @param rest for the parts that are not named
 * @param named in the order they were set
 */
record ByPart<T>(Function<Part, Optional<T>> rest, Map<String, T> named) {
    static <T> ByPart<T> unset() {
        return new ByPart<>(part -> Optional.empty(), Map.of());
    }

    static <T> ByPart<T> all(T value) {
        return each(part -> value);
    }

    static <T> ByPart<T> each(Function<Part, T> rule) {
        return new ByPart<>(rule.andThen(Optional::of), Map.of());
    }

    /** Refuses a name that none of the model's parts answers to. */
    ByPart<T> with(Map<String, T> values, Model model, String objectName) {
        Set<String> known = new LinkedHashSet<>(model.partNames());
        for (String name : values.keySet()) {
            if (!known.contains(name) && known.stream().noneMatch(other -> NamePattern.matches(name, other))) {
                throw new IllegalArgumentException("'" + objectName + "' has no material or group named '" + name
                        + "'. " + Wording.suggestion(name, known));
            }
        }
        Map<String, T> merged = new LinkedHashMap<>(named);
        merged.putAll(values);
        return new ByPart<>(rest, merged);
    }

    /** A part's most specific name decides, and a name in full comes before any pattern. */
    Optional<T> of(Part part) {
        if (named.isEmpty()) {
            return rest.apply(part);
        }
        List<String> names = part.names();
        return names.stream()
                .filter(named::containsKey)
                .findFirst()
                .or(() -> named.keySet().stream()
                        .filter(pattern -> names.stream().anyMatch(name -> NamePattern.matches(pattern, name)))
                        .findFirst())
                .map(named::get)
                .or(() -> rest.apply(part));
    }
}
