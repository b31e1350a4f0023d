package org.scanwright.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.Table;
import org.scanwright.io.internal.table.ParameterTable;

/** Reads tables whose first row names their columns. */
public final class TableFiles {
    private static final Pattern MISSING = Pattern.compile("(?i)nan|n/?a");
    private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(inity)?");

    private TableFiles() {}

    /** Numbers stay in the units of their headings. */
    public static Table read(Path file, Consumer<String> warnings) {
        List<Map<String, @Nullable Object>> rows = ParameterTable.readAny(file, warnings);
        List<String> columns = List.copyOf(rows.get(0).keySet());
        List<Map<String, @Nullable Object>> data = rows.subList(1, rows.size());
        for (String column : columns) {
            // What pandas and R write for numbers that are not finite. Among other texts, it is text too.
            if (data.stream().noneMatch(row -> number(row.get(column)) instanceof String)) {
                data.forEach(row -> row.put(column, number(row.get(column))));
            }
        }
        return new Table(columns, data);
    }

    private static @Nullable Object number(@Nullable Object cell) {
        if (cell instanceof String text && INFINITE.matcher(text).matches()) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return cell instanceof String text && MISSING.matcher(text).matches() ? null : cell;
    }
}
