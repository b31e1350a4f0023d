package org.scanwright.io.internal.cloud.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.scanwright.base.PendingFile;
import org.scanwright.base.TextRows;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.SaveOption;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.CloudFormat;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.CloudWriter;

/** Clouds as comma-separated values, with a header and every column. */
public final class CsvFormat implements CloudFormat {
    @Override
    public List<String> extensions() {
        return List.of("csv");
    }

    @Override
    public PointCloud read(Path file, Consumer<String> warnings) {
        return TableReader.read(file, warnings);
    }

    @Override
    public TextRoom textRoom() {
        return TextRoom.ALWAYS;
    }

    @Override
    public List<SaveOption<?>> options() {
        return List.of(SaveOption.NAMES);
    }

    @Override
    public CloudWriter open(PendingFile out, CloudLayout layout, SaveOptions options) {
        TextRows rows = new TextRows(out, ',');
        layout.columns().forEach(rows::text);
        layout.textColumns().forEach(rows::text);
        rows.endRow();
        return new TableWriter(rows, layout.columns(), layout.textColumns(), block -> block.read(layout.columns()));
    }
}
