package org.scanwright.io.internal.cloud.pcd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.scanwright.base.Wording;
import org.scanwright.cloud.Provenance;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.NameTable;
import org.scanwright.io.internal.binary.Field;
import org.scanwright.io.internal.binary.NumberType;
import org.scanwright.io.internal.binary.RecordLayout;
import org.scanwright.io.internal.cloud.ply.PlyHeader;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextLines;

/**
 * What a PCD file says about itself.
 *
 * @param data ascii, binary or binary_compressed
 */
public record PcdHeader(List<Entry> entries, int points, Metadata metadata, String data) {
    /** PCL's names for the columns of a normal. */
    static final List<String> NORMAL = List.of("normal_x", "normal_y", "normal_z");

    private static final Pattern START =
            Pattern.compile("(?i)# \\.PCD |(#.*\\s+){0,20}(VERSION\\s.*\\s+)?(FIELDS|COLUMNS)\\s+\\w");
    private static final int MOST_VALUES = 1 << 16;

    /** One of the file's fields: a name for {@code count} values. */
    record Entry(String name, NumberType type, int count) {
        int bytes() {
            return type.bytes * count;
        }

        /** Blue, green, red and alpha as the bytes of one number. */
        boolean isPackedColor() {
            return name.matches("rgba?") && count == 1 && type.bytes == Integer.BYTES;
        }
    }

    /** Where the sensor stood, as the file words it: a position and a quaternion. It is kept, and not applied. */
    record Viewpoint(List<Double> numbers) {}

    public static boolean recognises(FileHead head) {
        return START.matcher(head.text()).lookingAt();
    }

    /** Leaves {@code lines} on the header's last line. */
    static PcdHeader read(TextLines lines) {
        Map<String, List<String>> words = new HashMap<>();
        List<String> own = new ArrayList<>();
        while (!words.containsKey("DATA")) {
            if (!lines.nextLine()) {
                throw lines.fault("the file ends before the header's line 'DATA'");
            }
            String keyword = lines.word().toUpperCase(Locale.ROOT);
            if (Decimals.isNumber(keyword)) {
                throw lines.fault("the data begin before the line 'DATA'");
            }
            if (keyword.equals("#") && lines.word().equals(PlyHeader.OWN_COMMENT)) {
                own.add(lines.rest());
            }
            words.put(keyword.equals("COLUMNS") ? "FIELDS" : keyword, lines.words());
        }
        String data = String.join(" ", words.getOrDefault("DATA", List.of())).toLowerCase(Locale.ROOT);
        if (!List.of("ascii", "binary", "binary_compressed").contains(data)) {
            throw lines.fault("DATA must be ascii, binary or binary_compressed, got " + TextLines.quote(data));
        }
        double height = whole(words, "HEIGHT", 0, 1, lines);
        double width = whole(words, "WIDTH", 0, -1, lines);
        double points = whole(words, "POINTS", 0, width * height, lines);
        if (points < 0 || points > Integer.MAX_VALUE || (width >= 0 && points != width * height)) {
            throw lines.fault("the header needs POINTS equal to WIDTH times HEIGHT, and at most " + Integer.MAX_VALUE);
        }
        Metadata scans = Metadata.NONE.with(Provenance.parse(own.stream())).with(NameTable.parse(own.stream()));
        Metadata metadata = height > 1 && width > 0 ? scans.with(new Metadata.Organized((int) width)) : scans;
        List<Double> viewpoint = words.getOrDefault("VIEWPOINT", List.of()).stream()
                .map(word -> lines.number(word, "VIEWPOINT"))
                .toList();
        boolean posed = viewpoint.size() == 7 && viewpoint.stream().allMatch(Double::isFinite);
        return new PcdHeader(
                entries(words, lines), (int) points, posed ? metadata.with(new Viewpoint(viewpoint)) : metadata, data);
    }

    private static List<Entry> entries(Map<String, List<String>> words, TextLines lines) {
        List<String> names = words.getOrDefault("FIELDS", List.of());
        for (String keyword : List.of("SIZE", "TYPE", "COUNT")) {
            int given = words.getOrDefault(keyword, names).size();
            if (given != names.size()) {
                throw lines.fault("the header has " + Wording.count(names.size(), "field") + ", but " + keyword
                        + " has " + Wording.count(given, "value"));
            }
        }
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String kind = words.containsKey("TYPE") ? words.get("TYPE").get(i) : "F";
            int size = (int) whole(words, "SIZE", i, Float.BYTES, lines);
            NumberType type = NumberType.of(kind, size)
                    .orElseThrow(() ->
                            lines.fault("PCD has no number of TYPE " + TextLines.quote(kind) + " and SIZE " + size));
            entries.add(new Entry(names.get(i), type, (int) whole(words, "COUNT", i, 1, lines)));
        }
        if (entries.stream().mapToLong(Entry::count).sum() > MOST_VALUES) {
            throw lines.fault("a point can have at most " + Wording.count(MOST_VALUES, "value"));
        }
        return entries;
    }

    private static double whole(
            Map<String, List<String>> words, String keyword, int at, double otherwise, TextLines lines) {
        List<String> values = words.get(keyword);
        return values == null ? otherwise : lines.count(at < values.size() ? values.get(at) : "", keyword);
    }

    PcdHeader unpadded() {
        return new PcdHeader(
                entries.stream().filter(entry -> !entry.name.equals("_")).toList(), points, metadata, data);
    }

    /** A field of several values gives a column for each, and a packed colour one for each channel. */
    RecordLayout layout(TextLines lines) {
        List<Field> fields = new ArrayList<>();
        int offset = 0;
        for (Entry entry : entries) {
            if (entry.isPackedColor()) {
                fields.addAll(colorFields(offset));
                if (entry.name.equals("rgba")) {
                    fields.add(Field.of("alpha", offset + 3, NumberType.UCHAR));
                }
            } else if (!entry.name.equals("_")) {
                String name = NORMAL.contains(entry.name)
                        ? Columns.NORMAL.get(NORMAL.indexOf(entry.name))
                        : Columns.usualSpelling(entry.name);
                fields.addAll(Field.series(name, offset, entry.type, entry.count));
            }
            offset += entry.bytes();
        }
        RecordLayout layout = RecordLayout.withDistinctNames(fields, offset);
        if (!layout.columns().containsAll(Columns.POSITION)) {
            throw lines.fault("the header's FIELDS lack x, y and z");
        }
        return layout;
    }

    static List<Field> colorFields(int offset) {
        return IntStream.range(0, 3)
                .mapToObj(i -> Field.of(Columns.COLOR.get(i), offset + 2 - i, NumberType.UCHAR)
                        .madeLenient())
                .toList();
    }
}
