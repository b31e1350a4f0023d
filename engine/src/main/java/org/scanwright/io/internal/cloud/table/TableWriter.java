package org.scanwright.io.internal.cloud.table;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.scanwright.base.PendingFile;
import org.scanwright.base.TextRows;
import org.scanwright.cloud.internal.CloudWriter;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.io.internal.binary.StoredColumn;

/** Writes points as lines of cells: their numbers, then their text. */
public final class TableWriter implements CloudWriter {
    private final TextRows rows;
    private final List<String> columns;
    private final List<String> textColumns;
    private final Function<PointBlock, double[][]> numbers;

    /** {@code numbers} gives a block's values for the columns. */
    public TableWriter(
            TextRows rows, List<String> columns, List<String> textColumns, Function<PointBlock, double[][]> numbers) {
        this.rows = rows;
        this.columns = columns;
        this.textColumns = textColumns;
        this.numbers = numbers;
    }

    /** With single spaces, and colours as whole numbers. */
    public static TableWriter spaced(PendingFile out, List<String> columns) {
        return new TableWriter(new TextRows(out, ' '), columns, List.of(), block -> {
            double[][] table = block.read(columns);
            Arrays.setAll(table, i -> Columns.COLOR.contains(columns.get(i)) ? rounded(table[i]) : table[i]);
            return table;
        });
    }

    /** NaN becomes 0. */
    private static double[] rounded(double[] values) {
        double[] whole = new double[values.length];
        Arrays.setAll(whole, i -> (double) Math.round(values[i]));
        return whole;
    }

    @Override
    public void accept(PointBlock block) {
        double[][] table = numbers.apply(block);
        boolean[] isPosition = new boolean[table.length];
        Columns.POSITION.forEach(axis -> isPosition[columns.indexOf(axis)] = true);
        int time = columns.indexOf(Columns.TIME);
        List<Optional<StoredColumn>> longs = columns.stream()
                .map(column -> StoredColumn.longs(block, column))
                .toList();
        for (int point = 0; point < block.size(); point++) {
            for (int column = 0; column < table.length; column++) {
                if (isPosition[column]) {
                    rows.coordinate(table[column][point]);
                } else if (Math.abs(table[column][point]) >= 0x1p53
                        && longs.get(column).isPresent()) {
                    rows.digits(longs.get(column).get().digits(point));
                } else if (column == time) {
                    rows.precise(table[column][point]);
                } else {
                    rows.number(table[column][point]);
                }
            }
            for (int column = 0; column < textColumns.size(); column++) {
                rows.text(Objects.requireNonNullElse(block.text(textColumns.get(column), point), ""));
            }
            rows.endRow();
        }
        rows.flush();
    }

    @Override
    public void finish() {
        rows.flush();
    }
}
