package org.scanwright.instrument;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.internal.Pulse;
import org.scanwright.scan.internal.Detector;
import org.scanwright.scan.internal.SpinDetector;
import org.scanwright.scan.internal.SpinPulses;

/** The detector of an instrument with a turning head, and the settings of it that can change. */
public abstract class Spinning implements Pulsed {
    private @Nullable Pulse pulse;
    private @Nullable RangeError error;

    Spinning() {}

    /** As it was made. */
    abstract SpinDetector firstDetector();

    final Detector detector() {
        SpinDetector plain = firstDetector().with(getRangeError());
        return pulse == null ? plain : new SpinPulses(plain, pulse);
    }

    @Override
    public RangeError getRangeError() {
        return error != null ? error : firstDetector().error();
    }

    @Override
    public void setRangeError(RangeError other) {
        error = other;
    }

    @Override
    public Optional<PulseSettings> getPulseSettings() {
        return Optional.ofNullable(pulse).map(Pulse::settings);
    }

    /** It has no effect, since the head sets the times. */
    @Override
    public double getPulseRate() {
        return USUAL_RATE;
    }

    @Override
    public void setPulse(@Nullable PulseSettings settings, double pulseRate) {
        if (pulseRate != USUAL_RATE) {
            throw new IllegalArgumentException("this instrument takes no pulseRate: its head decides when it fires");
        }
        if (settings != null && !firstDetector().weather().isClear()) {
            throw new IllegalArgumentException(
                    "pulses do not go with the options fog and rain. Give setPulse a visibility instead");
        }
        pulse = settings == null ? null : new Pulse(settings);
    }
}
