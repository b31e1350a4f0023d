package org.scanwright.shell.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.dsl.groovy.Source;
import org.scanwright.dsl.internal.args.Arguments;
import org.scanwright.io.internal.table.ParameterTable;

/** A script, and a run of it for each row of a table. */
public record Campaign(Path script, long seed, List<Run> runs) {
    static final String SEED = "seed";

    /** Seeds of 48 bits stay exact in a spreadsheet and in JSON. */
    private static final int SEED_SHIFT = 16;

    /** Without a table, there is one run. Each may take so many seconds. */
    public static Campaign read(Path script, @Nullable Path table, long seed, double seconds) {
        String code = Source.read(script).text();
        List<Map<String, @Nullable Object>> rows = table == null
                ? List.of(Map.of())
                : ParameterTable.read(table).stream()
                        .map(row -> asVariables(row, table))
                        .toList();
        Path whole = script.toAbsolutePath().normalize();
        List<Run> runs = new ArrayList<>();
        for (Map<String, @Nullable Object> row : rows) {
            int number = runs.size() + 1;
            long own = row.get(SEED) == null
                    ? seedOf(seed, number)
                    : Arguments.wholeLong("the seed of row " + number, row.get(SEED));
            runs.add(new Run(
                    number,
                    own,
                    row,
                    whole.toString(),
                    code,
                    Path.of("").toAbsolutePath().toString(),
                    seconds));
        }
        return new Campaign(whole, seed, runs);
    }

    /** The first six bytes of the SHA-256 of "seed/row". */
    private static long seedOf(long campaign, int row) {
        return HexFormat.fromHexDigitsToLong(Checksums.of(campaign + "/" + row), 0, 16) >>> SEED_SHIFT;
    }

    private static Map<String, @Nullable Object> asVariables(Map<String, @Nullable Object> row, Path table) {
        Map<String, @Nullable Object> variables = new LinkedHashMap<>();
        row.forEach((heading, value) -> {
            String name = variableName(heading);
            if (name.isEmpty() || variables.containsKey(name)) {
                throw new FileFault(
                        table,
                        "the heading '" + heading + "' gives "
                                + (name.isEmpty() ? "no variable" : "the variable " + name + ", as another does")
                                + ". Rename that column");
            }
            variables.put(name, value);
        });
        return variables;
    }

    /** "Tree height (m)" gives treeHeight. A heading that is a name already stays as it is. */
    private static String variableName(String heading) {
        String bare = heading.replaceFirst("\\s*[(\\[][^()\\[\\]]*[)\\]]$", "")
                .replaceFirst("^#+", "")
                .strip();
        String name = bare.matches("[\\p{L}_][\\p{L}\\p{N}_]*")
                ? bare
                : StringUtils.uncapitalize(Pattern.compile("[^\\p{L}\\p{N}_]+")
                        .splitAsStream(bare)
                        .map(StringUtils::capitalize)
                        .collect(Collectors.joining()));
        return name.equalsIgnoreCase(SEED) ? SEED : name;
    }
}
