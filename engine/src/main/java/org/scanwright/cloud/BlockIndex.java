package org.scanwright.cloud;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.JoinedList;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.PointBlock;

/** Numbers the points of a list of blocks, and remembers the columns that have been computed from them. */
final class BlockIndex {
    private final List<PointBlock> blocks;
    // Entry b counts the points before block b; the last entry counts them all.
    // It is made when first needed, since most clouds in a sum are only added to.
    private volatile int @Nullable [] starts;

    private final int size;
    private final Map<String, AtomicReferenceArray<double[]>> computed = new ConcurrentHashMap<>();

    /** No block may be empty. */
    private BlockIndex(List<PointBlock> blocks, long size) {
        if (size > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a cloud holds at most " + Wording.count(Integer.MAX_VALUE, "point"));
        }
        this.blocks = blocks;
        this.size = (int) size;
    }

    static BlockIndex of(List<PointBlock> blocks) {
        return new BlockIndex(
                blocks.stream().filter(block -> block.size() > 0).toList(),
                blocks.stream().mapToLong(PointBlock::size).sum());
    }

    BlockIndex plus(BlockIndex other) {
        return new BlockIndex(new JoinedList<>(blocks, other.blocks), (long) size + other.size);
    }

    List<PointBlock> blocks() {
        return blocks;
    }

    private int[] starts() {
        int[] known = starts;
        if (known == null) {
            known = new int[blocks.size() + 1];
            for (int block = 0; block < blocks.size(); block++) {
                known[block + 1] = known[block] + blocks.get(block).size();
            }
            starts = known;
        }
        return known;
    }

    int size() {
        return size;
    }

    int blockOf(int point) {
        if (point < 0 || point >= size()) {
            throw new IndexOutOfBoundsException(
                    "there is no point " + point + ": this cloud has " + Wording.count(size(), "point"));
        }
        int found = Arrays.binarySearch(starts(), point);
        return found >= 0 ? found : -found - 2;
    }

    /** The number of a block's first point. */
    int start(int block) {
        return starts()[block];
    }

    double value(String column, int point) {
        int block = blockOf(point);
        return remembered(column, block)[point - start(block)];
    }

    double[] copyOf(String column) {
        double[] values = new double[size()];
        for (int block = 0; block < blocks.size(); block++) {
            System.arraycopy(remembered(column, block), 0, values, start(block), start(block + 1) - start(block));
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
