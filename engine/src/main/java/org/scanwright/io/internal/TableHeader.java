package org.scanwright.io.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scanwright.base.TextRows;
import org.scanwright.cloud.internal.Columns;

/** Makes out the columns' names in a table of points. */
final class TableHeader {
    /** Each list names x, y and z. The first that a header has all of counts. */
    private static final List<List<String>> POSITION_NAMES = List.of(
            List.of("x", "y", "z"),
            List.of(ColumnNames.EAST, ColumnNames.NORTH, ColumnNames.UP),
            List.of(
                    "(pos|position|point|points|coord|vertex)[ ._:]?x|x[ ._]?(pos|coord|coordinate|m)",
                    "(pos|position|point|points|coord|vertex)[ ._:]?y|y[ ._]?(pos|coord|coordinate|m)",
                    "(pos|position|point|points|coord|vertex)[ ._:]?z|z[ ._]?(pos|coord|coordinate|m)"));

    private static final List<List<String>> COLOR_NAMES = List.of(List.of("r", "g", "b"));
    private static final Pattern UNIT = Pattern.compile("\\s*[(\\[][^()\\[\\]]*[)\\]]$");

    private TableHeader() {}

    /** The names, if these cells are a header that says which columns are x, y and z. */
    static Optional<List<String>> of(List<String> cells) {
        List<String> names = new ArrayList<>();
        for (String cell : TableCells.trimmed(cells, 0)) {
            // Where white space parts the cells, a unit falls off its name.
            if (names.isEmpty() || !UNIT.matcher(cell).matches()) {
                names.add(Columns.usualSpelling(TextRows.unmarked(cell)));
            }
        }
        if (!rename(names, POSITION_NAMES, Columns.POSITION)) {
            return Optional.empty();
        }
        if (Collections.disjoint(names, Columns.COLOR)) {
            rename(names, COLOR_NAMES, Columns.COLOR);
        }
        return Optional.of(ColumnNames.translated(names));
    }

    /** True if these cells would be a header, had they a name for z. */
    static boolean lacksOnlyZ(List<String> cells) {
        return of(Stream.concat(cells.stream(), Stream.of(Columns.Z)).toList()).isPresent();
    }

    private static boolean rename(List<String> names, List<List<String>> spellings, List<String> usual) {
        List<String> bare = names.stream()
                .map(name -> UNIT.matcher(name).replaceFirst("").toLowerCase(Locale.ROOT))
                .toList();
        for (List<String> spelling : spellings) {
            int[] places = spelling.stream()
                    .flatMapToInt(pattern -> IntStream.range(0, bare.size())
                            .filter(i -> bare.get(i).matches(pattern))
                            .limit(1))
                    .toArray();
            if (places.length == usual.size()) {
                IntStream.range(0, places.length).forEach(i -> names.set(places[i], usual.get(i)));
                return true;
            }
        }
        return false;
    }

    /**
     * Without a header, the first three numbers in a row are x, y and z. Three more that end the row are a colour, if they
     * are whole and from 0 to 255 in all these rows.
     */
    static List<String> guess(List<List<String>> rows) {
        if (rows.stream().allMatch(TableHeader::isSurveyRow)) {
            return Columns.OF_SURVEY_TEXT;
        }
        List<String> first = TableCells.trimmed(rows.get(0), 0);
        int start = Math.max(0, firstOfThreeNumbers(first));
        List<String> names = new ArrayList<>(Collections.nCopies(first.size(), ""));
        for (int axis = 0; axis < 3; axis++) {
            names.set(start + axis, Columns.POSITION.get(axis));
        }
        if (first.size() == start + 6 && holdColors(rows, start + 3)) {
            IntStream.range(0, 3).forEach(i -> names.set(start + 3 + i, Columns.COLOR.get(i)));
        }
        return ColumnNames.distinct(names);
    }

    /** After x, y, z and two measures come a return's number, a count that is no less, and three more whole numbers. */
    private static boolean isSurveyRow(List<String> cells) {
        return cells.size() == Columns.OF_SURVEY_TEXT.size()
                && String.join(" ", cells.subList(5, 11))
                        .matches("[1-9]\\d{0,2} [1-9]\\d{0,2} \\d+ \\d+ \\d+ \\d+\\.\\d+")
                && Integer.parseInt(cells.get(5)) <= Integer.parseInt(cells.get(6));
    }

    /** Normals that lie along the axes are whole too, but never above 1. */
    private static boolean holdColors(List<List<String>> rows, int from) {
        List<String> cells =
                rows.stream().flatMap(row -> row.stream().skip(from).limit(3)).toList();
        return cells.stream().allMatch(cell -> cell.matches("\\d{1,3}") && Integer.parseInt(cell) <= 255)
                && cells.stream().anyMatch(cell -> Integer.parseInt(cell) > 1);
    }

    /** -1 if there are not three in a row. */
    static int firstOfThreeNumbers(List<String> cells) {
        return IntStream.range(0, cells.size() - 2)
                .filter(at -> cells.subList(at, at + 3).stream().allMatch(Decimals::isNumber))
                .findFirst()
                .orElse(-1);
    }
}
