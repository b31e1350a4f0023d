package org.scanwright.cloud;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scanwright.base.Cancelled;

/** Collects points row by row, when their number is not known beforehand. */
public final class CloudBuilder {
    private static final int BLOCK_SIZE = 1 << 14;

    private final List<String> columns;
    private final List<PointBlock> blocks = new ArrayList<>();
    private final double[][] pending;
    private int count;

    public CloudBuilder(List<String> columns) {
        this.columns = List.copyOf(columns);
        pending = new double[columns.size()][BLOCK_SIZE];
    }

    /** Copies one value per column from the start of the row. */
    public void add(double[] row) {
        for (int column = 0; column < pending.length; column++) {
            pending[column][count] = row[column];
        }
        if (++count == BLOCK_SIZE) {
            closeBlock();
        }
    }

    private void closeBlock() {
        Cancelled.check();
        blocks.add(new StoredBlock(
                columns,
                Arrays.stream(pending)
                        .map(values -> Arrays.copyOf(values, count))
                        .toArray(double[][]::new)));
        count = 0;
    }

    public PointCloud build() {
        closeBlock();
        return new PointCloud(columns, blocks);
    }
}
