package org.scanwright.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.base.TextRows;
import org.scanwright.base.Words;
import org.scanwright.cloud.CloudBuilder;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.ValueRange;
import org.scanwright.io.ModelFiles;

/** Reads a cloud from lines of cells. Titles and a header may come first. The first row of points decides the separator. */
final class TableReader {
    private static final int MOST_TITLES = 100;
    private static final int ROWS_SAMPLED = 1000;

    private static final Pattern TITLE_WITH_NUMBERS = Pattern.compile("\\p{L}{2,}[\\p{L}\\d :]*");

    /** Three numbers in a row, before any quote. */
    private static final Pattern ROW_OF_NUMBERS = Pattern.compile("[^\"]{0,200}?\\d([,;\\s]++[-+.\\deE]++){2}");

    private final FileHead head;
    private final TextLines lines;
    private final Consumer<String> warnings;
    private final List<Row> titles = new ArrayList<>();
    private char separator = TableCells.WHITE_SPACE;
    // Tabs may part cells that can be empty, or only line columns up.
    private boolean tabsLineUp;
    private @Nullable List<String> header;
    private char headerSeparator = TableCells.WHITE_SPACE;

    private record Row(long line, List<String> cells) {}

    private TableReader(FileHead head, TextLines lines, Consumer<String> warnings) {
        this.head = head;
        this.lines = lines;
        this.warnings = warnings;
    }

    static PointCloud read(Path file, Consumer<String> warnings) {
        FileHead head = new FileHead(file);
        head.refuseImpostors();
        if (head.text().stripTrailing().indexOf(0) >= 0 && !head.text().contains("\n")) {
            throw head.isNot("a text file");
        }
        if (ModelFiles.holdsModel(file)) {
            throw new FileFault(file, "this is a model, not a cloud. Add it to the scene with mesh file: ...");
        }
        try (TextLines lines = new TextLines(head)) {
            return new TableReader(head, lines, warnings).readAll();
        }
    }

    private PointCloud readAll() {
        Row first = findFirstRow();
        if (first == null) {
            // Below a header, a row of units or a count of points may stand alone.
            List<Row> unread = titles.stream()
                    .filter(row -> header == null || titles.size() > 1 || holdsValues(row))
                    .toList();
            if (!unread.isEmpty()) {
                throw fault(
                        unread.get(0), "no line holds x, y and z as numbers. This one reads " + quote(unread.get(0)));
            }
            return header == null ? PointCloud.EMPTY : new CloudBuilder(header).build();
        }
        List<Row> sample = new ArrayList<>(List.of(first));
        for (Row row; sample.size() < ROWS_SAMPLED && (row = nextRow()) != null; ) {
            sample.add(row);
        }
        Parser parser = new Parser(header != null ? header : namesWithoutHeader(sample), sample);
        sample.forEach(parser::add);
        for (Row row; (row = nextRow()) != null; ) {
            parser.add(row);
        }
        PointCloud cloud = parser.cloud.build();
        checkCount(cloud);
        if (!cloud.getColumns().containsAll(Columns.COLOR)) {
            return cloud;
        }
        scaleColors(cloud);
        return header == null ? cloud.with(new Metadata.Colored()) : cloud;
    }

    private static boolean holdsValues(Row row) {
        return row.cells.stream().filter(cell -> cell.matches(".*\\d.*")).count() >= 3;
    }

    /** Tables made from LAS have 16-bit colours, and those from Open3D shares of 1. Nobody else has these arrays yet. */
    private static void scaleColors(PointCloud cloud) {
        ValueRange range = Columns.COLOR.stream().map(cloud::range).reduce(ValueRange.NONE, ValueRange::union);
        boolean deep = range.whole() && range.max() > 255 && range.isWithin(0, 65535);
        if (deep || (!range.whole() && range.isWithin(0, 1))) {
            for (PointBlock block : cloud.blocks()) {
                for (double[] channel : block.table(Columns.COLOR)) {
                    Arrays.setAll(channel, i -> deep ? channel[i] / LasPoints.FULL_LEVEL : channel[i] * 255);
                }
            }
        }
    }

    /** Notes the titles and the header on the way. A comment may be the header, as CloudCompare and NumPy write it. */
    private @Nullable Row findFirstRow() {
        Optional<List<String>> commented = Optional.empty();
        while (lines.nextLine()) {
            boolean comment = isComment();
            String line = comment ? lines.rest().replaceFirst("^[#/%]+(\\s*\\p{L}+:)?", "") : lines.wholeLine();
            separator = separatorOf(line);
            tabsLineUp = header == null;
            List<String> cells = header == null || comment ? cellsOf(line).orElse(List.of(line)) : cellsOfRow();
            Optional<List<String>> names = TableHeader.of(withoutLiningUp(cells));
            if (names.isPresent()
                    && header == null
                    && (!comment || names.get().get(0).equals(Columns.X))) {
                header = names.get();
                titles.clear();
                headerSeparator = separator;
            } else if (comment) {
                commented = names.isPresent() ? names : commented;
            } else if (isPoint(cells)) {
                return firstRow(cells, line, commented);
            } else if (!TableCells.trimmed(cells, 0).isEmpty()) {
                titles.add(new Row(lines.lineNumber(), TableCells.trimmed(cells, 0)));
                if (header != null && ROW_OF_NUMBERS.matcher(line).lookingAt()) {
                    throw lines.fault("this line holds numbers, but its cells are not parted as the header's are");
                }
                if (titles.size() > MOST_TITLES) {
                    return null;
                }
            }
        }
        return null;
    }

    /** The header's, if it fits: a name in the line may hold a character that looks like another. */
    private char separatorOf(String line) {
        char own = TableCells.separatorOf(line);
        if (header == null || headerSeparator == TableCells.WHITE_SPACE) {
            return own;
        }
        Optional<List<String>> cells = TableCells.split(line, headerSeparator);
        return cells.isEmpty() || (cells.get().size() == header.size() && isPoint(cells.get())) ? headerSeparator : own;
    }

    /** A cell in quotes may go on over several lines. */
    private List<String> cellsOfRow() {
        Row start = new Row(lines.lineNumber(), List.of());
        String text = lines.wholeLine();
        Optional<List<String>> cells = cellsOf(text);
        for (int more = 0; cells.isEmpty() && more < TableCells.MOST_LINES_IN_CELL && lines.nextLine(); more++) {
            // A whole row must not vanish into a cell whose closing quote was only forgotten.
            if (ROW_OF_NUMBERS.matcher(lines.wholeLine()).lookingAt()) {
                break;
            }
            text += "\n" + lines.wholeLine();
            cells = cellsOf(text);
        }
        return cells.orElseThrow(() -> fault(start, "a quote is opened and not closed"));
    }

    /** A comment that does not begin with x may be prose, and is the header only if it has a name for each cell. */
    private Row firstRow(List<String> cells, String line, Optional<List<String>> commented) {
        int count = withoutLiningUp(cells).size();
        if (header == null) {
            header = commented.filter(names -> names.size() == count).orElse(null);
        } else if (count == header.size() + 1
                && line.strip().startsWith("\"")
                && !cells.get(cells.size() - 1).isEmpty()) {
            // R's write.table gives its row names no heading.
            header = ColumnNames.distinct(
                    Stream.concat(Stream.of(""), header.stream()).toList());
        }
        tabsLineUp = header == null || count == header.size();
        return new Row(lines.lineNumber(), tabsLineUp ? withoutLiningUp(cells) : cells);
    }

    /** A damaged first row must count as a row, or it would be dropped as a title without a word. */
    private boolean isPoint(List<String> cells) {
        long numbers = cells.stream().filter(Decimals::isNumber).count();
        int filled = TableCells.trimmed(cells, 0).size();
        if (header != null) {
            // CloudCompare may count the points below the header.
            return numbers > 0
                    && !(filled == 1 && titles.isEmpty() && cells.get(0).matches("\\d+"));
        }
        return (TableHeader.firstOfThreeNumbers(cells) >= 0 || (numbers >= 2 && 2 * numbers > filled))
                && !isTitleWithNumbers(cells);
    }

    /** Such as "Plot 7 2024", in a file whose later rows begin with a number. */
    private boolean isTitleWithNumbers(List<String> cells) {
        List<String> known = head.text().lines().filter(line -> !line.isBlank()).toList();
        return TITLE_WITH_NUMBERS.matcher(String.join(" ", cells).strip()).matches()
                && !Decimals.isNumber(cells.get(0))
                && known.stream()
                        .limit(MOST_TITLES)
                        .reduce("", (earlier, later) -> later)
                        .strip()
                        .matches("[-+.]*\\d.*");
    }

    private boolean isComment() {
        String start = lines.rest();
        return TableCells.isComment(start) && !start.startsWith("\"");
    }

    private Optional<List<String>> cellsOf(String line) {
        return TableCells.split(line, separator);
    }

    private List<String> withoutLiningUp(List<String> cells) {
        return separator == '\t'
                ? cells.stream().filter(cell -> !cell.isEmpty()).toList()
                : cells;
    }

    private @Nullable Row nextRow() {
        while (lines.nextLine()) {
            if (!isComment()) {
                List<String> cells = cellsOfRow();
                if (!TableCells.trimmed(cells, 0).isEmpty()) {
                    boolean linedUp = tabsLineUp
                            && (header == null || withoutLiningUp(cells).size() == header.size());
                    return new Row(lines.lineNumber(), linedUp ? withoutLiningUp(cells) : cells);
                }
            }
        }
        return null;
    }

    private List<String> namesWithoutHeader(List<Row> sample) {
        Row first = sample.get(0);
        int count = TableCells.trimmed(first.cells, 0).size();
        if (count < 3) {
            throw fault(first, "a point needs x, y and z, but this line has " + Words.count(count, "value"));
        }
        Row above = titles.isEmpty() ? null : titles.get(titles.size() - 1);
        if (above != null && above.cells.size() == count && TableHeader.lacksOnlyZ(above.cells)) {
            throw fault(
                    above,
                    "this header names x and y, but no column z: " + quote(above) + ". Give the heights that name");
        }
        if (above != null && above.cells.size() == count && Decimals.isNumber(above.cells.get(count - 1))) {
            warnings.accept(fault(above, quote(above) + " was taken for a title, not a point")
                    .getMessage());
        } else if (above != null && above.cells.size() == count && count > 3) {
            String doubt =
                    "this looks like a header, but it does not say which columns are x, y and z: " + quote(above);
            if (separator != TableCells.WHITE_SPACE) {
                throw fault(above, doubt + ". Give three columns those names");
            }
            warnings.accept(fault(above, doubt + ". The first three were taken").getMessage());
        }
        return TableHeader.guess(sample.stream().map(Row::cells).toList());
    }

    /** Leica's PTS files begin with the number of points. */
    private void checkCount(PointCloud cloud) {
        if (titles.size() == 1 && quote(titles.get(0)).matches("'\\d{1,9}'")) {
            int stated = Integer.parseInt(titles.get(0).cells.get(0));
            if (stated != cloud.size()) {
                warnings.accept(fault(
                                titles.get(0),
                                "this line seems to count " + Words.count(stated, "point") + ", but " + cloud.size()
                                        + " follow. The file may have been cut short")
                        .getMessage());
            }
        }
    }

    private static String quote(Row row) {
        return TextLines.quote(String.join(" ", row.cells));
    }

    private FileFault fault(Row row, String cause) {
        return new FileFault(head.file, "line " + row.line, cause);
    }

    /** Turns rows into points, once the columns are known. */
    private final class Parser {
        private final List<String> names;
        private final boolean[] isText;
        private final boolean[] isPosition;
        private final CloudBuilder cloud;
        private final double[] values;

        Parser(List<String> names, List<Row> sample) {
            this.names = names;
            isText = new boolean[names.size()];
            isPosition = new boolean[names.size()];
            List<String> numbers = new ArrayList<>();
            List<String> texts = new ArrayList<>();
            for (int column = 0; column < names.size(); column++) {
                isPosition[column] = Columns.POSITION.contains(names.get(column));
                isText[column] =
                        Columns.NAMES.contains(names.get(column)) || (!isPosition[column] && holdsText(sample, column));
                (isText[column] ? texts : numbers).add(names.get(column));
            }
            cloud = new CloudBuilder(numbers, texts);
            values = new double[numbers.size()];
        }

        /** A few words among numbers are damage, and are refused later. */
        private static boolean holdsText(List<Row> sample, int column) {
            List<String> cells = sample.stream()
                    .flatMap(row -> row.cells.stream().skip(column).limit(1))
                    .filter(cell -> !cell.isEmpty()
                            && !cell.equals("NA")
                            && !TableCells.SPREADSHEET_ERROR.matcher(cell).lookingAt())
                    .toList();
            return 2 * cells.stream().filter(Decimals::isNumber).count() < cells.size();
        }

        void add(Row row) {
            List<String> cells = TableCells.trimmed(row.cells, names.size());
            if (cells.size() != names.size()) {
                boolean commas = separator == ',' && cells.size() > names.size();
                throw fault(
                        row,
                        "this line has " + Words.count(cells.size(), "value") + ", but the first has " + names.size()
                                + (commas
                                        ? ". Commas cannot both part the cells and mark decimals: save it with semicolons or decimal points"
                                        : ""));
            }
            int numbers = 0;
            int unmeasured = 0;
            for (int column = 0; column < isText.length; column++) {
                if (isText[column]) {
                    cloud.setText(column - numbers, TextRows.unmarked(cells.get(column)));
                } else {
                    values[numbers] = number(row, column);
                    unmeasured += isPosition[column] && !Decimals.isCoordinate(values[numbers]) ? 1 : 0;
                    numbers++;
                }
            }
            if (unmeasured > 0) {
                requireGap(row);
            }
            cloud.add(values);
        }

        private double number(Row row, int column) {
            String cell = row.cells.get(column);
            try {
                return cell.isEmpty() ? Double.NaN : Decimals.parse(cell);
            } catch (NumberFormatException e) {
                throw fault(row, Decimals.notANumber(names.get(column), cell));
            }
        }

        /** A position that is NaN throughout is a ray that missed. Any other that is not finite is damage. */
        private void requireGap(Row row) {
            int[] axes = IntStream.range(0, names.size())
                    .filter(column -> isPosition[column])
                    .toArray();
            if (!Arrays.stream(axes).allMatch(axis -> Double.isNaN(number(row, axis)))) {
                int axis = Arrays.stream(axes)
                        .filter(column -> !Decimals.isCoordinate(number(row, column)))
                        .findFirst()
                        .orElseThrow();
                throw fault(row, Decimals.notACoordinate(names.get(axis), number(row, axis)));
            }
        }
    }
}
