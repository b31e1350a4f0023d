package org.scanwright.physics.internal;

import static org.scanwright.physics.PulseSetting.BIN_SIZE;
import static org.scanwright.physics.PulseSetting.DIVERGENCE;
import static org.scanwright.physics.PulseSetting.EDGE;
import static org.scanwright.physics.PulseSetting.EFFICIENCY;
import static org.scanwright.physics.PulseSetting.MAX_RANGE;
import static org.scanwright.physics.PulseSetting.MIN_RANGE;
import static org.scanwright.physics.PulseSetting.PASSES;
import static org.scanwright.physics.PulseSetting.PEAK_WINDOW;
import static org.scanwright.physics.PulseSetting.POWER;
import static org.scanwright.physics.PulseSetting.PULSE_LENGTH;
import static org.scanwright.physics.PulseSetting.QUALITY;
import static org.scanwright.physics.PulseSetting.RECEIVER_DIAMETER;
import static org.scanwright.physics.PulseSetting.VISIBILITY;
import static org.scanwright.physics.PulseSetting.WAVELENGTH;

import org.scanwright.base.Wording;
import org.scanwright.physics.PulseSettings;

/** What follows from a pulse's settings, worked out once. Threads may share it. */
public final class Pulse {
    private static final double SPEED_OF_LIGHT = 299_792_458;
    private static final int MOST_BINS_PER_PULSE = 4000;
    private static final double NANOWATTS = 1e9;

    public final PulseShape shape;

    /** How many bins on either side a peak must top. */
    final int peakReach;

    /** How many bins after an echo's peak the centre of a Gaussian lies, because the pulse has a tail. */
    final double fitLag;

    private final PulseSettings settings;
    private final SubRays subRays;
    private final double binM;
    private final double gain;
    private final Atmosphere haze;

    /** Refuses settings that do not go together. */
    public Pulse(PulseSettings settings) {
        this.settings = settings;
        double bin = settings.get(BIN_SIZE);
        double length = settings.get(PULSE_LENGTH);
        if (bin > length || length > MOST_BINS_PER_PULSE * bin) {
            throw new IllegalArgumentException("the pulse length must be from 1 to " + MOST_BINS_PER_PULSE
                    + " times the bin size, and they are " + Wording.number(1e9 * length) + " ns and "
                    + Wording.number(1e9 * bin) + " ns");
        }
        if (settings.get(MIN_RANGE) >= settings.get(MAX_RANGE)) {
            throw new IllegalArgumentException("the minimum range of " + Wording.number(settings.get(MIN_RANGE))
                    + " m must be below the maximum range of " + Wording.number(settings.get(MAX_RANGE)) + " m");
        }
        subRays = new SubRays(settings.get(DIVERGENCE), (int) settings.get(QUALITY), settings.get(EDGE));
        shape = new PulseShape(length / bin);
        double window = settings.get(PEAK_WINDOW) > 0 ? settings.get(PEAK_WINDOW) : length / 4;
        peakReach = (int) Math.max(1, window / bin - 1 + 1e-9);
        binM = SPEED_OF_LIGHT * bin / settings.get(PASSES);
        double diameter = settings.get(RECEIVER_DIAMETER);
        gain = NANOWATTS * settings.get(POWER) * settings.get(EFFICIENCY) * diameter * diameter / 4;
        haze = Atmosphere.kruse(settings.get(VISIBILITY), settings.get(WAVELENGTH));
        fitLag = settings.fit() == PulseSettings.Fit.RANGE ? EchoFits.lagOf(shape) : 0;
    }

    public PulseSettings settings() {
        return settings;
    }

    public SubRays subRays() {
        return subRays;
    }

    /** The stretch of range that one bin of the waveform covers. */
    public double binM() {
        return binM;
    }

    /** The air in the best of weather. */
    public Atmosphere haze() {
        return haze;
    }

    /**
     * The radar equation for a target that fills the beam: the nanowatts that come back from it through a vacuum.
     *
     * @param backscatter for a matte surface, its reflectance times the cosine of the incidence
     */
    public double received(double rangeM, double backscatter) {
        return gain * backscatter / (rangeM * rangeM);
    }
}
