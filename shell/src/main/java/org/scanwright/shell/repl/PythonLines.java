package org.scanwright.shell.repl;

import java.util.regex.Pattern;

/** Tells whether Python code goes on in another line. GraalPy's own codeop takes an open block for an error. */
public final class PythonLines {
    private static final Pattern OPEN_BLOCK = Pattern.compile("(?s):[ \\t]*\\n(.*\\n)?[ \\t]+\\S[^\\n]*\\z");

    /** The code without comments, and with a q for each string. */
    private final StringBuilder bare = new StringBuilder();

    private boolean inLongString;
    private int depth;

    public PythonLines(String text) {
        for (int at = 0; at < text.length(); ) {
            char next = text.charAt(at);
            if (next == '#') {
                at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
            } else if (next == '"' || next == '\'') {
                bare.append('q');
                at = afterString(text, at);
            } else {
                depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
                bare.append(next == '\n' && depth > 0 ? ' ' : next);
                at++;
            }
        }
    }

    private int afterString(String text, int start) {
        String quote = text.substring(start, start + 1);
        String closing = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
        for (int at = start + closing.length(); at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
            if (text.startsWith(closing, at) || (closing.length() == 1 && text.charAt(at) == '\n')) {
                return at + closing.length();
            }
        }
        inLongString = closing.length() > 1;
        return text.length();
    }

    /** True if it stops in the middle of a statement. */
    public boolean needsMore() {
        String code = bare.toString().stripTrailing();
        return inLongString
                || depth > 0
                || code.endsWith(":")
                || code.endsWith("\\")
                || code.startsWith("@", code.lastIndexOf('\n') + 1);
    }

    /** True if its last line is indented. At a prompt, an empty line ends the block. */
    public boolean endsInBlock() {
        return OPEN_BLOCK.matcher(bare).find();
    }
}
