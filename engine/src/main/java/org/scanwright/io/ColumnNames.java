package org.scanwright.io;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Makes the column names of a file fit for a cloud. */
final class ColumnNames {
    private ColumnNames() {}

    /** For a header that takes one word of plain letters for each, whatever the file that they came from allowed. */
    static List<String> asWords(List<String> names, int longest) {
        // Three characters are left for a number that tells shortened names apart.
        return distinct(names.stream()
                .map(name -> name.replaceAll("[^!-~]", "_"))
                .map(word -> word.length() > longest ? word.substring(0, longest - 3) : word)
                .toList());
    }

    /** A blank name becomes column4 or the like, and a repeated one gets a number. */
    static List<String> distinct(List<String> names) {
        Set<String> result = new LinkedHashSet<>();
        for (String name : names) {
            String stem = name.isBlank() ? "column" + (result.size() + 1) : name;
            String candidate = stem;
            for (int number = 2; result.contains(candidate); number++) {
                candidate = stem + number;
            }
            result.add(candidate);
        }
        return List.copyOf(result);
    }
}
