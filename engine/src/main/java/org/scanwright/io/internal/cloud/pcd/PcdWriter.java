package org.scanwright.io.internal.cloud.pcd;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scanwright.base.Heap;
import org.scanwright.base.PendingFile;
import org.scanwright.base.TextRows;
import org.scanwright.base.Version;
import org.scanwright.cloud.SaveOption;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.CloudWriter;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.PointSink;
import org.scanwright.io.internal.binary.ColumnTypes;
import org.scanwright.io.internal.binary.CountingWriter;
import org.scanwright.io.internal.binary.Field;
import org.scanwright.io.internal.binary.Lzf;
import org.scanwright.io.internal.binary.NumberType;
import org.scanwright.io.internal.binary.RecordLayout;
import org.scanwright.io.internal.cloud.ply.PlyHeader;
import org.scanwright.io.internal.cloud.table.TableWriter;
import org.scanwright.io.internal.text.ColumnNames;

/** Writes a PCD file. PCL's point types match fields by name and number type, so its own are used where they fit. */
final class PcdWriter {
    private static final String RGB = "rgb";
    private static final Set<String> FLOAT_IN_PCL =
            Set.of(Columns.NX, Columns.NY, Columns.NZ, "curvature", Columns.INTENSITY);

    private final PendingFile out;
    private final CloudLayout layout;
    private final SaveOptions options;
    private final boolean packsColor;
    private final boolean singlePositions;
    // A field for each of the header's, with "red" in the place of the packed colour.
    private final RecordLayout entries;

    PcdWriter(PendingFile out, CloudLayout layout, SaveOptions options) {
        this.out = out;
        this.layout = layout;
        this.options = options;
        packsColor = layout.hasColor()
                && Columns.COLOR.stream().allMatch(name -> layout.range(name).isWithin(0, 255));
        singlePositions = options.get(SaveOption.PRECISION)
                .map("single"::equals)
                .orElseGet(() -> ColumnTypes.positionsFitSingle(layout));
        List<String> columns = layout.columns().stream()
                .filter(name -> !packsColor || !Columns.COLOR.subList(1, 3).contains(name))
                .toList();
        entries = RecordLayout.packed(columns, this::typeOf);
    }

    private boolean isColor(String column) {
        return packsColor && column.equals(Columns.RED);
    }

    private NumberType typeOf(String column) {
        if (Columns.POSITION.contains(column)) {
            return singlePositions ? NumberType.FLOAT : NumberType.DOUBLE;
        }
        if (FLOAT_IN_PCL.contains(column) && !options.is(SaveOption.PRECISION, "double")) {
            return NumberType.FLOAT;
        }
        NumberType type = ColumnTypes.orLong(column, layout, options);
        boolean label = column.equals(Columns.LABEL)
                && type == NumberType.INT
                && layout.range(column).min() >= 0;
        return label || isColor(column) ? NumberType.UINT : type;
    }

    CloudWriter open() {
        if (options.is(SaveOption.ENCODING, "compressed")) {
            return compressing();
        }
        boolean text = options.is(SaveOption.ENCODING, "ascii");
        PointSink rows = text
                ? new TableWriter(new TextRows(out, ' '), entries.columns(), List.of(), this::numbers)
                : records(entries.fields(), entries.recordBytes()).encoder(out);
        boolean guessed = singlePositions
                && layout.count().isEmpty()
                && options.get(SaveOption.PRECISION).isEmpty();
        PointSink checked = block -> {
            ColumnTypes.requireSingleFits(block, out);
            rows.accept(block);
        };
        return new CountingWriter(
                out, layout, count -> header(count, text ? "ascii" : "binary"), guessed ? checked : rows);
    }

    private RecordLayout records(List<Field> fields, int bytes) {
        return new RecordLayout(
                fields.stream()
                        .flatMap(field -> isColor(field.column())
                                ? PcdHeader.colorFields(field.offset()).stream()
                                : Stream.of(field))
                        .toList(),
                bytes);
    }

    private double[][] numbers(PointBlock block) {
        double[][] table = block.read(entries.columns());
        if (packsColor) {
            double[][] rgb = block.read(Columns.COLOR);
            double[] packed = new double[block.size()];
            Arrays.setAll(packed, i ->
                    (double) (Math.round(rgb[0][i]) << 16 | Math.round(rgb[1][i]) << 8 | Math.round(rgb[2][i])));
            table[entries.columns().indexOf(Columns.RED)] = packed;
        }
        return table;
    }

    /** The data hold one field of all points after another, so the blocks wait until the end. */
    private CloudWriter compressing() {
        long count = layout.count().orElseThrow();
        long plainBytes = count * entries.recordBytes();
        if (plainBytes > Heap.LONGEST_ARRAY) {
            throw out.fault("compressed PCD holds at most 2 GB. Save fewer columns, or with encoding: 'binary'");
        }
        List<PointBlock> blocks = new ArrayList<>();
        return new CloudWriter() {
            @Override
            public void accept(PointBlock block) {
                blocks.add(block);
            }

            @Override
            public void finish() {
                byte[] header = header(String.valueOf(count), "binary_compressed");
                ByteBuffer start =
                        ByteBuffer.allocate(header.length + 2 * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                out.write(start.put(header).array());
                for (Field entry : entries.fields()) {
                    RecordLayout alone = records(List.of(entry.at(0)), entry.type().bytes);
                    blocks.forEach(alone.encoder(out, batch -> Lzf.pack(batch, out))::accept);
                }
                out.rewriteStart(start.putInt((int) (out.position() - start.capacity()))
                        .putInt((int) plainBytes)
                        .array());
            }
        };
    }

    private byte[] header(String count, String data) {
        List<String> names =
                ColumnNames.asWords(entries.columns().stream().map(this::nameOf).toList(), Integer.MAX_VALUE);
        Optional<Integer> width =
                layout.metadata().get(Metadata.Organized.class).map(Metadata.Organized::width);
        String viewpoint = layout.metadata()
                .get(PcdHeader.Viewpoint.class)
                .map(known -> known.numbers().stream()
                        .map(number ->
                                BigDecimal.valueOf(number).stripTrailingZeros().toPlainString())
                        .collect(Collectors.joining(" ")))
                .orElse("0 0 0 1 0 0 0");
        String text = "# .PCD v0.7 - made by " + Version.TITLE + "\n"
                + PlyHeader.ownLines(layout.metadata(), "#") + "VERSION 0.7\nFIELDS "
                + String.join(" ", names)
                + "\nSIZE " + each(type -> String.valueOf(type.bytes))
                + "\nTYPE " + each(type -> String.valueOf(Character.toUpperCase(type.kind())))
                + "\nCOUNT " + each(type -> "1")
                + "\nWIDTH " + width.map(String::valueOf).orElse(count)
                + "\nHEIGHT " + width.map(w -> Long.parseLong(count) / w).orElse(1L)
                + "\nVIEWPOINT " + viewpoint + "\nPOINTS " + count + "\nDATA " + data + "\n";
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private String nameOf(String column) {
        int axis = Columns.NORMAL.indexOf(column);
        // A column of the user's must not pass for PCL's colour or its padding.
        return axis >= 0
                ? PcdHeader.NORMAL.get(axis)
                : isColor(column) ? RGB : column.replaceFirst("^(rgba?|_)$", "$1_");
    }

    private String each(Function<NumberType, String> word) {
        return entries.fields().stream().map(Field::type).map(word).collect(Collectors.joining(" "));
    }
}
