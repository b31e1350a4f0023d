package org.scanwright.io;

import java.nio.file.Path;
import java.util.List;
import org.scanwright.cloud.CloudFormat;
import org.scanwright.cloud.Columns;
import org.scanwright.cloud.PointCloud;

/** Clouds as lines of "x y z", with single spaces and no header. */
public final class XyzFormat implements CloudFormat {
    @Override
    public List<String> extensions() {
        return List.of("xyz", "txt");
    }

    @Override
    public PointCloud read(Path file) {
        return TableReader.read(file);
    }

    @Override
    public void write(PointCloud cloud, Path file) {
        SafeFile.write(file, out -> TableWriter.writeRows(cloud, Columns.POSITION, ' ', out));
    }
}
