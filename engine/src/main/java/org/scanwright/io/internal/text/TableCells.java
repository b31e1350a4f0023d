package org.scanwright.io.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Cuts the lines of a table into cells. */
public final class TableCells {
    public static final char WHITE_SPACE = ' ';
    public static final int MOST_LINES_IN_CELL = 100;

    /** Such as #N/A or #DIV/0!. A row that starts with one is damaged, and must not pass for a comment. */
    public static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/?[AV]|[A-Z/0]+[!?]|#+(?=[,;\t]|$))([,;\\s]|$)");

    public static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");

    private static final Pattern DECLARED = Pattern.compile("(?i) *+\"?sep=([^\"])[\",;\\s]*");

    private TableCells() {}

    /** A spreadsheet puts a comment in quotes if it holds the separator. */
    public static boolean isComment(String line) {
        return Stream.of("#", "//", "%", "\"#").anyMatch(line::startsWith)
                && !SPREADSHEET_ERROR.matcher(line).lookingAt();
    }

    /** The same, but a first cell in quotes is a cell. */
    public static boolean startsComment(String line) {
        return !line.isEmpty() && "#/%".indexOf(line.charAt(0)) >= 0 && isComment(line);
    }

    /** From Excel's line "sep=;". */
    public static Optional<Character> declaredSeparator(String line) {
        Matcher declared = DECLARED.matcher(line);
        return declared.matches() ? Optional.of(declared.group(1).charAt(0)) : Optional.empty();
    }

    /** {@code given}, unless it is a space or the row lacks it. */
    public static char separatorOf(String row, char given) {
        return given != WHITE_SPACE && row.indexOf(given) >= 0 ? given : separatorOf(row);
    }

    /** Semicolon, tab, comma or white space. */
    public static char separatorOf(String row) {
        String bare = QUOTED.matcher(row).replaceAll("q").strip();
        if (bare.contains(";")) {
            return ';';
        }
        String[] words = bare.split("\\s+", -1);
        boolean decimalCommas =
                (words.length >= 3 || (words.length == 2 && Arrays.stream(words).allMatch(Decimals::isNumber)))
                        && Arrays.stream(words)
                                .allMatch(word -> word.indexOf(',') < 0
                                        || DECIMAL_COMMA.matcher(word).matches());
        if (bare.contains(",")
                && !decimalCommas
                && (StringUtils.countMatches(bare, '\t') < 2 || bare.contains(",\t"))) {
            return ',';
        }
        // Tabs leave room for a name with a space, but only if they alone part the numbers.
        List<String> cells = List.of(StringUtils.split(bare, '\t'));
        boolean spacedNumbers = cells.stream()
                .map(cell -> cell.strip().split(" +", -1))
                .anyMatch(parts -> parts.length > 1 && Arrays.stream(parts).allMatch(Decimals::isNumber));
        return cells.size() >= 3 && !spacedNumbers ? '\t' : WHITE_SPACE;
    }

    /** Empty if a quote is opened and not closed. A quote inside a cell is just a character. */
    public static Optional<List<String>> split(String row, char separator) {
        List<String> cells = new ArrayList<>();
        int at = 0;
        while (at <= row.length()) {
            while (at < row.length()
                    && TextLines.isBlank(row.charAt(at))
                    && (separator == WHITE_SPACE || row.charAt(at) != separator)) {
                at++;
            }
            int start = at;
            boolean quoted = at < row.length() && row.charAt(at) == '"';
            int closing = quoted ? closingQuote(row, at) : at;
            if (closing < 0) {
                return Optional.empty();
            }
            at = closing;
            while (at < row.length()
                    && !(separator == WHITE_SPACE ? TextLines.isBlank(row.charAt(at)) : row.charAt(at) == separator)) {
                at++;
            }
            if (quoted) {
                cells.add(row.substring(start + 1, closing).replace("\"\"", "\"")
                        + row.substring(closing + 1, at).strip());
            } else if (at > start || separator != WHITE_SPACE) {
                cells.add(row.substring(start, at).strip());
            }
            at++;
        }
        return Optional.of(cells);
    }

    /** Two quotes in a row stand for one. */
    private static int closingQuote(String row, int opening) {
        int at = row.indexOf('"', opening + 1);
        while (at >= 0 && row.startsWith("\"", at + 1)) {
            at = row.indexOf('"', at + 2);
        }
        return at;
    }

    /** -1 if there are not three in a row. */
    public static int firstOfThreeNumbers(List<String> cells) {
        return IntStream.range(0, cells.size() - 2)
                .filter(at -> cells.subList(at, at + 3).stream().allMatch(Decimals::isNumber))
                .findFirst()
                .orElse(-1);
    }

    /** Spreadsheets pad rows with empty cells. Takes those off the end, down to {@code keep} cells. */
    public static List<String> trimmed(List<String> cells, int keep) {
        int end = cells.size();
        while (end > keep && cells.get(end - 1).isEmpty()) {
            end--;
        }
        return cells.subList(0, end);
    }
}
