package org.scanwright.io.velodyne;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.scanwright.base.PendingFile;
import org.scanwright.cloud.CloudFormat;
import org.scanwright.cloud.CloudLayout;
import org.scanwright.cloud.CloudWriter;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.SaveOptions;

/** Lets a capture be loaded as one cloud, with all its returns. */
public final class CaptureFormat implements CloudFormat {
    @Override
    public List<String> extensions() {
        return List.of("pcap", "pcapng");
    }

    @Override
    public boolean writes() {
        return false;
    }

    @Override
    public boolean recognises(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return PcapReader.isCapture(
                    ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(4), 4)).getInt());
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public PointCloud read(Path file, Consumer<String> warnings) {
        return new Capture(file, CaptureOptions.USUAL, warnings).points(PointFilter.ALL);
    }

    @Override
    public CloudWriter open(PendingFile out, CloudLayout layout, SaveOptions options) {
        throw out.fault("packets are made from a lidar's whole frames, with saveCapture");
    }
}
