package org.scanwright.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into lines, as a BufferedReader does. It can also read the plainest rows of numbers in place: making
 * strings of their lines and words took most of the time of loading a large model.
 */
final class LineBuffer implements Closeable {
    private static final int SIZE = 1 << 16;

    /** A whole number of so many digits is exact as a double, and so is its quotient's rounding. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

    private final Reader reader;
    // The text in hand runs from at to end, and a zero follows it.
    private final char[] text = new char[SIZE + 1];
    private int at;
    private int end;
    private boolean afterReturn;

    // The row last looked at.
    private int cursor;
    private boolean whole;

    LineBuffer(Reader reader) {
        this.reader = reader;
    }

    /** Without its end; null at the end of the text. */
    @Nullable
    String readLine() throws IOException {
        StringBuilder begun = null;
        while (at < end || fill()) {
            at += afterReturn && text[at] == '\n' ? 1 : 0;
            afterReturn = false;
            int from = at;
            int stop = from;
            while (stop < end && text[stop] != '\n' && text[stop] != '\r') {
                stop++;
            }
            at = Math.min(end, stop + 1);
            if (stop < end) {
                afterReturn = text[stop] == '\r';
                return begun == null
                        ? new String(text, from, stop - from)
                        : begun.append(text, from, stop - from).toString();
            }
            if (stop > from) {
                begun = (begun == null ? new StringBuilder() : begun).append(text, from, stop - from);
            }
        }
        return begun == null ? null : begun.toString();
    }

    private boolean fill() throws IOException {
        at = 0;
        end = Math.max(0, reader.read(text, 0, SIZE));
        text[end] = 0;
        return end > 0;
    }

    /** See {@link TextLines#peekRow}. */
    char peekRow(double[] numbers) {
        cursor = at + (afterReturn && text[at] == '\n' ? 1 : 0);
        if (cursor >= end || text[cursor] <= ' ') {
            return 0;
        }
        char keyword = text[cursor++];
        whole = true;
        for (int i = 0; i < numbers.length; i++) {
            if (text[cursor] != ' ') {
                return 0;
            }
            skipSpaces();
            numbers[i] = number();
            if (Double.isNaN(numbers[i])) {
                return 0;
            }
        }
        skipSpaces();
        return text[cursor] == '\n' || text[cursor] == '\r' ? keyword : 0;
    }

    private void skipSpaces() {
        while (text[cursor] == ' ') {
            cursor++;
        }
    }

    /** NaN if there is no digit. */
    private double number() {
        int start = cursor;
        boolean negative = text[start] == '-';
        int next = start + (negative ? 1 : 0);
        int point = -1;
        long digits = 0;
        for (char c = text[next]; (c >= '0' && c <= '9') || (c == '.' && point < 0); c = text[++next]) {
            if (c == '.') {
                point = next;
            } else {
                digits = 10 * digits + (c - '0');
            }
        }
        cursor = next;
        whole &= point < 0;
        int count = next - start - (negative ? 1 : 0) - (point < 0 ? 0 : 1);
        if (count == 0 || count > EXACT_DIGITS) {
            return count == 0 ? Double.NaN : JavaDoubleParser.parseDouble(text, start, next - start);
        }
        double size = (double) digits / POWERS_OF_TEN[point < 0 ? 0 : next - point - 1];
        return negative ? -size : size;
    }

    boolean isRowWhole() {
        return whole;
    }

    void skipRow() {
        afterReturn = text[cursor] == '\r';
        at = cursor + 1;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
