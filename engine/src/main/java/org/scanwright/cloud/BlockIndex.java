package org.scanwright.cloud;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.scanwright.base.Words;
import org.scanwright.cloud.internal.PointBlock;

/** Numbers the points of a list of blocks, and remembers the columns that have been computed from them. */
final class BlockIndex {
    private final List<PointBlock> blocks;
    // Entry b counts the points before block b; the last entry counts them all.
    private final int[] starts;
    private final Map<String, AtomicReferenceArray<double[]>> computed = new ConcurrentHashMap<>();

    /** No block may be empty. */
    BlockIndex(List<PointBlock> blocks) {
        this.blocks = blocks;
        starts = new int[blocks.size() + 1];
        for (int block = 0; block < blocks.size(); block++) {
            starts[block + 1] = starts[block] + blocks.get(block).size();
            if (starts[block + 1] < 0) {
                throw new IllegalArgumentException("a cloud holds at most " + Words.count(Integer.MAX_VALUE, "point"));
            }
        }
    }

    int size() {
        return starts[blocks.size()];
    }

    int blockOf(int point) {
        if (point < 0 || point >= size()) {
            throw new IndexOutOfBoundsException(
                    "there is no point " + point + ": this cloud has " + Words.count(size(), "point"));
        }
        int found = Arrays.binarySearch(starts, point);
        return found >= 0 ? found : -found - 2;
    }

    /** The number of a block's first point. */
    int start(int block) {
        return starts[block];
    }

    double value(String column, int point) {
        int block = blockOf(point);
        return remembered(column, block)[point - starts[block]];
    }

    double[] copyOf(String column) {
        double[] values = new double[size()];
        for (int block = 0; block < blocks.size(); block++) {
            System.arraycopy(remembered(column, block), 0, values, starts[block], starts[block + 1] - starts[block]);
        }
        return values;
    }

    private double[] remembered(String column, int block) {
        AtomicReferenceArray<double[]> byBlock =
                computed.computeIfAbsent(column, unused -> new AtomicReferenceArray<>(blocks.size()));
        double[] values = byBlock.get(block);
        if (values == null) {
            values = blocks.get(block).read(column);
            byBlock.set(block, values);
        }
        return values;
    }
}
