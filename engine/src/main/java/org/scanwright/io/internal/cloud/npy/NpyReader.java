package org.scanwright.io.internal.cloud.npy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.FileFault;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.TextBlock;
import org.scanwright.io.internal.binary.BinaryInput;
import org.scanwright.io.internal.binary.Field;
import org.scanwright.io.internal.binary.NumberType;
import org.scanwright.io.internal.binary.RecordBlock;
import org.scanwright.io.internal.binary.RecordLayout;
import org.scanwright.io.internal.text.FileHead;

/** Reads a structured array with the fields x, y and z, or a plain one with a row for each point. */
final class NpyReader {
    private static final int MOST_COLUMNS = 1024;
    private static final int MOST_RECORD_BYTES = 1 << 22;

    private final FileHead head;
    private final Consumer<String> warnings;
    private final List<Field> fields = new ArrayList<>();
    private final List<Field> bigEndian = new ArrayList<>();
    private final Map<Integer, NpyHeader.Entry> textsByOffset = new LinkedHashMap<>();
    private int recordBytes;

    NpyReader(FileHead head, Consumer<String> warnings) {
        this.head = head;
        this.warnings = warnings;
    }

    PointCloud read() {
        try (BinaryInput in = new BinaryInput(head.file, ByteOrder.LITTLE_ENDIAN)) {
            NpyHeader header = NpyHeader.read(head, in);
            NpyHeader.Entry first = header.entries().get(0);
            boolean plain = header.entries().size() == 1 && first.name().isEmpty();
            List<Long> sides =
                    header.shape().subList(0, Math.max(0, header.shape().size() - (plain ? 1 : 0)));
            if (plain) {
                addPlain(first, header.shape());
            } else {
                header.entries().forEach(this::add);
            }
            RecordLayout layout = RecordLayout.withDistinctNames(fields, recordBytes);
            if (!layout.columns().containsAll(Columns.POSITION)) {
                throw new FileFault(head.file, "the array's fields lack x, y and z");
            }
            double count = sides.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
            head.requireRoom("byte " + in.position(), count, "point", recordBytes, in.position());
            if (sides.size() > 2 || count > Integer.MAX_VALUE || (header.fortranOrder() && sides.size() == 2)) {
                throw new FileFault(
                        head.file,
                        "a cloud is a list of points, or an image of them in C order. Save array.reshape(-1"
                                + (plain ? ", " + fields.size() : "") + ") instead");
            }
            List<ByteBuffer> blocks = plain && header.fortranOrder()
                    ? byColumns(layout, in, (int) count)
                    : layout.read(head, in, (int) count);
            if (in.position() < head.size) {
                warnings.accept(head.file + ": more data follow the first array, and are not read");
            }
            blocks.forEach(this::toLittleEndian);
            Metadata shape = sides.size() == 2 && count > 0
                    ? Metadata.NONE.with(new Metadata.Organized(sides.get(1).intValue()))
                    : Metadata.NONE;
            return withTexts(RecordBlock.cloud(head.file, layout, blocks, shape), blocks);
        }
    }

    private void addPlain(NpyHeader.Entry type, List<Long> shape) {
        long columns = shape.size() < 2 ? 0 : shape.get(shape.size() - 1);
        if (type.kind() != 'O' && (columns < 3 || columns > MOST_COLUMNS)) {
            throw new FileFault(
                    head.file,
                    "a plain array needs a row for each point, of x, y, z and up to " + MOST_COLUMNS
                            + " values in all. This one has the shape " + shape
                            + ". If its points are columns, save array.T");
        }
        if (shape.size() == 2 && shape.get(0) == 3 && columns > 3) {
            warnings.accept(head.file + " is read as 3 points of " + columns
                    + " values. If its points are columns, save array.T");
        }
        for (int column = 0; column < Math.max(1, columns); column++) {
            add(new NpyHeader.Entry(
                    column < 3 ? Columns.POSITION.get(column) : "column" + (column + 1),
                    type.bigEndian(),
                    type.kind(),
                    type.size(),
                    1));
        }
    }

    private void add(NpyHeader.Entry entry) {
        if (recordBytes + (long) entry.valueBytes() * entry.count() > MOST_RECORD_BYTES) {
            throw new FileFault(head.file, "a point can take at most " + Wording.bytes(MOST_RECORD_BYTES));
        }
        String name = Columns.usualSpelling(entry.name());
        if ((entry.kind() == 'U' || entry.kind() == 'S') && entry.count() == 1) {
            textsByOffset.put(recordBytes, entry);
        } else if (entry.kind() != 'V' || !name.isEmpty()) {
            NumberType type = NumberType.of(entry.kind() == 'b' ? "u" : String.valueOf(entry.kind()), entry.size())
                    .filter(unused -> entry.kind() != 'U')
                    .orElseThrow(() -> new FileFault(
                            head.file,
                            entry.kind() == 'O'
                                    ? "the array holds Python objects, which are pickled. Save one of numbers"
                                    : "'" + name + "' has the type " + entry.kind() + entry.size()
                                            + ". Convert it with astype(float)"));
            List<Field> own = Field.series(name, recordBytes, type, entry.count());
            boolean position = name.equals("xyz") && own.size() == 3;
            IntStream.range(0, own.size())
                    .forEach(i -> fields.add(position ? own.get(i).named(Columns.POSITION.get(i)) : own.get(i)));
            bigEndian.addAll(entry.bigEndian() ? own : List.of());
        }
        recordBytes += entry.valueBytes() * entry.count();
    }

    /** The file has one column of all points after another. */
    private List<ByteBuffer> byColumns(RecordLayout layout, BinaryInput in, int count) {
        List<ByteBuffer> blocks = new ArrayList<>();
        for (int left = count; left > 0; left -= layout.blockSize()) {
            blocks.add(ByteBuffer.allocate(Math.min(left, layout.blockSize()) * recordBytes)
                    .order(ByteOrder.LITTLE_ENDIAN));
        }
        for (Field field : fields) {
            int bytes = field.type().bytes;
            for (ByteBuffer block : blocks) {
                ByteBuffer values = in.take(block.limit() / recordBytes * bytes);
                for (int point = 0; point < block.limit() / recordBytes; point++) {
                    block.put(point * recordBytes + field.offset(), values, point * bytes, bytes);
                }
            }
        }
        return blocks;
    }

    @SuppressWarnings("ByteBufferBackingArray") // Each block has an array of its own.
    private void toLittleEndian(ByteBuffer block) {
        for (Field field : bigEndian) {
            for (int start = 0; start < block.limit(); start += recordBytes) {
                ArrayUtils.reverse(block.array(), start + field.offset(), start + field.end());
            }
        }
    }

    private PointCloud withTexts(PointCloud cloud, List<ByteBuffer> blocks) {
        List<String[]> texts = new ArrayList<>();
        textsByOffset.forEach((offset, entry) -> {
            Charset charset =
                    Charset.forName(entry.kind() == 'S' ? "UTF-8" : entry.bigEndian() ? "UTF-32BE" : "UTF-32LE");
            Map<ByteBuffer, String> known = new HashMap<>();
            texts.add(blocks.stream()
                    .flatMap(block -> IntStream.range(0, block.limit() / recordBytes)
                            .mapToObj(point -> block.slice(point * recordBytes + offset, entry.valueBytes())))
                    .map(bytes -> known.computeIfAbsent(
                            bytes,
                            unused -> StringUtils.stripEnd(
                                    charset.decode(bytes.duplicate()).toString(), "\0")))
                    .toArray(String[]::new));
        });
        List<String> names =
                textsByOffset.values().stream().map(NpyHeader.Entry::name).toList();
        return names.isEmpty() ? cloud : TextBlock.adding(cloud, names, texts.toArray(String[][]::new));
    }
}
