package org.scanwright.io.internal.text;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;
import org.scanwright.FileFault;
import org.scanwright.base.Wording;

/** Reads a text file word by word and line by line, in whatever encoding and line ends it came with. */
public final class TextLines implements AutoCloseable {
    private static final int LONGEST_QUOTE = 40;
    private static final char END_OF_FILE_MARK = 0x1a;

    private final Path file;
    private final LineBuffer reader;
    // A start that passes for UTF-8 may just be plain. Then bytes are read as they are, and each line is decoded alone.
    private final boolean undecoded;
    private String line = "";
    private long number;
    // The word last read is line[start, end).
    private int start;
    private int end;

    public TextLines(FileHead head) {
        file = head.file;
        undecoded = head.charset.equals(StandardCharsets.UTF_8);
        Charset charset = undecoded ? StandardCharsets.ISO_8859_1 : head.charset;
        try {
            reader = new LineBuffer(new InputStreamReader(Files.newInputStream(file), charset));
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
    }

    /** Moves to the next line that is not blank. False at the end of the file. */
    public boolean nextLine() {
        do {
            String read = readLine();
            line = read == null ? "" : read;
            end = 0;
            if (read == null) {
                return false;
            }
        } while (!hasWord());
        return true;
    }

    /**
     * Looks at the next line. If that is one character and just so many plain decimals, it writes those and returns the
     * character. Else, and now and then for such a line too, it returns 0.
     */
    public char peekRow(double[] numbers) {
        return reader.peekRow(numbers);
    }

    /** True if no number of the row that was looked at has a decimal point. */
    public boolean isRowWhole() {
        return reader.isRowWhole();
    }

    /** Moves past that row. */
    public void skipRow() {
        reader.skipRow();
        number++;
    }

    /** Cuts off a comment that starts with '#', and joins on the next lines while this one ends in a backslash. */
    public void applyObjRules() {
        cutComment();
        while (line.indexOf('\\') >= 0 && line.stripTrailing().endsWith("\\")) {
            line = line.substring(0, line.lastIndexOf('\\')) + " " + Objects.requireNonNullElse(readLine(), "");
            cutComment();
        }
    }

    /** Makes a separator count as white space on this line. */
    public void blankOut(char separator) {
        line = line.replace(separator, ' ');
    }

    public void cutComment() {
        int comment = line.indexOf('#');
        line = comment < 0 ? line : line.substring(0, comment);
    }

    private @Nullable String readLine() {
        Cancelled.check();
        try {
            String read = reader.readLine();
            number += read == null ? 0 : 1;
            return read != null && undecoded ? decoded(read) : read;
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
    }

    private static String decoded(String raw) {
        int bits = 0;
        for (int i = 0; i < raw.length(); i++) {
            bits |= raw.charAt(i);
        }
        if (bits < 0x80) {
            return raw;
        }
        byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
        return new String(bytes, FileHead.isUtf8(bytes, true) ? StandardCharsets.UTF_8 : FileHead.WINDOWS);
    }

    public boolean hasWord() {
        while (end < line.length() && isBlank(line.charAt(end))) {
            end++;
        }
        return end < line.length();
    }

    static boolean isBlank(char c) {
        return c == ' ' || c == '\t' || c == '\f' || c == END_OF_FILE_MARK || c == '\ufeff' || c == '\u00a0';
    }

    /** This line as it stands, but for the marks that may open and close a file. */
    public String wholeLine() {
        return line.replace('\ufeff', ' ').replace(END_OF_FILE_MARK, ' ');
    }

    /** The next word of this line; empty if there is none. */
    public String word() {
        skipWord();
        return line.substring(start, end);
    }

    /** The words that are left of this line. */
    public List<String> words() {
        List<String> words = new ArrayList<>();
        while (hasWord()) {
            words.add(word());
        }
        return words;
    }

    private void skipWord() {
        hasWord();
        start = end;
        while (end < line.length() && !isBlank(line.charAt(end))) {
            end++;
        }
    }

    /** What has not been read of this line. */
    public String rest() {
        hasWord();
        return line.substring(end).stripTrailing();
    }

    /** The next word as a number, which may be NaN or infinite. {@code what} names it for an error. */
    public double number(String what) {
        String word = word();
        if (word.isEmpty()) {
            throw fault("the line ends where " + what + " should be");
        }
        return number(word, what);
    }

    public double number(String word, String what) {
        try {
            return Decimals.parse(word);
        } catch (NumberFormatException e) {
            throw fault(Decimals.notANumber(what, word));
        }
    }

    /** A word that counts something. */
    public int count(String word, String what) {
        double count = number(word, what);
        if (count < 0 || count != (int) count) {
            throw fault(
                    what + " must be a whole number from 0 to " + Integer.MAX_VALUE + ", got " + Wording.number(count));
        }
        return (int) count;
    }

    public double coordinate(String what) {
        return checkedCoordinate(number(what), what);
    }

    public double checkedCoordinate(double value, String what) {
        if (!Decimals.isCoordinate(value)) {
            throw fault(Decimals.notACoordinate(what, value));
        }
        return value;
    }

    public long lineNumber() {
        return number;
    }

    public FileFault fault(String cause) {
        return new FileFault(file, "line " + number, cause);
    }

    /** A short, printable form of a file's text, for a message. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{C}", "?") + "'";
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
    }
}
