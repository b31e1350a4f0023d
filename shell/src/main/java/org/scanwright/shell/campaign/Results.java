package org.scanwright.shell.campaign;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.ToNumberPolicy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.SafeFile;
import org.scanwright.cloud.Table;
import org.scanwright.io.internal.text.TextFiles;

/** What the runs gave to the word result. Each keeps its own, so a campaign that is resumed still has all. */
final class Results {
    static final String OF_RUN = "run.results.json";
    static final String FILE = "results.csv";

    private static final Gson JSON = new GsonBuilder()
            .serializeNulls()
            .serializeSpecialFloatingPointValues()
            .disableHtmlEscaping()
            .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
            .create();

    private Results() {}

    /** Returns what is wrong with the rows, if anything. */
    static Optional<String> keep(Run run, List<Map<String, @Nullable Object>> rows, Path folder) {
        if (!rows.isEmpty()) {
            SafeFile.write(folder.resolve(OF_RUN), out -> out.write(JSON.toJson(rows) + "\n"));
        }
        Map<String, @Nullable Object> own = identity(run.row(), run.seed(), run.parameters());
        return rows.stream()
                .flatMap(row -> row.entrySet().stream())
                .filter(cell ->
                        own.containsKey(cell.getKey()) && !Objects.equals(own.get(cell.getKey()), cell.getValue()))
                .map(cell -> FILE + " has a column '" + cell.getKey()
                        + "' already, from the campaign. Give that result another name")
                .findFirst();
    }

    private static Map<String, @Nullable Object> identity(int row, long seed, Map<?, ?> parameters) {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        cells.put("row", row);
        cells.put(Campaign.SEED, seed);
        parameters.forEach((name, value) -> cells.put(String.valueOf(name), value));
        cells.put(Campaign.SEED, seed);
        return cells;
    }

    static boolean areIn(RunRecord run) {
        return run.status().equals(RunRecord.OK)
                && run.files().stream().anyMatch(file -> file.name().equals(OF_RUN));
    }

    /** Those of the runs that went well, each after the parameters that it was made with. */
    static Table gather(Path folder, List<RunRecord> runs) {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        for (RunRecord run : runs.stream().filter(Results::areIn).toList()) {
            for (Map<?, ?> given :
                    JSON.fromJson(TextFiles.read(folder.resolve(run.folder()).resolve(OF_RUN)), Map[].class)) {
                Map<String, @Nullable Object> row =
                        identity(run.row(), run.seed(), JSON.fromJson(run.parameters(), Map.class));
                given.forEach((name, value) -> row.put(
                        String.valueOf(name),
                        "Infinity".equals(value) || "-Infinity".equals(value)
                                ? Double.valueOf(value.toString())
                                : value));
                rows.add(row);
            }
        }
        return Table.of(rows);
    }
}
