package org.scanwright.io.internal.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.io.internal.table.Unit.Quantity;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.TableCells;
import org.scanwright.io.internal.text.TextLines;

/** The units that a table states: in its headings, in a row of their own, or in a line such as "# units: mm". */
public final class StatedUnits {
    private static final int LONGEST_STATEMENT = 300;
    private static final Pattern OTHER_UNIT = Pattern.compile("|-|1|%|[(\\[{].*[)\\]}]|k?Hz|dB|m/s");
    private static final String SUBJECTS = "coordinates?|positions?|points|lengths?|xyz|x y z|x, ?y, ?z(?= in)"
            + "|angles|time(?:s|stamps?)?|(?:(?:length|linear|coordinate|xyz|angle|angular|time)[ _])?units?";
    private static final Pattern STATEMENT = Pattern.compile("(?i)\\W*(?:all |the )?(?:" + SUBJECTS
            + ")(?:(?: are| is| given)* in |(?<=unit|units)\\s*[:=,;\t]|(?<=x y z) [(\\[])\\s*(.+?)[\\s.,;)\\]\"]*");
    private static final Pattern MENTION = Pattern.compile(
            "(?i)\\b(?:" + SUBJECTS + "|z|heights?|elevations?|values|data)(?: are| is| given)* in ([\\p{L}]+)");

    private final TableHeader header;
    private final Consumer<String> warnings;
    private final Map<Quantity, Unit> general = new EnumMap<>(Quantity.class);
    private final List<String> mentions = new ArrayList<>();

    /** @param headerLine null if the header is not among the lines */
    StatedUnits(TableHeader named, List<HeadLine> lines, @Nullable HeadLine headerLine, Consumer<String> warnings) {
        this.warnings = warnings;
        TableHeader whole = named;
        for (HeadLine line : lines) {
            boolean isHeader = line.equals(headerLine);
            if (!isHeader && isRowOfUnits(line.cells) && (line.cells.size() == named.size() || !isStatement(line))) {
                whole = withRow(whole, line);
            } else if (!readStatement(line) && !isHeader) {
                if (headerLine != null && line.number == headerLine.number + 1 && mayBeUnits(line, named)) {
                    whole = withRow(whole, line);
                } else if (line.text.length() <= LONGEST_STATEMENT) {
                    MENTION.matcher(line.text).results().forEach(found -> mentions.add(found.group()));
                }
            }
        }
        header = whole;
    }

    /** With the units of a row of their own. */
    TableHeader header() {
        return header;
    }

    /** True for a cell that a row of units may hold. */
    static boolean isUnit(String cell) {
        return Unit.named(cell).isPresent() || OTHER_UNIT.matcher(cell).matches();
    }

    /** At least half of its cells are units, and none is a measurement. */
    static boolean isRowOfUnits(List<String> cells) {
        List<String> filled = cells.stream()
                .filter(cell -> !cell.isEmpty() && !cell.matches("[-1]"))
                .toList();
        long units = filled.stream()
                .map(cell -> Heading.BLANK.withUnit(cell).unit())
                .filter(unit -> !unit.equals("in") || filled.stream().allMatch(StatedUnits::isUnit))
                .filter(unit -> Unit.named(unit).isPresent())
                .limit(LONGEST_STATEMENT)
                .count();
        return units >= 2
                && 2 * units >= filled.size()
                && filled.stream().noneMatch(Decimals::isNumber)
                && TableCells.firstOfThreeNumbers(cells) < 0;
    }

    /** Right below a header, words that stand under x, y or z can hardly be anything else. */
    private static boolean mayBeUnits(HeadLine line, TableHeader header) {
        return !line.comment
                && !line.namesPosition()
                && !header.position.isEmpty()
                && header.position.stream().allMatch(column -> column < line.cells.size())
                && line.cells.size() <= header.size();
    }

    private TableHeader withRow(TableHeader named, HeadLine line) {
        List<String> cells = line.separator == '\t' && line.cells.size() > named.size()
                ? line.cells.stream().filter(cell -> !cell.isEmpty()).toList()
                : line.cells;
        if (line.separator == TableCells.WHITE_SPACE && cells.size() != named.size()) {
            // Blanks do not show which columns have no unit.
            if (!addGeneral(String.join(",", cells).replaceAll("[(\\[{}\\])]", ""))) {
                warnings.accept(line.quoted() + " looks like a row of units, but does not have one for each column. "
                        + "It was not used");
            }
            return named;
        }
        return new TableHeader(IntStream.range(0, named.size())
                .mapToObj(column -> named.get(column).withUnit(column < cells.size() ? cells.get(column) : ""))
                .toList());
    }

    /** True if the line states units for the whole table. */
    static boolean isStatement(HeadLine line) {
        return line.text.length() <= LONGEST_STATEMENT
                && STATEMENT.matcher(line.text).matches();
    }

    private boolean readStatement(HeadLine line) {
        Matcher statement = STATEMENT.matcher(line.text);
        if (!isStatement(line) || !statement.matches()) {
            return false;
        }
        boolean read = addGeneral(statement.group(1));
        if (!read && line.text.matches("(?i).*units\\W.*") && !Unit.isAbsent(statement.group(1))) {
            warnings.accept("the units " + TextLines.quote(statement.group(1)) + " are not known, and were not used");
        }
        return read;
    }

    private boolean addGeneral(String text) {
        List<Unit> units = Unit.statedIn(text);
        boolean clear = units.stream().map(Unit::quantity).distinct().count() == units.size();
        if (clear) {
            units.forEach(unit -> general.put(unit.quantity(), unit));
        }
        return clear && !units.isEmpty();
    }

    /** Empty if none is stated, or, with a warning, if it is no unit of this quantity. */
    public Optional<Unit> of(int column, Quantity quantity) {
        String text = header.unitOf(column);
        if (Unit.isAbsent(text)) {
            return Optional.ofNullable(general.get(quantity));
        }
        Optional<Unit> unit = Unit.statedIn(text, quantity);
        if (unit.isEmpty()) {
            warnings.accept(
                    "in the column " + TextLines.quote(header.get(column).text()) + ", " + TextLines.quote(text)
                            + " is not a known unit of " + quantity + ", so the values were not converted");
        }
        return unit;
    }

    /** For x, y and z in these columns. */
    public List<Unit> ofPosition(List<Integer> columns) {
        List<Optional<Unit>> units =
                columns.stream().map(column -> of(column, Quantity.LENGTH)).toList();
        List<String> without = IntStream.range(0, units.size())
                .filter(axis -> units.get(axis).isEmpty())
                .mapToObj(Columns.POSITION::get)
                .toList();
        if (!without.isEmpty() && units.stream().flatMap(Optional::stream).anyMatch(unit -> !unit.isBase())) {
            warnings.accept("no unit is stated for " + String.join(" and ", without)
                    + ", as one is for the rest of the position. Metres were assumed");
        } else if (!without.isEmpty()) {
            warnOfMention(Unit.METRE);
        }
        return units.stream().map(unit -> unit.orElse(Unit.METRE)).toList();
    }

    /** Prose is too loose to convert by. */
    void warnOfMention(Unit assumed) {
        mentions.stream()
                .filter(mention -> Unit.statedIn(mention.substring(mention.lastIndexOf(' ')), assumed.quantity())
                        .filter(unit -> !unit.equals(assumed))
                        .isPresent())
                .findFirst()
                .ifPresent(mention -> warnings.accept("a line above the rows says " + TextLines.quote(mention)
                        + ", but nothing was converted by it. State each unit in its heading, as in x (mm)"));
    }
}
