package org.scanwright.io.internal.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.scanwright.Cancelled;
import org.scanwright.base.PendingFile;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.PointSink;
import org.scanwright.io.internal.text.ColumnNames;
import org.scanwright.io.internal.text.FileHead;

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
            fields.add(
                    field.type().isLong()
                            ? field.with(Field.Excess.COPIED)
                            : Columns.COLOR.contains(column) ? field.madeLenient() : field);
            offset = field.end();
        }
        return new RecordLayout(fields, offset);
    }

    public static RecordLayout withDistinctNames(List<Field> fields, int recordBytes) {
        List<String> names =
                ColumnNames.distinct(fields.stream().map(Field::column).toList());
        return new RecordLayout(
                IntStream.range(0, names.size())
                        .mapToObj(i -> fields.get(i).named(names.get(i)))
                        .toList(),
                recordBytes);
    }

    /** Reads this many records, block by block. */
    public List<ByteBuffer> read(FileHead head, BinaryInput in, int count) {
        head.requireRoom("byte " + in.position(), count, "point", recordBytes, in.position());
        List<ByteBuffer> blocks = new ArrayList<>();
        for (int left = count; left > 0; left -= blockSize()) {
            blocks.add(in.take(Math.min(left, blockSize()) * recordBytes));
        }
        return blocks;
    }

    public List<String> columns() {
        return fields.stream().map(Field::column).toList();
    }

    /** How many records a reader puts in one block. */
    public int blockSize() {
        return Math.max(1, Math.min(POINTS_PER_BLOCK, MOST_BYTES_PER_BLOCK / recordBytes));
    }

    /** A sink that hands on its points as batches of records. A batch's buffer is used again. */
    public PointSink encoder(PendingFile out, Consumer<ByteBuffer> batches) {
        List<String> columns = columns();
        int perBatch = BYTES_PER_BATCH / recordBytes + 1;
        ByteBuffer records = ByteBuffer.allocate(perBatch * recordBytes).order(ByteOrder.LITTLE_ENDIAN);
        return block -> {
            Cancelled.check();
            BlockEncoder encoder = new BlockEncoder(this, block, records, out, batches);
            if (columns.stream().allMatch(block::has)) {
                block.inBatches(columns, encoder);
            } else {
                encoder.accept(block.read(columns), block.size());
            }
        };
    }

    /** Takes one block's values, stretch by stretch. */
    private static final class BlockEncoder implements ObjIntConsumer<double[][]> {
        private final RecordLayout layout;
        private final List<Optional<StoredColumn>> copied;
        private final ByteBuffer records;
        private final PendingFile out;
        private final Consumer<ByteBuffer> batches;
        private int done;

        BlockEncoder(
                RecordLayout layout,
                PointBlock block,
                ByteBuffer records,
                PendingFile out,
                Consumer<ByteBuffer> batches) {
            this.layout = layout;
            this.records = records;
            this.out = out;
            this.batches = batches;
            copied = layout.fields.stream()
                    .map(field -> field.excess() == Field.Excess.COPIED
                            ? Optional.of(StoredColumn.of(block, field.column()).orElseThrow())
                            : Optional.<StoredColumn>empty())
                    .toList();
        }

        @Override
        @SuppressWarnings("ByteBufferBackingArray") // The encoder allocates it.
        public void accept(double[][] table, int count) {
            int bytes = layout.recordBytes;
            int perBatch = records.capacity() / bytes;
            for (int from = 0; from < count; from += perBatch) {
                int end = Math.min(count, from + perBatch);
                records.clear().limit((end - from) * bytes);
                Arrays.fill(records.array(), 0, records.limit(), (byte) 0);
                for (int i = 0; i < table.length; i++) {
                    Field field = layout.fields.get(i);
                    if (copied.get(i).isPresent()) {
                        copied.get(i).get().copy(done + from, end - from, field, records.array(), bytes);
                        continue;
                    }
                    int misfit = field.write(table[i], from, end, records.array(), bytes);
                    if (misfit >= 0) {
                        throw out.fault(outgrown(field, table[i][misfit]));
                    }
                }
                batches.accept(records);
            }
            done += count;
        }
    }

    public PointSink encoder(PendingFile out) {
        return encoder(out, out::write);
    }

    /** Only a stream can come to this, because all other layouts are chosen from the very points. */
    private static String outgrown(Field field, double value) {
        return "a point has " + field.column() + " " + Wording.number(value)
                + ", but the file was laid out for its first "
                + "points, and holds " + Wording.number(field.least()) + " to " + Wording.number(field.most())
                + ". Stream these scans to separate files";
    }
}
