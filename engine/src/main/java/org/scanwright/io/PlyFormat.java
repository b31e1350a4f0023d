package org.scanwright.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import org.scanwright.cloud.CloudBuilder;
import org.scanwright.cloud.CloudFormat;
import org.scanwright.cloud.Columns;
import org.scanwright.cloud.PointBlock;
import org.scanwright.cloud.PointCloud;

/** Clouds as PLY, with every column. It writes binary, little-endian, and reads the vertices of any PLY file. */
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
    public PointCloud read(Path file) {
        FileHead head = new FileHead(file);
        head.refuseImpostors();
        try (PlyRows ply = new PlyRows(head)) {
            CloudBuilder cloud = new CloudBuilder(ColumnNames.distinct(ply.vertices.scalars()));
            for (PlyHeader.Element element : ply.header.elements()) {
                if (element.equals(ply.vertices)) {
                    ply.readVertices(cloud::add);
                } else {
                    ply.skip(element);
                }
            }
            ply.values.endFile();
            return cloud.build();
        }
    }

    @Override
    public void write(PointCloud cloud, Path file) {
        List<String> columns = cloud.getColumns();
        List<PlyType> types =
                columns.stream().map(column -> typeOf(cloud, column)).toList();
        int rowBytes = types.stream().mapToInt(type -> type.bytes).sum();
        SafeFile.write(file, out -> {
            out.write(header(cloud, types).getBytes(StandardCharsets.US_ASCII));
            for (PointBlock block : cloud.blocks()) {
                ByteBuffer rows = ByteBuffer.allocate(rowBytes * block.size()).order(ByteOrder.LITTLE_ENDIAN);
                int offset = 0;
                for (int column = 0; column < columns.size(); column++) {
                    put(PointCloud.read(block, columns.get(column)), types.get(column), rows, offset, rowBytes);
                    offset += types.get(column).bytes;
                }
                out.write(rows.array());
            }
        });
    }

    private static String header(PointCloud cloud, List<PlyType> types) {
        // A name is one word of the header, whatever the file that it came from allowed.
        List<String> names = ColumnNames.distinct(cloud.getColumns().stream()
                .map(name -> name.replaceAll("[^!-~]", "_"))
                .toList());
        StringBuilder header = new StringBuilder("ply\nformat binary_little_endian 1.0\ncomment Made by Scanwright\n");
        header.append("element vertex ").append(cloud.size()).append('\n');
        for (int column = 0; column < names.size(); column++) {
            String type = types.get(column).name().toLowerCase(Locale.ROOT);
            header.append("property ")
                    .append(type)
                    .append(' ')
                    .append(names.get(column))
                    .append('\n');
        }
        return header.append("end_header\n").toString();
    }

    /** The type that viewers expect of a column, unless a value would be lost in it. */
    private static PlyType typeOf(PointCloud cloud, String column) {
        if (Columns.COLOR.contains(column) && all(cloud, column, value -> value == ((int) value & 0xff))) {
            return PlyType.UCHAR;
        }
        boolean whole = Columns.NUMBERING.contains(column) && all(cloud, column, value -> value == (int) value);
        return whole ? PlyType.INT : PlyType.DOUBLE;
    }

    private static boolean all(PointCloud cloud, String column, DoublePredicate test) {
        return cloud.blocks().stream()
                .allMatch(block -> Arrays.stream(PointCloud.read(block, column)).allMatch(test));
    }

    private static void put(double[] values, PlyType type, ByteBuffer rows, int offset, int rowBytes) {
        for (int point = 0, at = offset; point < values.length; point++, at += rowBytes) {
            switch (type) {
                case UCHAR -> rows.put(at, (byte) (int) values[point]);
                case INT -> rows.putInt(at, (int) values[point]);
                default -> rows.putDouble(at, values[point]);
            }
        }
    }
}
