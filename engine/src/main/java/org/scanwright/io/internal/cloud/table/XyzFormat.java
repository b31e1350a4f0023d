package org.scanwright.io.internal.cloud.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.scanwright.base.PendingFile;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.CloudFormat;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.CloudWriter;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;

/** Clouds as lines of "x y z", or of "x y z r g b" if colour was asked for. It has single spaces and no header. */
public final class XyzFormat implements CloudFormat {
    @Override
    public List<String> extensions() {
        return List.of("xyz", "txt", "asc");
    }

    @Override
    public PointCloud read(Path file, Consumer<String> warnings) {
        return TableReader.read(file, warnings);
    }

    @Override
    public List<String> usualColumns(List<String> columns, Metadata metadata) {
        return metadata.get(Metadata.Colored.class).isPresent()
                ? Stream.concat(Columns.POSITION.stream(), Columns.COLOR.stream())
                        .toList()
                : Columns.POSITION;
    }

    @Override
    public CloudWriter open(PendingFile out, CloudLayout layout, SaveOptions options) {
        return TableWriter.spaced(out, layout.columns());
    }
}
