package org.scanwright.io.velodyne;

import org.jspecify.annotations.Nullable;
import org.scanwright.instrument.Calibration;
import org.scanwright.instrument.Velodyne;

/**
 * How to read a capture. What is null is worked out from the packets.
 *
 * @param source the sender's address, or the port that it sent to, of one of several sensors
 * @param cutRad the azimuth, clockwise, at which frames begin; by default that of the first packet
 * @param interpolate whether to allow for the head's turning between the shots of a block
 * @param twoPoint whether to use an HDL-64E's corrections for near distances; by default, as each laser's calibration says
 */
public record CaptureOptions(
        @Nullable Velodyne model,
        @Nullable Calibration calibration,
        @Nullable String source,
        @Nullable Double cutRad,
        @Nullable Boolean interpolate,
        @Nullable Boolean twoPoint) {
    public static final CaptureOptions USUAL = new CaptureOptions(null, null, null, null, null, null);
}
