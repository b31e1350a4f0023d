package org.scanwright.dsl.groovy;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.base.Words;

/** Rewords the compiler's messages, and adds the fix where it can be told. */
final class SyntaxAdvice {
    private static final Pattern UNKNOWN_CLASS = Pattern.compile("unable to resolve class ([\\w.$]+)");

    private SyntaxAdvice() {}

    static String of(String message, Source source, String line) {
        Matcher unknown = UNKNOWN_CLASS.matcher(message);
        if (unknown.find()) {
            return unknownClass(unknown.group(1), source);
        }
        if (!message.matches("(?s)(Unexpected|Missing|token recognition).*")) {
            return message;
        }
        String cause =
                "syntax error: " + StringUtils.uncapitalize(StringUtils.abbreviate(message.replace("\n", "\\n"), 100));
        if (line.matches(".*[\u2018\u2019\u201c\u201d].*")) {
            return cause + ". This line has typographic quotes; use plain ' or \"";
        }
        if (line.indexOf('\u00a0') >= 0) {
            return cause + ". This line has a no-break space; type a plain one";
        }
        if (line.contains("==>") || line.contains("(*")) {
            return cause + ". XL's rules and queries are not Groovy; build the scene with scene { ... }";
        }
        return cause
                + new Tokens(source.text())
                        .unclosed()
                        .map(open -> ". The " + open.text() + " on line " + (source.firstLine() + open.line() - 1)
                                + " is never closed")
                        .orElse("");
    }

    private static String unknownClass(String name, Source source) {
        String cause = "there is no class '" + name + "'. ";
        List<String> known = Imports.CLASSES.stream().map(Class::getSimpleName).toList();
        if (name.startsWith("javax.vecmath")
                || name.startsWith("de.grogra")
                || (source.text().contains("javax.vecmath.*") && name.matches("\\w+[234][dfi]"))) {
            return cause + "Of GroIMP's and vecmath's classes, Scanner, Point3d and Vector3d are offered";
        }
        return cause
                + Words.nearest(name, known)
                        .map(near -> "Did you mean '" + near + "'?")
                        .orElse("Check its spelling, or import it");
    }
}
