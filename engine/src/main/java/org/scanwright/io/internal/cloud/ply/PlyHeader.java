package org.scanwright.io.internal.cloud.ply;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.Provenance;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.NameTable;
import org.scanwright.io.internal.binary.NumberType;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextLines;

/**
 * What a PLY file says about itself.
 *
 * @param order null for a text file
 */
public record PlyHeader(
        @Nullable ByteOrder order,
        List<Element> elements,
        List<String> textureFiles,
        Provenance provenance,
        NameTable names) {
    /** Begins each comment that holds a line of provenance, here and in PCD. */
    public static final String OWN_COMMENT = "scanwright";

    private static final Pattern MAGIC = Pattern.compile("(?i)ply\\s");

    /** A list has a type for its length; a single value has none. */
    public record Property(
            String name, NumberType type, @Nullable NumberType lengthType) {}

    /** A table of the file: its rows follow those of the element before it. */
    public record Element(String name, int count, List<Property> properties) {
        /** The names of the properties that are not lists. */
        public List<String> scalars() {
            return properties.stream()
                    .filter(p -> p.lengthType() == null)
                    .map(Property::name)
                    .toList();
        }

        /** Where these are among its {@link #scalars}; empty unless it has them all. */
        public int[] placesOf(List<String> names) {
            return scalars().containsAll(names)
                    ? names.stream().mapToInt(scalars()::indexOf).toArray()
                    : new int[0];
        }

        /** The size of a row whose lists are empty. In text, a value takes a digit and a space. */
        int leastBytes(boolean binary) {
            return properties.stream()
                    .mapToInt(p -> binary ? Objects.requireNonNullElse(p.lengthType(), p.type()).bytes : 2)
                    .sum();
        }

        /** What turns a colour property's values into levels from 0 to 255, given the largest that they hold. */
        public double colorFactor(String property, double largest) {
            NumberType type = properties.stream()
                    .filter(p -> p.name().equals(property))
                    .findFirst()
                    .orElseThrow()
                    .type();
            return type.kind() == 'f' && largest <= 1
                    ? 255
                    : type == NumberType.USHORT && largest > 255 ? 1.0 / 257 : 1;
        }
    }

    /** Scanwright's own comments, each after this word. */
    public static String ownLines(Metadata metadata, String comment) {
        String prefix = comment + " " + OWN_COMMENT + " ";
        return Provenance.of(metadata).lines(prefix) + NameTable.lines(metadata, prefix);
    }

    public static boolean recognises(FileHead head) {
        return MAGIC.matcher(head.text()).lookingAt();
    }

    /** Leaves {@code lines} on the header's last line. */
    public static PlyHeader read(TextLines lines) {
        if (!lines.nextLine() || !lines.word().equalsIgnoreCase("ply")) {
            throw lines.fault("a PLY file must begin with the word 'ply'");
        }
        ByteOrder order = null;
        List<Element> elements = new ArrayList<>();
        List<String> textureFiles = new ArrayList<>();
        List<String> own = new ArrayList<>();
        while (lines.nextLine()) {
            String keyword = lines.word().toLowerCase(Locale.ROOT);
            if (keyword.equals("end_header")) {
                return new PlyHeader(
                        order, elements, textureFiles, Provenance.parse(own.stream()), NameTable.parse(own.stream()));
            } else if (keyword.equals("comment")) {
                String topic = lines.word();
                if (topic.equalsIgnoreCase("TextureFile")) {
                    textureFiles.add(lines.rest());
                } else if (topic.equals(OWN_COMMENT)) {
                    own.add(lines.rest());
                }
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
        return new Element(name, lines.count(lines.word(), "the element's count"), new ArrayList<>());
    }

    private static Property property(TextLines lines) {
        String first = lines.word();
        NumberType lengthType = first.equalsIgnoreCase("list") ? type(lines.word(), lines) : null;
        NumberType type = type(lengthType == null ? first : lines.word(), lines);
        String name = lines.rest();
        // MeshLab and CloudCompare put these words before some names.
        String bare = name.replaceFirst("^diffuse_(?=red|green|blue)|^scalar_(?=.)", "");
        return new Property(Columns.usualSpelling(bare), type, lengthType);
    }

    private static NumberType type(String name, TextLines lines) {
        return NumberType.named(name).orElseThrow(() -> lines.fault(TextLines.quote(name) + " is not a type of PLY"));
    }
}
