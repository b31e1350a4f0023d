package org.scanwright.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.scanwright.base.Checks;
import org.scanwright.base.Words;

/** Numbers in text files, the same in every locale. */
final class Decimals {
    private static final int SIGNIFICANT_DIGITS = 15;
    private static final int MOST_PLACES = 12;
    private static final long[] POWERS_OF_TEN = LongStream.iterate(1, power -> 10 * power)
            .limit(SIGNIFICANT_DIGITS + 1)
            .toArray();

    private static final Pattern WINDOWS_NON_FINITE = Pattern.compile("^([-+]?)1[.,]#([a-z]+)0*$");

    private Decimals() {}

    /** Also takes a decimal comma, and NaN and infinity as C prints them, on Windows too. */
    static double parse(String word) {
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

    static boolean isNumber(String word) {
        try {
            parse(word);
            return true;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    static boolean isCoordinate(double value) {
        return Math.abs(value) <= Checks.LARGEST_COORDINATE;
    }

    static String notACoordinate(String what, double value) {
        return what + " must be a finite number within " + Words.number(Checks.LARGEST_COORDINATE) + " of 0, got "
                + Words.number(value);
    }

    /**
     * Appends a plain decimal of up to 15 digits and 12 places. Double.toString would use exponents, and its digits
     * differ between Java versions; String.format is many times slower.
     */
    static void append(StringBuilder text, double value) {
        double size = Math.abs(value);
        if (!(size < POWERS_OF_TEN[SIGNIFICANT_DIGITS])) {
            text.append(Double.isFinite(value) ? new BigDecimal(value).toPlainString() : Double.toString(value));
            return;
        }
        int places = MOST_PLACES;
        while (size >= POWERS_OF_TEN[SIGNIFICANT_DIGITS - places]) {
            places--;
        }
        long unit = POWERS_OF_TEN[places];
        long scaled = Math.round(size * unit);
        if (value < 0 && scaled > 0) {
            text.append('-');
        }
        text.append(scaled / unit);
        long fraction = scaled % unit;
        if (fraction > 0) {
            // The leading 1 keeps the fraction's zeros, and its place becomes the point.
            int point = text.length();
            text.append(unit + fraction).setCharAt(point, '.');
            while (text.charAt(text.length() - 1) == '0') {
                text.setLength(text.length() - 1);
            }
        }
    }
}
