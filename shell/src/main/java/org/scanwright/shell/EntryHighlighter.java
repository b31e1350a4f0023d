package org.scanwright.shell;

import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import org.scanwright.dsl.groovy.Tokens;

/** Colours code as it is typed. */
final class EntryHighlighter implements Highlighter {
    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        if (Repl.isCommand(buffer)) {
            return new AttributedString(buffer, AttributedStyle.BOLD);
        }
        AttributedStringBuilder text = new AttributedStringBuilder();
        int done = 0;
        for (Tokens.Token token : new Tokens(buffer).all()) {
            if (token.start() >= done) {
                text.append(buffer, done, token.start()).append(token.text(), style(token));
                done = token.end();
            }
        }
        return text.append(buffer, done, buffer.length()).toAttributedString();
    }

    private static AttributedStyle style(Tokens.Token token) {
        return switch (token.kind()) {
            case KEYWORD -> AttributedStyle.DEFAULT.foreground(AttributedStyle.MAGENTA);
            case NUMBER -> AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN);
            case STRING -> AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
            case COMMENT -> AttributedStyle.DEFAULT.faint();
            case NAME, SIGN -> AttributedStyle.DEFAULT;
        };
    }
}
