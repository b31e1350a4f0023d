package org.scanwright.io.internal.cloud.npy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.base.PendingFile;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.SaveOption;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.CloudFormat;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.CloudWriter;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.io.internal.binary.ColumnTypes;
import org.scanwright.io.internal.binary.CountingWriter;
import org.scanwright.io.internal.binary.NumberType;
import org.scanwright.io.internal.binary.RecordLayout;
import org.scanwright.io.internal.text.ColumnNames;
import org.scanwright.io.internal.text.FileHead;

/** Clouds for NumPy: a structured array with a field for each column, or a plain table of floats. */
public final class NpyFormat implements CloudFormat {
    private static final int ALIGNMENT = 64;
    private static final int LONGEST_SHORT_HEADER = 0xffff - ALIGNMENT;

    @Override
    public List<String> extensions() {
        return List.of("npy");
    }

    @Override
    public PointCloud read(Path file, Consumer<String> warnings) {
        return new NpyReader(new FileHead(file), warnings).read();
    }

    @Override
    public boolean recognises(Path file) {
        return NpyHeader.recognises(new FileHead(file));
    }

    @Override
    public TextRoom textRoom() {
        return TextRoom.ON_REQUEST;
    }

    @Override
    public List<SaveOption<?>> options() {
        return List.of(SaveOption.NAMES, SaveOption.PLAIN, SaveOption.PRECISION, SaveOption.ORGANIZED);
    }

    @Override
    public CloudWriter open(PendingFile out, CloudLayout layout, SaveOptions options) {
        boolean plain = options.is(SaveOption.PLAIN, true);
        NumberType real = options.is(SaveOption.PRECISION, "single") ? NumberType.FLOAT : NumberType.DOUBLE;
        RecordLayout numbers = RecordLayout.packed(
                layout.columns(), column -> plain ? real : ColumnTypes.orLong(column, layout, options));
        if (plain && !layout.textColumns().isEmpty()) {
            throw new IllegalArgumentException("a plain array holds only numbers. Leave out plain, or the names");
        }
        NpyTexts texts = new NpyTexts(layout, numbers);
        List<String> names =
                ColumnNames.asWords(Columns.joined(layout.columns(), layout.textColumns()), Integer.MAX_VALUE);
        List<String> codes = Stream.concat(numbers.fields().stream().map(field -> code(field.type())), texts.codes())
                .toList();
        String type = plain
                ? code(real)
                : IntStream.range(0, names.size())
                        .mapToObj(i -> "(" + literal(names.get(i)) + ", " + codes.get(i) + ")")
                        .collect(Collectors.joining(", ", "[", "]"));
        Optional<Integer> width =
                layout.metadata().get(Metadata.Organized.class).map(Metadata.Organized::width);
        Function<String, byte[]> header = count -> {
            String points = width.map(w -> Long.parseLong(count) / w + ", " + w).orElse(count);
            String shape = "(" + points + "," + (plain ? " " + names.size() : "") + ")";
            return header("{'descr': " + type + ", 'fortran_order': False, 'shape': " + shape + "}");
        };
        return new CountingWriter(out, layout, header, texts.encoder(out));
    }

    private static String code(NumberType type) {
        return "'<" + type.kind() + type.bytes + "'";
    }

    private static String literal(String name) {
        return "'" + name.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    /** Version 2 differs from version 1 only in the width of the header's length. */
    private static byte[] header(String dictionary) {
        boolean isShort = dictionary.length() <= LONGEST_SHORT_HEADER;
        int start = isShort ? 10 : 12;
        int total = (start + dictionary.length() + ALIGNMENT) / ALIGNMENT * ALIGNMENT;
        ByteBuffer header = ByteBuffer.allocate(total).order(ByteOrder.LITTLE_ENDIAN);
        header.put("\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1));
        header.putShort((short) (isShort ? 1 : 2)).putInt(total - start).position(start);
        String padded = StringUtils.rightPad(dictionary, total - start - 1) + "\n";
        return header.put(padded.getBytes(StandardCharsets.US_ASCII)).array();
    }
}
