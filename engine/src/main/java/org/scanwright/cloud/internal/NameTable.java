package org.scanwright.cloud.internal;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scanwright.Cancelled;
import org.scanwright.cloud.PointCloud;

/**
 * The names of objects and parts, for a file whose points hold only numbers. The column nameId picks a row. A header
 * has a line for each row, such as {@code name 3 object:tree/2}, and then one each for its group and its material.
 *
 * @param rows by their numbers; each has the {@link Columns#NAMES}
 */
public record NameTable(Map<Integer, List<String>> rows) {
    public static final String COLUMN = "nameId";

    private static final List<String> KINDS = List.of("object", "group", "material");
    private static final Pattern LINE =
            Pattern.compile("name (\\d{1,9}) (object|group|material):((?:[^%]|%\\p{XDigit}{2})*+)");

    /** The same points with the column and the table. */
    static PointCloud numbered(PointCloud cloud) {
        Map<List<String>, Integer> numbers = new LinkedHashMap<>();
        double[] column = new double[cloud.size()];
        int at = 0;
        for (PointBlock block : cloud.blocks()) {
            Cancelled.check();
            for (int point = 0; point < block.size(); point++) {
                List<String> names = new ArrayList<>(KINDS.size());
                for (String kind : Columns.NAMES) {
                    names.add(Objects.requireNonNullElse(block.text(kind, point), ""));
                }
                column[at++] = numbers.computeIfAbsent(names, unused -> numbers.size());
            }
        }
        return cloud.withColumn(COLUMN, column).with(of(numbers));
    }

    public static NameTable of(Map<List<String>, Integer> numbers) {
        Map<Integer, List<String>> rows = new TreeMap<>();
        numbers.forEach((names, number) -> rows.put(number, names));
        return new NameTable(rows);
    }

    /** From what {@link #lines} gave. Other lines are passed over. */
    public static NameTable parse(Stream<String> lines) {
        Map<Integer, List<String>> rows = new TreeMap<>();
        lines.map(LINE::matcher)
                .filter(Matcher::matches)
                .forEach(line -> rows.computeIfAbsent(
                                Integer.valueOf(line.group(1)), unused -> Arrays.asList("", "", ""))
                        .set(KINDS.indexOf(line.group(2)), URLDecoder.decode(line.group(3), StandardCharsets.UTF_8)));
        return new NameTable(rows);
    }

    /** Each line begins with the prefix. Names are encoded as in a URL, so that none can end a line or a header. */
    public static String lines(Metadata metadata, String prefix) {
        StringBuilder text = new StringBuilder();
        metadata.get(NameTable.class)
                .ifPresent(table -> table.rows.forEach((number, names) -> {
                    for (int kind = 0; kind < KINDS.size(); kind++) {
                        String name = URLEncoder.encode(names.get(kind), StandardCharsets.UTF_8)
                                .replace("%2F", "/")
                                .replace("end_header", "end%5Fheader");
                        text.append(
                                kind > 0 && name.isEmpty()
                                        ? ""
                                        : prefix + "name " + number + " " + KINDS.get(kind) + ":" + name + "\n");
                    }
                }));
        return text.toString();
    }

    /** A cloud that was read with this table, with names in place of their numbers. */
    public PointCloud onto(PointCloud cloud) {
        if (rows.isEmpty() || !cloud.getColumns().contains(COLUMN)) {
            return cloud;
        }
        double[] numbers = cloud.column(COLUMN);
        String[][] texts = new String[KINDS.size()][numbers.length];
        for (int point = 0; point < numbers.length; point++) {
            List<String> names = rows.get(Double.isNaN(numbers[point]) ? -1 : (int) numbers[point]);
            for (int kind = 0; kind < texts.length; kind++) {
                texts[kind][point] = names == null ? "" : names.get(kind);
            }
        }
        List<String> others = cloud.getColumns().stream()
                .filter(column -> !column.equals(COLUMN))
                .toList();
        return TextBlock.adding(
                new PointCloud(others, cloud.blocks(), cloud.metadata().with(this)), Columns.NAMES, texts);
    }
}
