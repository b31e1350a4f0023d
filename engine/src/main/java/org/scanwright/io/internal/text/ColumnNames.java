package org.scanwright.io.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.scanwright.cloud.internal.Columns;

/** Makes the column names of a file fit for a cloud. */
public final class ColumnNames {
    private static final Map<String, String> FROM_LAS = Map.of(
            "classification", Columns.LABEL,
            "intensity", Columns.INTENSITY,
            "gpstime", Columns.TIME,
            "returnnumber", Columns.RETURN_NUMBER,
            "numberofreturns", Columns.RETURN_COUNT);

    private ColumnNames() {}

    /** For a header that takes one word of plain letters for each, whatever the file that they came from allowed. */
    public static List<String> asWords(List<String> names, int longest) {
        // Three characters are left for a number that tells shortened names apart.
        return distinct(names.stream()
                .map(name -> name.replaceAll("[^!-~]", "_"))
                .map(word -> word.length() > longest ? word.substring(0, longest - 3) : word)
                .toList());
    }

    /** Gives the fields that other programs take from LAS the names that they have here, unless those are taken. */
    public static List<String> translated(List<String> names) {
        List<String> result = new ArrayList<>(names);
        for (int i = 0; i < result.size(); i++) {
            String ours = FROM_LAS.get(result.get(i).toLowerCase(Locale.ROOT).replaceAll("^scalar_|[ _.]", ""));
            if (ours != null && !result.contains(ours)) {
                result.set(i, ours);
            }
        }
        return distinct(result);
    }

    /** A blank name becomes column4 or the like, and a repeated one gets a number. */
    public static List<String> distinct(List<String> names) {
        Set<String> result = new LinkedHashSet<>();
        Map<String, Integer> lastNumbers = new HashMap<>();
        for (String name : names) {
            String stem = name.isBlank() ? "column" + (result.size() + 1) : name;
            String candidate = stem;
            while (result.contains(candidate)) {
                candidate = stem + lastNumbers.merge(stem, 2, (last, first) -> last + 1);
            }
            result.add(candidate);
        }
        return List.copyOf(result);
    }
}
