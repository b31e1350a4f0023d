package org.scanwright.io.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.base.Wording;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TableCells;
import org.scanwright.io.internal.text.TextFiles;
import org.scanwright.io.internal.text.TextLines;

/** Reads a table whose first row names its columns, as a spreadsheet or an editor may have saved it. */
public final class ParameterTable {
    private static final List<Character> SEPARATORS = List.of(';', '\t', ',', '|');
    private static final char NO_SEPARATOR = 0;
    private static final Pattern ONE_NAME = Pattern.compile("[^\\s(\\[]*+\\s*+[(\\[].*");
    private static final int MOST_BYTES = 1 << 26;

    private final Path file;
    private final List<String> lines;

    /** The cells of one row, and the line on which it starts. */
    private record Row(int line, List<String> cells) {}

    private ParameterTable(Path file) {
        this.file = file;
        FileHead head = new FileHead(file);
        head.refuseEmpty();
        if (head.startsWith('P', 'K', 3, 4) || head.startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
            throw new FileFault(file, "this is a workbook or an archive. In the spreadsheet, save the sheet as CSV");
        }
        head.refuseImpostors();
        if (head.size > MOST_BYTES) {
            throw new FileFault(file, "a table of parameters can have at most " + Wording.bytes(MOST_BYTES));
        }
        lines = TextFiles.read(file).replace('\u00a0', ' ').lines().toList();
    }

    /** A map for each row, by the columns' headings. Values are numbers, booleans, text, or null for an empty cell. */
    public static List<Map<String, @Nullable Object>> read(Path file) {
        return read(file, Wording::warn);
    }

    /** Values stay in the units of their headings, since scripts convert them by themselves. A warning says so. */
    public static List<Map<String, @Nullable Object>> read(Path file, Consumer<String> warnings) {
        List<Map<String, @Nullable Object>> rows = readAny(file, warnings);
        if (rows.size() < 2) {
            throw new FileFault(file, "the table needs a row that names its columns, and then a row for each run");
        }
        return rows.subList(1, rows.size());
    }

    /** The same after one row of empty cells, which names the columns even if no other follows. */
    public static List<Map<String, @Nullable Object>> readAny(Path file, Consumer<String> warnings) {
        return new ParameterTable(file).read(warnings);
    }

    private List<Map<String, @Nullable Object>> read(Consumer<String> warnings) {
        char separator = separator();
        List<Row> rows = rows(separator);
        // A title has one cell, above a header of several.
        int header = IntStream.range(0, rows.size() - 1)
                .filter(i -> rows.get(i).cells.size() > 1)
                .findFirst()
                .stream()
                .filter(i -> rows.get(i).cells.stream().noneMatch(Decimals::isNumber))
                .findFirst()
                .orElse(0);
        if (rows.isEmpty()) {
            throw new FileFault(file, "the table needs a row that names its columns");
        }
        List<String> names = names(rows.get(header));
        List<Row> data = rows.subList(header + 1, rows.size());
        if (!data.isEmpty()) {
            refuseOtherRows(data);
        }
        warnOfUnits(names, warnings);
        CellValues values =
                new CellValues(data.stream().flatMap(row -> row.cells.stream()).toList(), separator == ';');
        return Stream.concat(Stream.of(new Row(0, List.of())), data.stream())
                .filter(row -> !row.cells.equals(names))
                .map(row -> values(row, names, values))
                .toList();
    }

    /** A unit in brackets is lost from the variable's name, and a suffix is not. */
    private void warnOfUnits(List<String> names, Consumer<String> warnings) {
        List<String> others = names.stream()
                .map(Heading::of)
                .filter(heading -> !heading.suffixed()
                        && Unit.statedIn(heading.unit()).stream().anyMatch(unit -> !unit.isBase()))
                .map(heading -> TextLines.quote(heading.text()))
                .toList();
        if (!others.isEmpty()) {
            warnings.accept(file + ": the script gets the numbers under " + Wording.some(others, 8)
                    + " as they stand, and its words take metres, seconds and radians. Convert them there, as in "
                    + "height.cm or tilt.deg. A heading such as height_cm gives no warning");
        }
    }

    /** A row of units or of totals would otherwise become a run. */
    private void refuseOtherRows(List<Row> data) {
        Row first = data.get(0);
        Row last = data.get(data.size() - 1);
        boolean numbersFollow = data.size() > 1 && data.get(1).cells.stream().anyMatch(Decimals::isNumber);
        if (numbersFollow
                && first.cells.stream().allMatch(cell -> StatedUnits.isUnit(cell) && !Decimals.isNumber(cell))) {
            throw fault(
                    first, "this looks like a row of units. Delete it, or put each unit in its heading: height (m)");
        }
        if (data.size() > 2
                && last.cells.get(0).matches("(?i)(grand )?totals?:?|sum|summe|gesamt")
                && !last.cells.get(0).equals(first.cells.get(0))) {
            throw fault(last, "this looks like a row of totals. Delete it, or if it is a run, move it up");
        }
    }

    private static boolean isComment(String line) {
        return line.strip().matches("(#|//)(\\s.*)?|```\\w*")
                || TableCells.declaredSeparator(line).isPresent();
    }

    /** The one that cuts the most lines. Where a comma ties with another, it is a decimal mark. */
    private char separator() {
        Optional<Character> declared = lines.stream().findFirst().flatMap(TableCells::declaredSeparator);
        if (declared.isPresent() && !SEPARATORS.contains(declared.get())) {
            return declared.get();
        }
        List<String> bare = TableCells.QUOTED
                .matcher(String.join("\n", lines))
                .replaceAll("q")
                .lines()
                .filter(line -> !line.isBlank() && !isComment(line))
                .toList();
        char best = NO_SEPARATOR;
        long most = 0;
        for (char mark : SEPARATORS) {
            List<String> cut =
                    bare.stream().filter(line -> line.indexOf(mark) >= 0).toList();
            // The first line that it cuts must be able to be the header: it holds no number.
            List<String> first = cut.isEmpty() ? List.of() : List.of(StringUtils.split(cut.get(0), mark));
            boolean heads = !cut.isEmpty()
                    && (cut.get(0).equals(bare.get(0))
                            || first.stream()
                                    .map(String::strip)
                                    .noneMatch(cell -> cell.matches(".*[0-9]") && Decimals.isNumber(cell)));
            long fitting = heads ? cut.size() : 0;
            if (fitting > most && (fitting > 1 || cut.get(0).equals(bare.get(0)))) {
                best = mark;
                most = fitting;
            }
        }
        if (best != NO_SEPARATOR
                || bare.isEmpty()
                || ONE_NAME.matcher(bare.get(0).strip()).matches()) {
            return best;
        }
        Set<Integer> widths =
                bare.stream().map(line -> StringUtils.split(line).length).collect(Collectors.toSet());
        return widths.size() == 1
                        && !widths.contains(1)
                        && bare.stream()
                                .anyMatch(line ->
                                        Arrays.stream(StringUtils.split(line)).anyMatch(Decimals::isNumber))
                ? TableCells.WHITE_SPACE
                : NO_SEPARATOR;
    }

    /** Without the empty ones. A cell in quotes may go on over several lines. */
    private List<Row> rows(char separator) {
        List<Row> rows = new ArrayList<>();
        for (int at = 0; at < lines.size(); at++) {
            int first = at + 1;
            String text = lines.get(at);
            Optional<List<String>> cells = isComment(text) ? Optional.of(List.of()) : TableCells.split(text, separator);
            while (cells.isEmpty() && at + 1 < Math.min(lines.size(), first + TableCells.MOST_LINES_IN_CELL)) {
                text += "\n" + lines.get(++at);
                cells = TableCells.split(text, separator);
            }
            List<String> filled = TableCells.trimmed(
                    cells.orElseThrow(() -> new FileFault(file, "line " + first, "a quote is opened and not closed")),
                    0);
            if (!filled.isEmpty()) {
                rows.add(new Row(first, filled));
            }
        }
        return rows;
    }

    private List<String> names(Row header) {
        Set<String> seen = new HashSet<>();
        for (String name : header.cells) {
            if (Decimals.isNumber(name) && !name.matches("\\p{L}+")) {
                throw fault(
                        header,
                        "the first row must name the columns, and it holds the number " + TextLines.quote(name));
            }
            if (!name.isEmpty() && !seen.add(name)) {
                throw fault(header, "two columns are named " + TextLines.quote(name));
            }
        }
        return header.cells;
    }

    /** A column without a heading, such as the row numbers of pandas and R, is left out. */
    private Map<String, @Nullable Object> values(Row row, List<String> names, CellValues values) {
        if (row.cells.size() > names.size()) {
            throw fault(
                    row,
                    "this row has " + Wording.count(row.cells.size(), "cell") + ", and the header " + names.size()
                            + ". Put quotes round a cell that holds the separator or a decimal comma");
        }
        Map<String, @Nullable Object> named = new LinkedHashMap<>();
        for (int column = 0; column < names.size(); column++) {
            try {
                named.put(names.get(column), values.of(column < row.cells.size() ? row.cells.get(column) : ""));
            } catch (IllegalArgumentException e) {
                throw fault(row, "in the column " + TextLines.quote(names.get(column)) + ", " + e.getMessage());
            }
        }
        named.remove("");
        return named;
    }

    private FileFault fault(Row row, String cause) {
        return new FileFault(file, "line " + row.line, cause);
    }
}
