package org.scanwright.helios;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.joml.Vector3d;
import org.scanwright.FileFault;
import org.scanwright.base.Checks;
import org.scanwright.base.Words;

/** An XML element that knows its place. What it lacks, it may take from another. */
final class Element {
    final Path file;
    final String name;
    private final int line;
    private final Map<String, String> attributes;
    private final Consumer<String> warnings;
    private final List<Element> children = new ArrayList<>();

    Element(Path file, int line, String name, Map<String, String> attributes, Consumer<String> warnings) {
        this.file = file;
        this.line = line;
        this.name = name;
        this.attributes = attributes;
        this.warnings = warnings;
    }

    void adopt(Element child) {
        children.add(child);
    }

    /** In the same place, with other attributes and no children. */
    Element with(Map<String, String> others) {
        return new Element(file, line, name, others, warnings);
    }

    Map<String, String> attributes() {
        return attributes;
    }

    /** With the other's attributes where it has none, and the other's children after its own. */
    Element over(Element other) {
        Map<String, String> all = new LinkedHashMap<>(other.attributes);
        all.putAll(attributes);
        Element merged = with(all);
        merged.children.addAll(children);
        merged.children.addAll(other.children);
        return merged;
    }

    /**
     * Refuses any other child. Another attribute gets a warning only, since HELIOS++ passes over it too.
     * Both lists are parted by blanks.
     */
    Element expect(String knownAttributes, String knownChildren) {
        List<String> known = List.of(knownAttributes.split(" "));
        for (String attribute : attributes.keySet()) {
            if (!known.contains(attribute) && !attribute.matches("id|name|xmlns.*|xsi:.*")) {
                warnings.accept(file + ": <" + name + "> has no attribute '" + attribute + "', so that has no effect"
                        + Words.didYouMean(attribute, known)
                                .map(guess -> ". " + guess)
                                .orElse(""));
            }
        }
        List<String> allowed = List.of(knownChildren.split(" "));
        for (Element child : children) {
            if (!allowed.contains(child.name)) {
                throw child.fault("is not supported in <" + name + ">"
                        + (child.name.matches("dmotion|swap")
                                ? ": scenes that move or change cannot be surveyed"
                                : Words.didYouMean(child.name, allowed)
                                        .map(guess -> ". " + guess)
                                        .orElse("")));
            }
        }
        return this;
    }

    List<Element> children() {
        return children;
    }

    List<Element> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    Optional<Element> child(String childName) {
        return children(childName).stream().findFirst();
    }

    /** One without attributes, if it has no such child. */
    Element childOrBlank(String childName) {
        return child(childName).orElseGet(() -> new Element(file, line, childName, Map.of(), warnings));
    }

    boolean has(String attribute) {
        return attributes.containsKey(attribute);
    }

    String text(String attribute, String otherwise) {
        return attributes.getOrDefault(attribute, otherwise);
    }

    String text(String attribute) {
        String value = text(attribute, "").strip();
        if (value.isEmpty()) {
            throw fault("needs the attribute '" + attribute + "'");
        }
        return value;
    }

    double number(String attribute, double otherwise) {
        return has(attribute) ? parse(attribute, text(attribute, "")) : otherwise;
    }

    /** From degrees to radians. */
    double angle(String attribute, double otherwiseDeg) {
        return Math.toRadians(number(attribute, otherwiseDeg));
    }

    int whole(String attribute, int otherwise) {
        double number = number(attribute, otherwise);
        if (number != (int) number) {
            throw fault("needs a whole number for " + attribute + ", got '" + text(attribute, "") + "'");
        }
        return (int) number;
    }

    /** {@code what} names the number for an error. */
    double parse(String what, String text) {
        try {
            return Checks.between(
                    what,
                    new BigDecimal(text.strip()).doubleValue(),
                    -Checks.LARGEST_COORDINATE,
                    Checks.LARGEST_COORDINATE);
        } catch (IllegalArgumentException e) {
            throw fault("needs a number for " + what + ", got '" + text + "'"
                    + (text.matches("\\s*[-+]?\\d+,\\d+\\s*") ? ". Write a decimal point" : ""));
        }
    }

    boolean flag(String attribute, boolean otherwise) {
        return switch (text(attribute, String.valueOf(otherwise)).strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw fault("needs true or false for " + attribute + ", got '" + text(attribute, "") + "'");
        };
    }

    /** Its x, y and z. */
    Vector3d vector() {
        return new Vector3d(number("x", 0), number("y", 0), number("z", 0));
    }

    /** Does some work with its values, and adds its place to a refusal. */
    <T> T checking(Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException e) {
            throw fault("cannot be used: " + e.getMessage());
        }
    }

    /** The text completes a sentence that begins with the element. */
    FileFault fault(String cause) {
        return new FileFault(file, "line " + line, "<" + name + "> " + cause);
    }

    void warn(String message) {
        warnings.accept(file + ", line " + line + ": <" + name + "> " + message);
    }
}
