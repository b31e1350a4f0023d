package org.scanwright.shell.repl;

import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine when Enter should open another line, and which word Tab should complete. */
final class EntryParser implements Parser {
    private final Repl repl;

    EntryParser(Repl repl) {
        this.repl = repl;
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && repl.wantsAnotherLine(line)) {
            throw new EOFError(-1, -1, "the statement is not finished");
        }
        int at = Math.min(cursor, line.length());
        return new Line(
                line, at, context == ParseContext.COMPLETE ? Cursor.at(line, at).word() : "");
    }

    /** Backslashes are Groovy's to read. */
    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }

    private record Line(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }
}
