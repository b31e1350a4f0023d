package org.scanwright.shell.repl;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import org.scanwright.dsl.groovy.internal.diagnose.Tokens;
import org.scanwright.shell.script.Language;

/** Colours code as it is typed. */
final class EntryHighlighter implements Highlighter {
    /** Its groups are the kinds of {@link #PYTHON_KINDS}. */
    private static final Pattern PYTHON = Pattern.compile(
            "(#.*)|('[^'\\n]*+'?|\"[^\"\\n]*+\"?)|\\b(\\d[\\w.]*+)|\\b(and|as|assert|break|class|continue|def|del|elif|else|except|False|finally|for|from|global|if|import|in|is|lambda|None|nonlocal|not|or|pass|raise|return|True|try|while|with|yield)\\b");

    private static final List<Tokens.Kind> PYTHON_KINDS =
            List.of(Tokens.Kind.COMMENT, Tokens.Kind.STRING, Tokens.Kind.NUMBER, Tokens.Kind.KEYWORD);

    private final Repl repl;

    EntryHighlighter(Repl repl) {
        this.repl = repl;
    }

    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        if (Repl.isCommand(buffer)) {
            return new AttributedString(buffer, AttributedStyle.BOLD);
        }
        AttributedStringBuilder text = new AttributedStringBuilder();
        if (repl.language() == Language.PYTHON) {
            return inPython(buffer);
        }
        int done = 0;
        for (Tokens.Token token : new Tokens(buffer).all()) {
            if (token.start() >= done) {
                text.append(buffer, done, token.start()).append(token.text(), style(token.kind()));
                done = token.end();
            }
        }
        return text.append(buffer, done, buffer.length()).toAttributedString();
    }

    private static AttributedString inPython(String buffer) {
        AttributedStringBuilder text = new AttributedStringBuilder();
        int done = 0;
        for (Matcher token = PYTHON.matcher(buffer); token.find(); done = token.end()) {
            int kind = 0;
            while (token.group(kind + 1) == null) {
                kind++;
            }
            text.append(buffer, done, token.start()).append(token.group(), style(PYTHON_KINDS.get(kind)));
        }
        return text.append(buffer, done, buffer.length()).toAttributedString();
    }

    private static AttributedStyle style(Tokens.Kind kind) {
        return switch (kind) {
            case KEYWORD -> AttributedStyle.DEFAULT.foreground(AttributedStyle.MAGENTA);
            case NUMBER -> AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN);
            case STRING -> AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
            case COMMENT -> AttributedStyle.DEFAULT.faint();
            case NAME, SIGN -> AttributedStyle.DEFAULT;
        };
    }
}
