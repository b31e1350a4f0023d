package org.scanwright.io.internal.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.base.TextRows;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.TableCells;
import org.scanwright.io.internal.text.TextLines;

/** Gives the cells of one table their types. The whole table decides what a lone comma or point in a number means. */
final class CellValues {
    private static final Pattern WHOLE = Pattern.compile("[-+]?(0|[1-9][0-9]{0,17})");
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?([0-9]+[.,][0-9]*|[.,][0-9]+|[0-9]+(?=[eE]))([eE][-+]?[0-9]+)?");

    /** 1,234 or 1.234: a fraction in one country, and thousands in another. */
    private static final Pattern DOUBTFUL = Pattern.compile("[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}");

    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9][0-9]{0,2}([.,' \u202f])[0-9]{3}(\\1[0-9]{3})*+((?!\\1)[.,][0-9]+)?");
    private static final Map<String, Boolean> TRUTHS = Map.of(
            "true",
            true,
            "false",
            false,
            "wahr",
            true,
            "falsch",
            false,
            "vrai",
            true,
            "faux",
            false,
            "verdadero",
            true,
            "falso",
            false);

    private final boolean commas;
    private final boolean points;
    private final boolean semicolons;

    /** Semicolons part the cells where the comma is the decimal mark. */
    CellValues(List<String> cells, boolean semicolons) {
        List<String> clear = cells.stream()
                .map(cell -> StringUtils.stripEnd(cell, "% ").replace('\u2212', '-'))
                .filter(cell -> DECIMAL.matcher(cell).matches()
                        && !DOUBTFUL.matcher(cell).matches())
                .toList();
        commas = clear.stream().anyMatch(cell -> cell.contains(","));
        points = clear.stream().anyMatch(cell -> cell.contains("."));
        this.semicolons = semicolons;
    }

    /** Digits with a leading zero, such as 007, stay text. */
    @Nullable
    Object of(String cell) {
        // That turns full-width digits into plain ones.
        String text = (cell.matches("[\\uff0b-\\uff19.,]+") ? Normalizer.normalize(cell, Normalizer.Form.NFKC) : cell)
                .strip()
                .replace('\u2212', '-');
        if (text.isEmpty()) {
            return null;
        }
        if (TableCells.SPREADSHEET_ERROR.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    TextLines.quote(text) + " is an error of the spreadsheet. Mend that cell");
        }
        boolean percent = text.endsWith("%");
        Number number = number(percent ? StringUtils.chop(text).strip() : text);
        if (number != null) {
            return percent
                    ? (Object)
                            new BigDecimal(number.toString()).movePointLeft(2).doubleValue()
                    : number;
        }
        Boolean truth = TRUTHS.get(text.toLowerCase(Locale.ROOT));
        return truth != null ? truth : TextRows.unmarked(cell);
    }

    private @Nullable Number number(String text) {
        if (WHOLE.matcher(text).matches()) {
            long whole = Long.parseLong(text);
            return whole == (int) whole ? (Number) (int) whole : (Number) whole;
        }
        if (DOUBTFUL.matcher(text).matches()
                && !(text.contains(",") ? commas || (semicolons && !points) : points || !(commas || semicolons))) {
            throw new IllegalArgumentException(
                    TextLines.quote(text)
                            + " could be a fraction, or have a separator of thousands. Write it without that separator, or with one more decimal");
        }
        if (DECIMAL.matcher(text).matches()) {
            return Checks.finite(TextLines.quote(text), Decimals.parse(text));
        }
        Matcher grouped = GROUPED.matcher(text);
        // Three points in a row of digits may as well be an address.
        return grouped.matches() && StringUtils.countMatches(text, '.') < 3
                ? number(text.replace(grouped.group(1), "").replace(',', '.').replaceFirst("\\.[0-9]+", "$00"))
                : null;
    }
}
