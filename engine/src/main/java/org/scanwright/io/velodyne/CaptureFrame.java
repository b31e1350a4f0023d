package org.scanwright.io.velodyne;

import java.util.List;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.PointBlock;

/** One turn of a capture, in the sensor's coordinates. Its times are those of its start, in seconds since 1970. */
public final class CaptureFrame extends PointCloud {
    private final int number;
    private final CaptureIndex.Turn start;
    private final double satelliteTime;

    CaptureFrame(
            List<String> columns, List<PointBlock> blocks, int number, CaptureIndex.Turn start, double satelliteTime) {
        super(columns, blocks);
        this.number = number;
        this.start = start;
        this.satelliteTime = satelliteTime;
    }

    public int getNumber() {
        return number;
    }

    /** By the sensor's clock, in the hour nearest to the receive time. The column of that name has the same clock. */
    public double getTime() {
        return start.time();
    }

    /** By the clock of the computer that made the capture. */
    public double getReceiveTime() {
        return start.mark().receiveTime();
    }

    /** By the sensor's clock, on the day and in the hour that its GPS receiver gave. NaN without a fix. */
    public double getSatelliteTime() {
        return satelliteTime;
    }

    @Override
    public String toString() {
        return "Frame " + number + ", " + super.toString();
    }
}
