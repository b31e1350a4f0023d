package org.scanwright.io.internal.table;

import java.util.List;
import java.util.regex.Pattern;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TableCells;

/** Tells a title that holds numbers, such as "Plot 7 2024" or "Origin: 1.5 2 3", from a row that begins with a name. */
final class NumberedTitles {
    private static final Pattern CLEARLY_TITLE = Pattern.compile("\\p{L}{2,}[\\p{L}\\d :]*|\\p{L}[\\p{L} _]++[:=].*");

    private NumberedTitles() {}

    /** Only in a file whose later rows begin with a number. */
    static boolean isTitle(List<String> cells, FileHead head, char given) {
        String text = String.join(" ", cells).strip();
        if (Decimals.isNumber(cells.get(0)) || !text.matches("(?s)\\p{L}{2}.*")) {
            return false;
        }
        List<String> start = head.text()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !TableCells.isComment(line))
                .limit(TextTable.MOST_TITLES)
                .toList();
        String later = start.isEmpty() ? "" : start.get(start.size() - 1);
        return later.matches("[-+.]*\\d.*")
                && (CLEARLY_TITLE.matcher(text).matches()
                        || new HeadLine(0, later, given).cells.size() != cells.size()
                        || start.stream().anyMatch(line -> new HeadLine(0, line, given).namesPosition()));
    }

    /** True for a title that could also be a damaged row of this width. */
    static boolean mayBeRow(HeadLine title, int width) {
        return !title.header.onlyCounts()
                && (title.cells.size() == width
                        ? Decimals.isNumber(title.cells.get(width - 1))
                        : TableCells.firstOfThreeNumbers(title.cells) >= 0
                                && !CLEARLY_TITLE
                                        .matcher(String.join(" ", title.cells))
                                        .matches());
    }
}
