package org.scanwright.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.base.TextRows;
import org.scanwright.io.internal.text.TableCells;
import org.scanwright.io.internal.text.TextLines;

/** A line of a table that is no row: a title, a comment, a header, a row of units or a count of points. */
public final class HeadLine {
    /** las2txt also marks its comments with these. */
    private static final Pattern OTHER_COMMENT = Pattern.compile("[$*:] \\p{L}.*|([,;]) \\p{L}((?!\\1).){0,200}");

    private static final Pattern QUOTED_COMMENT = Pattern.compile("\"([#/%][^\"]*)\"[,;\\s]*");
    private static final Pattern MARK = Pattern.compile("^([#/%]+|[$*:,;] )");
    private static final Pattern LABEL = Pattern.compile("(?i)^\\s*(header\\s*|\\p{L}+):(?!\\d)");
    private static final Pattern HELIOS_HEADER = Pattern.compile("(?i)\\W*HEADER\\W.*");
    private static final Pattern COUNT = Pattern.compile("\\d{1,18}");
    private static final int MOST_WORDS_IN_BRACKETS = 8;

    public final long number;
    public final boolean comment;

    /** Without the marks of a comment. */
    final String text;

    public final char separator;
    public final List<String> cells;
    final TableHeader header;

    /** @param given a separator that is not found by itself, or a space */
    HeadLine(long number, String line, char given) {
        this.number = number;
        Matcher quoted = QUOTED_COMMENT.matcher(line.strip());
        String bare = quoted.matches() ? quoted.group(1) : line.strip();
        comment = isComment(bare);
        text = comment ? MARK.matcher(bare).replaceFirst("") : line;
        String names = comment || isLabelledHeader() ? LABEL.matcher(text).replaceFirst("") : text;
        separator = TableCells.separatorOf(names, given);
        cells = TableCells.trimmed(TableCells.split(names, separator).orElse(List.of(names)), 0);
        header = new TableHeader(headings(false));
    }

    /** For a line above the first row, without leading blanks. */
    static boolean isComment(String line) {
        return TableCells.startsComment(line) || OTHER_COMMENT.matcher(line).matches();
    }

    boolean isLabelledHeader() {
        return HELIOS_HEADER.matcher(text).matches();
    }

    boolean namesPosition() {
        // las2txt has comments such as "min x y z 0 0 0".
        return !header.position.isEmpty()
                && !(comment && separator == TableCells.WHITE_SPACE && TableCells.firstOfThreeNumbers(cells) >= 0);
    }

    /** A title such as "Oak plot A (20 m)" may happen to have a word for each column, and must not give one a unit. */
    boolean isProse() {
        long units =
                header.headings.stream().filter(one -> !one.unit().isEmpty()).count();
        return separator == TableCells.WHITE_SPACE
                && header.known() == 0
                && units < 3
                && (units > 0
                        || cells.stream().anyMatch(cell -> Unit.named(cell).isPresent()));
    }

    boolean isCount() {
        return !comment && cells.size() == 1 && COUNT.matcher(cells.get(0)).matches();
    }

    /** Its headings, cut so that they fit rows of this width if they can. */
    TableHeader headerFor(int width) {
        if (separator == '\t' && header.size() < width && cells.size() == width) {
            return new TableHeader(cells.stream().map(HeadLine::heading).toList());
        }
        return separator == TableCells.WHITE_SPACE && header.size() > width ? new TableHeader(headings(true)) : header;
    }

    private static Heading heading(String cell) {
        return Heading.of(TextRows.unmarked(cell));
    }

    /** Where blanks part the cells, a unit falls off its name. With {@code bareUnits}, even one without brackets. */
    private List<Heading> headings(boolean bareUnits) {
        List<Heading> headings = new ArrayList<>();
        for (int at = 0; at < cells.size(); at++) {
            int end = separator == TableCells.WHITE_SPACE ? endOfBrackets(at) : at;
            String cell = String.join(" ", cells.subList(at, end + 1));
            at = end;
            int last = headings.size() - 1;
            boolean joins = bareUnits
                    && at + 1 < cells.size()
                    && cell.matches("in|/")
                    && Unit.named(cells.get(at + 1)).isPresent();
            boolean isUnit = (separator == TableCells.WHITE_SPACE
                            && Heading.BRACKETS.matcher(cell).matches()
                            && !Heading.BRACKETS.matcher(cells.get(0)).matches())
                    || (bareUnits
                            && !cell.equalsIgnoreCase("h")
                            && Unit.named(cell).isPresent());
            if (joins || (cell.isEmpty() && separator == '\t')) {
                continue;
            }
            if (last >= 0 && isUnit) {
                headings.set(last, headings.get(last).withUnit(cell));
            } else if (last >= 0 && bareUnits && headings.get(last).key().equals("gps")) {
                headings.set(last, heading(headings.get(last).text() + " " + cell));
            } else {
                headings.add(heading(cell));
            }
        }
        return headings;
    }

    /** The cell that closes a bracket which this one opens, as in "(US survey feet)". */
    private int endOfBrackets(int from) {
        if (StringUtils.containsAny(cells.get(from), "([{") && StringUtils.containsNone(cells.get(from), ")]}")) {
            for (int at = from + 1; at < Math.min(cells.size(), from + MOST_WORDS_IN_BRACKETS); at++) {
                if (cells.get(at).matches("[^(\\[{]*[)\\]}]")) {
                    return at;
                }
            }
        }
        return from;
    }

    public String quoted() {
        return TextLines.quote(String.join(" ", cells));
    }
}
