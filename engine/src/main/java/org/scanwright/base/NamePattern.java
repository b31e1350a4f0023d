package org.scanwright.base;

/** Matches the names of objects and parts against what a user asks for. */
public final class NamePattern {
    private NamePattern() {}

    /** A star in the pattern stands for any text. */
    public static boolean matches(String pattern, String name) {
        if (pattern.indexOf('*') < 0) {
            return pattern.equals(name);
        }
        String[] stretches = pattern.split("\\*", -1);
        String last = stretches[stretches.length - 1];
        int at = name.startsWith(stretches[0]) ? stretches[0].length() : -1;
        for (int i = 1; i < stretches.length - 1 && at >= 0; i++) {
            int found = name.indexOf(stretches[i], at);
            at = found < 0 ? -1 : found + stretches[i].length();
        }
        return at >= 0 && at <= name.length() - last.length() && name.endsWith(last);
    }

    /** An object named stand/3 answers to stand too. */
    public static boolean matchesObject(String pattern, String name) {
        return matches(pattern, name) || (name.startsWith(pattern) && name.startsWith("/", pattern.length()));
    }
}
