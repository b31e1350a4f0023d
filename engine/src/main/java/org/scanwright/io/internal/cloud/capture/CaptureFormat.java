package org.scanwright.io.internal.cloud.capture;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.scanwright.base.PendingFile;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.CloudFormat;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.CloudWriter;
import org.scanwright.io.velodyne.Capture;
import org.scanwright.io.velodyne.CaptureOptions;
import org.scanwright.io.velodyne.PointFilter;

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
        return Capture.recognises(file);
    }

    @Override
    public PointCloud read(Path file, Consumer<String> warnings) {
        return new Capture(file, CaptureOptions.USUAL, warnings).points(PointFilter.ALL);
    }

    @Override
    public boolean mayHoldLongs(PointCloud cloud, String column) {
        return false;
    }

    @Override
    public CloudWriter open(PendingFile out, CloudLayout layout, SaveOptions options) {
        throw out.fault("packets are made from a lidar's whole frames, with saveCapture");
    }
}
