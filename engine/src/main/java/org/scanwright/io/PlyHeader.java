package org.scanwright.io;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Words;

/**
 * What a PLY file says about itself.
 *
 * @param order null for a text file
 */
record PlyHeader(@Nullable ByteOrder order, List<Element> elements) {
    private static final Pattern MAGIC = Pattern.compile("(?i)ply\\s");

    /** A list has a type for its length; a single value has none. */
    record Property(String name, PlyType type, @Nullable PlyType lengthType) {}

    /** A table of the file: its rows follow those of the element before it. */
    record Element(String name, int count, List<Property> properties) {
        /** The names of the properties that are not lists. */
        List<String> scalars() {
            return properties.stream()
                    .filter(p -> p.lengthType() == null)
                    .map(Property::name)
                    .toList();
        }
    }

    static boolean recognises(FileHead head) {
        return MAGIC.matcher(head.text()).lookingAt();
    }

    /** Leaves {@code lines} on the header's last line. */
    static PlyHeader read(TextLines lines) {
        if (!lines.nextLine() || !lines.word().equalsIgnoreCase("ply")) {
            throw lines.fault("a PLY file must begin with the word 'ply'");
        }
        ByteOrder order = null;
        List<Element> elements = new ArrayList<>();
        while (lines.nextLine()) {
            String keyword = lines.word().toLowerCase(Locale.ROOT);
            if (keyword.equals("end_header")) {
                return new PlyHeader(order, elements);
            } else if (keyword.equals("format")) {
                order = order(lines);
            } else if (keyword.equals("element")) {
                elements.add(element(lines));
            } else if (keyword.equals("property")) {
                if (elements.isEmpty()) {
                    throw lines.fault("a property must follow an 'element' line");
                }
                elements.get(elements.size() - 1).properties().add(property(lines));
            } else if (!elements.isEmpty() && Decimals.isNumber(keyword)) {
                throw lines.fault("the data begin before the line 'end_header'");
            }
        }
        throw lines.fault("the file ends before the line 'end_header'");
    }

    private static @Nullable ByteOrder order(TextLines lines) {
        String format = lines.word();
        return switch (format.toLowerCase(Locale.ROOT)) {
            case "ascii" -> null;
            case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
            case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
            default ->
                throw lines.fault("the format must be ascii, binary_little_endian or binary_big_endian, got "
                        + TextLines.quote(format));
        };
    }

    private static Element element(TextLines lines) {
        String name = lines.word().toLowerCase(Locale.ROOT);
        double count = lines.number("the element's count");
        if (count < 0 || count != (int) count) {
            throw lines.fault("the element's count must be a whole number from 0 to " + Integer.MAX_VALUE + ", got "
                    + Words.number(count));
        }
        return new Element(name, (int) count, new ArrayList<>());
    }

    private static Property property(TextLines lines) {
        String first = lines.word();
        PlyType lengthType = first.equalsIgnoreCase("list") ? type(lines.word(), lines) : null;
        PlyType type = type(lengthType == null ? first : lines.word(), lines);
        String name = lines.rest();
        return new Property(name.matches("[XYZ]") ? name.toLowerCase(Locale.ROOT) : name, type, lengthType);
    }

    private static PlyType type(String name, TextLines lines) {
        return PlyType.named(name).orElseThrow(() -> lines.fault(TextLines.quote(name) + " is not a type of PLY"));
    }
}
