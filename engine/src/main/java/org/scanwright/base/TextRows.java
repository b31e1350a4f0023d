package org.scanwright.base;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * Writes rows of cells, the same in every locale. Numbers are plain decimals of up to 15 digits and 12 places.
 * Double.toString would use exponents, and its digits differ between Java versions; String.format is many times slower.
 */
public final class TextRows {
    private static final int SIGNIFICANT_DIGITS = 15;
    private static final int MOST_PLACES = 12;
    private static final long[] POWERS_OF_TEN = LongStream.iterate(1, power -> 10 * power)
            .limit(SIGNIFICANT_DIGITS + 2)
            .toArray();
    private static final int LONGEST_NUMBER = 32;

    /** The four digits of each number below 10,000, a byte each. */
    private static final int[] FOURS = fours();

    /** A spreadsheet would run this as a formula. With apostrophes before it, a reader would take one off. */
    private static final Pattern FORMULA = Pattern.compile("'*\\s*[-=+@]");

    private final PendingFile out;
    private final byte separator;
    private final byte[] bytes = new byte[1 << 18];
    private int length;
    private String lastText = "";
    private byte[] lastCell = cell("");

    public TextRows(PendingFile out, char separator) {
        this.out = out;
        this.separator = (byte) separator;
    }

    public void number(double value) {
        number(value, 0);
    }

    /** Always with a decimal point: some readers guess a column's type from its first row. */
    public void coordinate(double value) {
        number(value, 1);
    }

    /** A {@link #coordinate} that is rounded to 1 to 12 places. */
    public void rounded(double value, int places) {
        double unit = (double) POWERS_OF_TEN[places];
        double steps = Math.rint(value * unit);
        if (Math.abs(steps) < POWERS_OF_TEN[SIGNIFICANT_DIGITS]) {
            decimal(steps < 0, (long) Math.abs(steps), places, 1);
        } else {
            coordinate(steps / unit);
        }
    }

    /** With more than 15 digits where those would round it by more than 12 places do, as they would a clock's time. */
    public void precise(double value) {
        double size = Math.abs(value);
        int wholeDigits = 1;
        while (wholeDigits < SIGNIFICANT_DIGITS && size >= POWERS_OF_TEN[wholeDigits]) {
            wholeDigits++;
        }
        double unit = (double) POWERS_OF_TEN[SIGNIFICANT_DIGITS - wholeDigits];
        if (SIGNIFICANT_DIGITS - wholeDigits >= MOST_PLACES
                || !(size < POWERS_OF_TEN[SIGNIFICANT_DIGITS])
                || Math.rint(size * unit) / unit == size) {
            number(value);
        } else {
            digits(BigDecimal.valueOf(value).toPlainString());
        }
    }

    /** A number that is spelt out already. */
    public void digits(String number) {
        append(number.getBytes(StandardCharsets.US_ASCII));
    }

    private void number(double value, int fewestPlaces) {
        double size = Math.abs(value);
        if (!(size < POWERS_OF_TEN[SIGNIFICANT_DIGITS])) {
            String text = Double.isFinite(value) ? new BigDecimal(value).toPlainString() : Double.toString(value);
            append(text.getBytes(StandardCharsets.US_ASCII));
            return;
        }
        int places = size == (long) size ? 0 : MOST_PLACES;
        while (size >= POWERS_OF_TEN[SIGNIFICANT_DIGITS - places]) {
            places--;
        }
        long scaled = Math.round(size * POWERS_OF_TEN[places]);
        decimal(value < 0 && scaled > 0, scaled, places, fewestPlaces);
    }

    /** Takes a number's digits, and how many of those follow the point. */
    private void decimal(boolean negative, long scaled, int places, int fewestPlaces) {
        if (length + LONGEST_NUMBER > bytes.length) {
            flush();
        }
        bytes[length] = '-';
        int at = length + (negative ? 1 : 0);
        long whole = places == 0 ? scaled : scaled / POWERS_OF_TEN[places];
        int wholeDigits = 1;
        while (whole >= POWERS_OF_TEN[wholeDigits]) {
            wholeDigits++;
        }
        at = digits(whole, wholeDigits, at);
        long fraction = scaled - whole * POWERS_OF_TEN[places];
        if (fraction > 0 || fewestPlaces > 0) {
            bytes[at] = '.';
            at = digits(fraction, fraction > 0 ? places : 1, at + 1);
            while (fraction > 0 && bytes[at - 1] == '0') {
                at--;
            }
        }
        bytes[at] = separator;
        length = at + 1;
    }

    /** With leading zeros. Four digits a step keep the chain of divisions short. Returns where they end. */
    private int digits(long number, int count, int start) {
        long left = number;
        int at = start + count;
        for (; at - start > 4; at -= 4) {
            long higher = left / 10_000;
            put(FOURS[(int) (left - 10_000 * higher)], at - 4);
            left = higher;
        }
        for (int four = FOURS[(int) left]; at > start; four >>= Byte.SIZE) {
            bytes[--at] = (byte) four;
        }
        return start + count;
    }

    private void put(int four, int at) {
        bytes[at] = (byte) (four >> 24);
        bytes[at + 1] = (byte) (four >> 16);
        bytes[at + 2] = (byte) (four >> 8);
        bytes[at + 3] = (byte) four;
    }

    private static int[] fours() {
        int[] fours = new int[10_000];
        fours[0] = 0x30303030;
        for (int number = 1; number < fours.length; number++) {
            fours[number] = fours[number / 10] << Byte.SIZE | ('0' + number % 10);
        }
        return fours;
    }

    /** Quoted unless it is one word, and marked with an apostrophe if a spreadsheet would take it for a formula. */
    public void text(String text) {
        if (!text.equals(lastText)) {
            lastText = text;
            lastCell = cell(text);
        }
        append(lastCell);
    }

    private static byte[] cell(String text) {
        String line = text.replaceAll("\\p{Cc}", " ");
        String safe = FORMULA.matcher(line).lookingAt() ? "'" + line : line;
        return (safe.matches("([A-Za-z_]\\w*)?") ? safe : '"' + safe.replace("\"", "\"\"") + '"')
                .getBytes(StandardCharsets.UTF_8);
    }

    /** Takes off the apostrophe that {@link #text} adds. */
    public static String unmarked(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }

    private void append(byte[] cell) {
        if (length + cell.length >= bytes.length) {
            flush();
            out.write(cell);
        } else {
            System.arraycopy(cell, 0, bytes, length, cell.length);
            length += cell.length;
        }
        bytes[length++] = separator;
    }

    /** Follows at least one cell. */
    public void endRow() {
        bytes[length - 1] = '\n';
    }

    public void flush() {
        out.write(bytes, 0, length);
        length = 0;
    }
}
