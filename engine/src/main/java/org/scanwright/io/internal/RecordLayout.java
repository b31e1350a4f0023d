package org.scanwright.io.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.scanwright.Cancelled;
import org.scanwright.base.PendingFile;
import org.scanwright.base.Words;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointSink;

/** The fields of a binary file's points. */
public record RecordLayout(List<Field> fields, int recordBytes) {
    /** Few enough to stay in the cache while one field after another is written. */
    private static final int BYTES_PER_BATCH = 1 << 17;

    private static final int POINTS_PER_BLOCK = 1 << 14;
    private static final int MOST_BYTES_PER_BLOCK = 1 << 22;

    /** One field after another. */
    public static RecordLayout packed(List<String> columns, Function<String, NumberType> types) {
        List<Field> fields = new ArrayList<>();
        int offset = 0;
        for (String column : columns) {
            Field field = Field.of(column, offset, types.apply(column));
            fields.add(Columns.COLOR.contains(column) ? field.madeLenient() : field);
            offset = field.end();
        }
        return new RecordLayout(fields, offset);
    }

    static RecordLayout withDistinctNames(List<Field> fields, int recordBytes) {
        List<String> names =
                ColumnNames.distinct(fields.stream().map(Field::column).toList());
        return new RecordLayout(
                IntStream.range(0, names.size())
                        .mapToObj(i -> fields.get(i).named(names.get(i)))
                        .toList(),
                recordBytes);
    }

    /** Reads this many records, block by block. */
    List<ByteBuffer> read(FileHead head, BinaryInput in, int count) {
        head.requireRoom("byte " + in.position(), count, "point", recordBytes, in.position());
        List<ByteBuffer> blocks = new ArrayList<>();
        for (int left = count; left > 0; left -= blockSize()) {
            blocks.add(in.take(Math.min(left, blockSize()) * recordBytes));
        }
        return blocks;
    }

    List<String> columns() {
        return fields.stream().map(Field::column).toList();
    }

    /** How many records a reader puts in one block. */
    int blockSize() {
        return Math.max(1, Math.min(POINTS_PER_BLOCK, MOST_BYTES_PER_BLOCK / recordBytes));
    }

    /** A sink that hands on its points as batches of records. A batch's buffer is used again. */
    PointSink encoder(PendingFile out, Consumer<ByteBuffer> batches) {
        List<String> columns = columns();
        int perBatch = BYTES_PER_BATCH / recordBytes + 1;
        ByteBuffer records = ByteBuffer.allocate(perBatch * recordBytes).order(ByteOrder.LITTLE_ENDIAN);
        ObjIntConsumer<double[][]> encode = (table, count) -> {
            for (int from = 0; from < count; from += perBatch) {
                int end = Math.min(count, from + perBatch);
                records.clear().limit((end - from) * recordBytes);
                Arrays.fill(records.array(), 0, records.limit(), (byte) 0);
                for (int i = 0; i < table.length; i++) {
                    int misfit = fields.get(i).write(table[i], from, end, records.array(), recordBytes);
                    if (misfit >= 0) {
                        throw out.fault(outgrown(fields.get(i), table[i][misfit]));
                    }
                }
                batches.accept(records);
            }
        };
        return block -> {
            Cancelled.check();
            if (block.columns().containsAll(columns)) {
                block.inBatches(columns, encode);
            } else {
                encode.accept(block.read(columns), block.size());
            }
        };
    }

    public PointSink encoder(PendingFile out) {
        return encoder(out, out::write);
    }

    /** Only a stream can come to this, because all other layouts are chosen from the very points. */
    private static String outgrown(Field field, double value) {
        return "a point has " + field.column() + " " + Words.number(value)
                + ", but the file was laid out for its first "
                + "points, and holds " + Words.number(field.least()) + " to " + Words.number(field.most())
                + ". Stream these scans to separate files";
    }
}
