package org.scanwright.cloud.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Points whose columns are all held as arrays, as when they come from a file. */
public final class StoredBlock implements PointBlock {
    private final List<String> names;
    private final double[][] values;

    private final List<String> textNames;
    private final String[][] texts;

    /** Takes over one array per name. */
    public StoredBlock(List<String> names, double[][] values) {
        this(names, values, List.of(), new String[0][]);
    }

    public StoredBlock(List<String> names, double[][] values, List<String> textNames, String[][] texts) {
        if (!names.containsAll(Columns.POSITION) || Set.copyOf(names).size() != values.length) {
            throw new IllegalArgumentException(
                    "points need x, y and z, and a different name for each column: " + names);
        }
        if (Arrays.stream(values).anyMatch(column -> column.length != values[0].length)) {
            throw new IllegalArgumentException("all columns must have the same length");
        }
        this.names = List.copyOf(names);
        this.values = values;
        this.textNames = textNames;
        this.texts = texts;
    }

    @Override
    public int size() {
        return values[0].length;
    }

    @Override
    public List<String> columns() {
        return names;
    }

    @Override
    public double[] column(String name) {
        return values[names.indexOf(name)];
    }

    @Override
    public PointBlock subset(int[] points) {
        return new StoredBlock(
                names,
                Arrays.stream(values)
                        .map(column -> PointBlock.pick(column, points))
                        .toArray(double[][]::new),
                textNames,
                Arrays.stream(texts)
                        .map(column -> Arrays.stream(points)
                                .mapToObj(point -> column[point])
                                .toArray(String[]::new))
                        .toArray(String[][]::new));
    }

    @Override
    public List<String> textColumns() {
        return textNames;
    }

    @Override
    public @Nullable String text(String column, int point) {
        int found = textNames.indexOf(column);
        return found < 0 ? null : texts[found][point];
    }
}
