package org.scanwright.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Words;
import org.scanwright.cloud.CloudBuilder;
import org.scanwright.cloud.Columns;
import org.scanwright.cloud.PointCloud;

/**
 * Reads a cloud from lines of numbers. The first line decides the separator: tab, semicolon, comma or white space. It
 * may be a header; without one, the first three columns are x, y and z.
 */
final class TableReader {
    private static final char WHITE_SPACE = ' ';
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern DECIMAL_COMMAS = Pattern.compile("([-+\\d]+(,\\d[-+\\deE]*)?(\\s+|$)){3,}");
    private static final Pattern COMMENTED_HEADER = Pattern.compile("(?i)(#|//)\\s*(\"?x\"?[\\s,;]+\"?y\"?[\\s,;].*)");

    /** Such as #N/A or #DIV/0!. A row that starts with one is damaged, and must not pass for a comment. */
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/?[AV]|[A-Z/0]+[!?]|#+(?=[,;\t]))([,;\\s]|$)");

    private final TextLines lines;
    private final List<String> cells = new ArrayList<>();
    private char separator;

    private TableReader(TextLines lines) {
        this.lines = lines;
    }

    static PointCloud read(Path file) {
        FileHead head = new FileHead(file);
        head.refuseImpostors();
        try (TextLines lines = new TextLines(head)) {
            return new TableReader(lines).readAll();
        }
    }

    private PointCloud readAll() {
        String first = nextRow(true);
        if (first == null) {
            return PointCloud.EMPTY;
        }
        separator = separatorOf(first);
        split(first);
        boolean header = cells.stream().noneMatch(Decimals::isNumber)
                || cells.stream()
                        .map(cell -> cell.toLowerCase(Locale.ROOT))
                        .toList()
                        .containsAll(Columns.POSITION);
        List<String> names = header ? namesInHeader() : defaultNames();
        CloudBuilder cloud = new CloudBuilder(names);
        double[] values = new double[names.size()];
        String row = header ? nextRow(false) : first;
        if (header && row != null && separator == WHITE_SPACE) {
            separator = separatorOf(row);
        }
        for (; row != null; row = nextRow(false)) {
            split(row);
            if (!cells.stream().allMatch(String::isEmpty)) {
                cloud.add(parse(names, values));
            }
        }
        return cloud.build();
    }

    /** Skips comments, except a first one that names the columns, as CloudCompare and NumPy write it. */
    private @Nullable String nextRow(boolean first) {
        while (lines.nextLine()) {
            String row = lines.wholeLine();
            String start = lines.rest();
            boolean comment = start.startsWith("//")
                    || (start.startsWith("#")
                            && !SPREADSHEET_ERROR.matcher(start).lookingAt());
            if (!comment && !(first && start.matches("sep=.?"))) {
                return row;
            }
            Matcher header = COMMENTED_HEADER.matcher(start);
            if (first && header.matches()) {
                return header.group(2);
            }
        }
        return null;
    }

    private static char separatorOf(String row) {
        String bare = QUOTED.matcher(row).replaceAll("q").strip();
        if (bare.contains(";")) {
            return ';';
        }
        if (bare.contains(",") && !DECIMAL_COMMAS.matcher(bare).matches()) {
            return ',';
        }
        // Only single tabs leave room for an empty cell or a name with a space; columns may be lined up with several.
        return bare.matches("[^\t]+(\t[^\t]+){2,}") && !Decimals.isNumber(bare.split("\\s", 2)[0]) ? '\t' : WHITE_SPACE;
    }

    private void split(String row) {
        cells.clear();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int at = 0; at <= row.length(); at++) {
            char c = at < row.length() ? row.charAt(at) : separator;
            if (c == '"') {
                // Two quotes in a row close and reopen the cell, and stand for one.
                quoted = !quoted;
                cell.append(quoted && at > 0 && row.charAt(at - 1) == '"' ? "\"" : "");
            } else if (quoted || (c != separator && !(separator == WHITE_SPACE && TextLines.isBlank(c)))) {
                cell.append(c);
            } else if (separator != WHITE_SPACE || !cell.isEmpty()) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            }
        }
        if (quoted) {
            throw lines.fault("a quote is opened and not closed");
        }
    }

    private List<String> namesInHeader() {
        dropEmptyEnd(0);
        List<String> names = ColumnNames.distinct(cells.stream()
                .map(name -> Columns.usualSpelling(name.replaceFirst("^'(?=\\s*[-=+@])", "")))
                .toList());
        if (!names.containsAll(Columns.POSITION)) {
            throw lines.fault("the first line must be numbers, or a header that names x, y and z; got "
                    + TextLines.quote(String.join(" ", cells)));
        }
        return names;
    }

    private List<String> defaultNames() {
        dropEmptyEnd(0);
        if (cells.size() < 3) {
            throw lines.fault("a point needs x, y and z, but this line has " + Words.count(cells.size(), "value"));
        }
        return ColumnNames.distinct(Stream.concat(Columns.POSITION.stream(), Stream.generate(() -> ""))
                .limit(cells.size())
                .toList());
    }

    private void dropEmptyEnd(int keep) {
        while (cells.size() > keep && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
    }

    private double[] parse(List<String> names, double[] values) {
        dropEmptyEnd(names.size());
        if (cells.size() != names.size()) {
            throw lines.fault(
                    "this line has " + Words.count(cells.size(), "value") + ", but the first has " + names.size());
        }
        for (int column = 0; column < values.length; column++) {
            String name = names.get(column);
            double value = cells.get(column).isEmpty() ? Double.NaN : lines.number(cells.get(column), name);
            values[column] = Columns.POSITION.contains(name) ? lines.checkedCoordinate(value, name) : value;
        }
        return values;
    }
}
