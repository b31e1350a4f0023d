package org.scanwright.scene;

import java.util.List;
import java.util.stream.Stream;

/**
 * The faces of a model that share their names and their material.
 *
 * @param groups the groups, objects or nodes that hold them, from the innermost outward
 */
public record Part(List<String> groups, Material material) {
    public static final Part PLAIN = new Part(List.of(), Material.PLAIN);

    public Part {
        groups = List.copyOf(groups);
    }

    /** Its innermost group; empty if it has none. */
    public String group() {
        return groups.isEmpty() ? "" : groups.get(0);
    }

    /** The names that it answers to, the most specific first. */
    public List<String> names() {
        return Stream.concat(Stream.of(material.name()), groups.stream())
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
