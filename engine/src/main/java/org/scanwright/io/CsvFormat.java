package org.scanwright.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.scanwright.cloud.CloudFormat;
import org.scanwright.cloud.PointCloud;

/** Clouds as comma-separated values, with a header and every column. */
public final class CsvFormat implements CloudFormat {
    @Override
    public List<String> extensions() {
        return List.of("csv");
    }

    @Override
    public PointCloud read(Path file) {
        return TableReader.read(file);
    }

    @Override
    public void write(PointCloud cloud, Path file) {
        String header = cloud.getColumns().stream().map(CsvFormat::cell).collect(Collectors.joining(",", "", "\n"));
        SafeFile.write(file, out -> {
            out.write(header.getBytes(StandardCharsets.UTF_8));
            TableWriter.writeRows(cloud, cloud.getColumns(), ',', out);
        });
    }

    /** Names may come from other people's files. The apostrophe stops a spreadsheet from running one as a formula. */
    private static String cell(String name) {
        String text = name.matches("(?s)\\s*[-=+@].*") ? "'" + name : name;
        return text.matches("\\w+") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }
}
