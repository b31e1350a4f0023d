package org.scanwright.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;

/** Reads numbers in text files, the same in every locale. */
public final class Decimals {

    private static final Pattern WINDOWS_NON_FINITE = Pattern.compile("^([-+]?)1[.,]#([a-z]+)0*$");

    private Decimals() {}

    /** Also takes a decimal comma, and NaN and infinity as C prints them, on Windows too. */
    public static double parse(String word) {
        char last = word.isEmpty() ? ' ' : word.charAt(word.length() - 1);
        if (((last >= '0' && last <= '9') || last == '.' || last == ',') && word.indexOf('#') < 0) {
            return JavaDoubleParser.parseDouble(word.replace(',', '.').replace('\u2212', '-'));
        }
        return switch (WINDOWS_NON_FINITE.matcher(word.toLowerCase(Locale.ROOT)).replaceFirst("$1$2")) {
            case "nan", "-nan", "+nan", "na", "nan(ind)", "-nan(ind)", "ind", "-ind", "qnan", "-qnan" -> Double.NaN;
            case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> throw new NumberFormatException(word);
        };
    }

    public static boolean isNumber(String word) {
        try {
            parse(word);
            return true;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    public static String notANumber(String what, String word) {
        boolean grouped = word.matches("[-+]?\\d{1,3}([.,' \u00a0\u202f]\\d{3})+([.,]\\d*)?");
        return what + " must be a number, got " + TextLines.quote(word)
                + (grouped
                        ? ". Save it without separators of thousands: in 1,234 or 1.234, one cannot be told from a decimal mark"
                        : "");
    }

    /** To nine places, without an exponent or trailing zeros. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value)
                .setScale(9, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    public static boolean isCoordinate(double value) {
        return Math.abs(value) <= Checks.LARGEST_COORDINATE;
    }

    public static String notACoordinate(String what, double value) {
        return what + " must be a finite number within " + Wording.number(Checks.LARGEST_COORDINATE) + " of 0, got "
                + Wording.number(value);
    }
}
