package org.scanwright.shell.cpython;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.scanwright.base.Workers;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.ValueRange;
import org.scanwright.io.internal.binary.NumberType;

/** Writes a cloud's columns straight into the memory of NumPy arrays. */
public final class NumpyColumns {
    private static final List<String> WHOLE =
            Columns.joined(Columns.NUMBERING, Columns.named("ring laser actor frame channel returnNumber returnCount"));

    private NumpyColumns() {}

    /** NumPy's name for a column's type. Only what counts or names things is whole, so that a type does not hang on chance. */
    public static String typeOf(PointCloud cloud, String column) {
        if (!cloud.has(column)) {
            // The cloud words the error.
            cloud.column(column);
        }
        boolean color = Columns.COLOR.contains(column);
        ValueRange range = color || WHOLE.contains(column) ? cloud.range(column) : ValueRange.ANY_NUMBER;
        return color && range.isWholeWithin(0, 255)
                ? "uint8"
                : range.isWholeWithin(Integer.MIN_VALUE, Integer.MAX_VALUE)
                        ? "int32"
                        : range.isWholeWithin(-0x1p53, 0x1p53) ? "int64" : "float64";
    }

    /** Fills the memory with rows of these columns, from the point {@code first} on. */
    public static void fill(
            PointCloud cloud, String[] columns, String type, ByteBuffer memory, int first, int threads) {
        int bytes = NumberType.named(type).orElseThrow().bytes;
        int rowBytes = bytes * columns.length;
        long end = first + (long) memory.capacity() / rowBytes;
        List<PointBlock> blocks = cloud.blocks();
        int[] ends = blocks.stream().mapToInt(PointBlock::size).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        memory.order(ByteOrder.nativeOrder());
        try (Workers workers = new Workers(threads)) {
            workers.map(blocks.size(), number -> {
                int start = ends[number] - blocks.get(number).size();
                int from = Math.max(first, start);
                int to = (int) Math.min(end, ends[number]);
                if (from < to) {
                    write(
                            blocks.get(number).read(List.of(columns)),
                            from - start,
                            to - start,
                            type,
                            memory,
                            (from - first) * rowBytes);
                }
                return number;
            });
        }
    }

    private static void write(double[][] table, int from, int to, String type, ByteBuffer memory, int start) {
        NumberType kind = NumberType.named(type).orElseThrow();
        int at = start;
        for (int point = from; point < to; point++) {
            for (double[] column : table) {
                if (kind == NumberType.DOUBLE) {
                    memory.putDouble(at, column[point]);
                } else if (kind == NumberType.INT) {
                    memory.putInt(at, (int) column[point]);
                } else if (kind == NumberType.LONG) {
                    memory.putLong(at, (long) column[point]);
                } else {
                    memory.put(at, (byte) (int) column[point]);
                }
                at += kind.bytes;
            }
        }
    }

    /** A column of text with a number for each different text: the texts, and then a number for each point, or -1. */
    public static Object[] categories(PointCloud cloud, String column) {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        int[] codes = IntStream.range(0, cloud.size())
                .map(point -> {
                    String text = cloud.text(column, point);
                    return text == null ? -1 : numbers.computeIfAbsent(text, unused -> numbers.size());
                })
                .toArray();
        return new Object[] {numbers.keySet().toArray(String[]::new), codes};
    }
}
