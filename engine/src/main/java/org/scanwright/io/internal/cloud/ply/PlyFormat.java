package org.scanwright.io.internal.cloud.ply;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scanwright.base.PendingFile;
import org.scanwright.base.Version;
import org.scanwright.cloud.CloudBuilder;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.SaveOption;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.CloudFormat;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.CloudWriter;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.StoredBlock;
import org.scanwright.io.internal.binary.ColumnTypes;
import org.scanwright.io.internal.binary.CountingWriter;
import org.scanwright.io.internal.binary.RecordLayout;
import org.scanwright.io.internal.cloud.las.LasPoints;
import org.scanwright.io.internal.cloud.table.TableWriter;
import org.scanwright.io.internal.text.ColumnNames;
import org.scanwright.io.internal.text.FileHead;

/** Clouds as PLY, with every column. It writes little-endian binary or text, and reads the vertices of any PLY file. */
public final class PlyFormat implements CloudFormat {
    @Override
    public List<String> extensions() {
        return List.of("ply");
    }

    @Override
    public boolean recognises(Path file) {
        return PlyHeader.recognises(new FileHead(file));
    }

    @Override
    public PointCloud read(Path file, Consumer<String> warnings) {
        FileHead head = new FileHead(file);
        if (!PlyHeader.recognises(head)) {
            throw head.isNot("a PLY file");
        }
        try (PlyRows ply = new PlyRows(head)) {
            CloudBuilder cloud = new CloudBuilder(ColumnNames.translated(ply.vertices.scalars()));
            for (PlyHeader.Element element : ply.header.elements()) {
                if (element.equals(ply.vertices)) {
                    ply.readVertices(cloud::add);
                } else {
                    ply.skip(element);
                }
            }
            ply.values.endFile();
            return ply.header.provenance().onto(ply.header.names().onto(withColorLevels(cloud.build(), ply.vertices)));
        }
    }

    /** Some programs write colours from 0 to 1, or with 16 bits, all of which are kept for LAS. */
    private static PointCloud withColorLevels(PointCloud cloud, PlyHeader.Element vertices) {
        List<String> columns = cloud.getColumns();
        if (!columns.containsAll(Columns.COLOR)) {
            return cloud;
        }
        double largest = Columns.COLOR.stream()
                .mapToDouble(name -> cloud.range(name).max())
                .max()
                .orElseThrow();
        double factor = vertices.colorFactor(Columns.RED, largest);
        List<PointBlock> blocks = new ArrayList<>();
        for (PointBlock block : cloud.blocks()) {
            double[][] table = block.table(columns);
            for (int channel : Columns.COLOR.stream().mapToInt(columns::indexOf).toArray()) {
                table[channel] = factor == 1
                        ? table[channel]
                        : Arrays.stream(table[channel])
                                .map(value -> factor < 1 ? value / LasPoints.FULL_LEVEL : Math.rint(value * factor))
                                .toArray();
            }
            blocks.add(new StoredBlock(columns, table));
        }
        return new PointCloud(columns, blocks);
    }

    @Override
    public boolean holdsProvenance() {
        return true;
    }

    @Override
    public TextRoom textRoom() {
        return TextRoom.NAME_TABLE;
    }

    @Override
    public List<SaveOption<?>> options() {
        return List.of(SaveOption.NAMES, SaveOption.ENCODING, SaveOption.PRECISION);
    }

    @Override
    public CloudWriter open(PendingFile out, CloudLayout layout, SaveOptions options) {
        if (options.is(SaveOption.ENCODING, "compressed")) {
            throw new IllegalArgumentException("PLY has no compressed encoding. Save as .laz or .pcd instead");
        }
        boolean text = options.is(SaveOption.ENCODING, "ascii");
        RecordLayout records = RecordLayout.packed(layout.columns(), column -> ColumnTypes.of(column, layout, options));
        return new CountingWriter(
                out,
                layout,
                count -> (header(records, text, count, layout.metadata()) + "end_header\n")
                        .getBytes(StandardCharsets.US_ASCII),
                text ? TableWriter.spaced(out, layout.columns()) : records.encoder(out));
    }

    /** Up to the end of the vertex element. */
    public static String header(RecordLayout records, boolean text, String count, Metadata metadata) {
        List<String> names = ColumnNames.asWords(records.columns(), Integer.MAX_VALUE);
        String properties = IntStream.range(0, names.size())
                .mapToObj(i -> "property "
                        + records.fields().get(i).type().name().toLowerCase(Locale.ROOT) + " " + names.get(i) + "\n")
                .collect(Collectors.joining());
        return "ply\nformat " + (text ? "ascii" : "binary_little_endian") + " 1.0\ncomment Made by " + Version.TITLE
                + "\n" + PlyHeader.ownLines(metadata, "comment") + "element vertex " + count + "\n"
                + properties;
    }
}
