package org.scanwright.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.scanwright.cloud.Columns;
import org.scanwright.cloud.PointBlock;
import org.scanwright.cloud.PointCloud;

/** Writes a cloud as lines of numbers. */
final class TableWriter {
    private TableWriter() {}

    static void writeRows(PointCloud cloud, List<String> columns, char separator, OutputStream out) throws IOException {
        // Coordinates always have a point: some readers guess a column's type from its first row.
        boolean[] isPosition = new boolean[columns.size()];
        Columns.POSITION.forEach(name -> isPosition[columns.indexOf(name)] = true);
        StringBuilder text = new StringBuilder();
        for (PointBlock block : cloud.blocks()) {
            double[][] values =
                    columns.stream().map(name -> PointCloud.read(block, name)).toArray(double[][]::new);
            text.setLength(0);
            for (int point = 0; point < block.size(); point++) {
                for (int column = 0; column < values.length; column++) {
                    int start = text.length();
                    Decimals.append(text, values[column][point]);
                    if (isPosition[column] && text.indexOf(".", start) < 0) {
                        text.append(".0");
                    }
                    text.append(separator);
                }
                text.setCharAt(text.length() - 1, '\n');
            }
            out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
        }
    }
}
