package org.scanwright.io.internal.cloud.pcd;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.scanwright.base.PendingFile;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.SaveOption;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.CloudFormat;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.CloudWriter;
import org.scanwright.io.internal.binary.RecordBlock;
import org.scanwright.io.internal.text.FileHead;

/** The Point Cloud Library's files: text, binary and compressed. An organised cloud keeps its shape and its gaps. */
public final class PcdFormat implements CloudFormat {
    @Override
    public List<String> extensions() {
        return List.of("pcd");
    }

    @Override
    public boolean recognises(Path file) {
        return PcdHeader.recognises(new FileHead(file));
    }

    @Override
    public PointCloud read(Path file, Consumer<String> warnings) {
        return PcdReader.read(new FileHead(file));
    }

    @Override
    public boolean mayHoldLongs(PointCloud cloud, String column) {
        return RecordBlock.hasEightBytes(cloud, column);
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
        return List.of(SaveOption.NAMES, SaveOption.ENCODING, SaveOption.PRECISION, SaveOption.ORGANIZED);
    }

    @Override
    public CloudWriter open(PendingFile out, CloudLayout layout, SaveOptions options) {
        return new PcdWriter(out, layout, options).open();
    }
}
