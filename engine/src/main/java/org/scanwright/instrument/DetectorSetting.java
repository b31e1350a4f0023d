package org.scanwright.instrument;

import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.internal.Noise;
import org.scanwright.physics.internal.Pulse;
import org.scanwright.scan.internal.Detector;
import org.scanwright.scan.internal.PulseDetector;
import org.scanwright.scan.internal.RangeFinder;

/**
 * How an instrument with a grid of rays measures.
 *
 * @param pulse null for plain rays
 */
record DetectorSetting(RangeError error, @Nullable Pulse pulse, double pulseRate) {
    static final DetectorSetting EXACT = new DetectorSetting(RangeError.NONE, null, Pulsed.USUAL_RATE);

    DetectorSetting with(RangeError other) {
        return new DetectorSetting(other, pulse, pulseRate);
    }

    DetectorSetting with(@Nullable PulseSettings settings, double rate) {
        return new DetectorSetting(
                error, settings == null ? null : new Pulse(settings), Checks.positive("pulseRate", rate));
    }

    Detector detector(Noise theta, Noise phi, Noise distance) {
        RangeFinder finder = new RangeFinder(theta, phi, distance, error);
        return pulse == null ? finder : new PulseDetector(pulse, finder, pulseRate);
    }
}
