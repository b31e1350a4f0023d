package org.scanwright.scene;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scanwright.Internal;
import org.scanwright.base.NamePattern;
import org.scanwright.base.Wording;
import org.scanwright.scene.internal.ResolvedMaterial;
import org.scanwright.scene.internal.Snapshot;

/**
 * The surfaces that have any of these names or labels. A name is an object's, a group's or a material's, and a star in
 * it stands for any text.
 */
public record Selection(Set<String> names, Set<Integer> labels) {
    public Selection {
        names = Set.copyOf(names);
        labels = Set.copyOf(labels);
        if (names.isEmpty() && labels.isEmpty()) {
            throw new IllegalArgumentException("only needs at least one name or label");
        }
    }

    /** Refuses a name that nothing in the scene answers to. */
    @Internal
    public void check(Snapshot scene) {
        Set<String> known = new LinkedHashSet<>();
        scene.objects().forEach(object -> known.add(object.name()));
        scene.objects()
                .flatMap(object -> object.finishes().stream())
                .forEach(finish -> known.addAll(finish.part().names()));
        for (String name : new TreeSet<>(names)) {
            if (known.stream().noneMatch(other -> NamePattern.matchesObject(name, other))) {
                throw new IllegalArgumentException("only: the scene has no object, group or material named '" + name
                        + "'. " + Wording.suggestion(name, known));
            }
        }
    }

    @Internal
    public boolean includes(String objectName, ResolvedMaterial finish) {
        return labels.contains(finish.label())
                || names.stream()
                        .anyMatch(pattern -> NamePattern.matchesObject(pattern, objectName)
                                || finish.part().names().stream().anyMatch(name -> NamePattern.matches(pattern, name)));
    }

    @Override
    public String toString() {
        return Stream.concat(
                        new TreeSet<>(names).stream().map(name -> "'" + name + "'"),
                        new TreeSet<>(labels).stream().map(label -> "label " + label))
                .collect(Collectors.joining(" or "));
    }
}
