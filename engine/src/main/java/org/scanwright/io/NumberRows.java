package org.scanwright.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.scanwright.base.FileFault;
import org.scanwright.base.Words;

/** Reads a table of numbers, whatever its separator, decimal mark and encoding. Other lines are handed over as text. */
public final class NumberRows {
    private final TextLines lines;
    private List<String> cells = List.of();

    private NumberRows(TextLines lines) {
        this.lines = lines;
    }

    /**
     * A row is a line with at least two numbers that is no comment. Both listeners get the one reader, moved on.
     *
     * @param separator characters that part cells besides blanks, commas and semicolons
     */
    public static void read(
            Path file, String separator, BiConsumer<NumberRows, String> text, Consumer<NumberRows> row) {
        FileHead head = new FileHead(file);
        head.refuseEmpty();
        head.refuseImpostors();
        try (TextLines lines = new TextLines(head)) {
            NumberRows rows = new NumberRows(lines);
            while (lines.nextLine()) {
                String line = lines.rest();
                lines.cutComment();
                (separator.replaceAll("[,;.]", "") + '"').chars().forEach(mark -> lines.blankOut((char) mark));
                lines.partCells();
                rows.cells = lines.words();
                if (!line.startsWith("//") && rows.isRow()) {
                    row.accept(rows);
                } else if (!rows.cells.isEmpty() || line.indexOf('#') >= 0) {
                    text.accept(rows, line);
                }
            }
        }
    }

    /** A line of a header may hold numbers too, but it begins with a word and has more of those. */
    private boolean isRow() {
        if (cells.size() >= 2 && Decimals.isNumber(cells.get(0)) && Decimals.isNumber(cells.get(1))) {
            return true;
        }
        long numbers = cells.stream().filter(Decimals::isNumber).count();
        return numbers >= 4 && numbers > 2 * (cells.size() - numbers);
    }

    public static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("//") || line.startsWith("%") || line.startsWith("\"#");
    }

    public int size() {
        return cells.size();
    }

    /** It may be NaN. Columns are counted from 0, and {@code what} names this one for an error. */
    public double number(int column, String what) {
        if (column >= cells.size()) {
            throw fault("this row has " + Words.count(cells.size(), "value") + ", and " + what + " should be value "
                    + (column + 1));
        }
        return lines.number(cells.get(column), what);
    }

    public double finite(int column, String what) {
        return lines.checkedCoordinate(number(column, what), what);
    }

    /** For a number in a line of text. */
    public double finite(String word, String what) {
        return lines.checkedCoordinate(lines.number(word, what), what);
    }

    /** It names the file and the line. */
    public FileFault fault(String cause) {
        return lines.fault(cause);
    }

    public FileFault notARow(String line) {
        return fault("expected a row of numbers, got " + TextLines.quote(line));
    }
}
