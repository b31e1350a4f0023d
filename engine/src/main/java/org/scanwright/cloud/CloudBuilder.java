package org.scanwright.cloud;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scanwright.Cancelled;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.StoredBlock;

/** Collects points row by row, when their number is not known beforehand. */
public final class CloudBuilder {
    private static final int VALUES_PER_BLOCK = 1 << 16;

    private final List<String> columns;
    private final List<String> textColumns;
    private final List<PointBlock> blocks = new ArrayList<>();
    private final int blockSize;
    private final double[][] pending;
    private final String[][] pendingText;
    private int count;

    public CloudBuilder(List<String> columns) {
        this(columns, List.of());
    }

    public CloudBuilder(List<String> columns, List<String> textColumns) {
        this.columns = List.copyOf(columns);
        this.textColumns = List.copyOf(textColumns);
        blockSize = VALUES_PER_BLOCK / (columns.size() + textColumns.size()) + 1;
        pending = new double[columns.size()][blockSize];
        pendingText = new String[textColumns.size()][blockSize];
    }

    /** Copies one value per column from the start of the row. */
    public void add(double... row) {
        for (int column = 0; column < pending.length; column++) {
            pending[column][count] = row[column];
        }
        if (++count == blockSize) {
            closeBlock();
        }
    }

    /** Sets one text of the row that is added next. */
    public void setText(int textColumn, String text) {
        String[] texts = pendingText[textColumn];
        // Neighbours often have the same name, and then share one string.
        texts[count] = count > 0 && text.equals(texts[count - 1]) ? texts[count - 1] : text;
    }

    private void closeBlock() {
        Cancelled.check();
        blocks.add(new StoredBlock(
                columns,
                Arrays.stream(pending)
                        .map(values -> Arrays.copyOf(values, count))
                        .toArray(double[][]::new),
                textColumns,
                Arrays.stream(pendingText)
                        .map(texts -> Arrays.copyOf(texts, count))
                        .toArray(String[][]::new)));
        count = 0;
    }

    public PointCloud build() {
        closeBlock();
        return new PointCloud(columns, blocks);
    }
}
