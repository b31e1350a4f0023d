package org.scanwright.physics;

import org.scanwright.base.Checks;
import org.scanwright.base.Wording;

/** One figure of a laser pulse or of its receiver, in metres, seconds, radians and watts. */
public enum PulseSetting {
    /** The full angle between the beam's 1/e^2 points. */
    DIVERGENCE("divergence", 3e-4, 0, 0.1),
    /** The number of rings of sub-rays, the central ray included: 1, 2, 3 and 4 give 1, 7, 19 and 37 rays. */
    QUALITY("quality", 3, 1, 30),
    PULSE_LENGTH("pulseLength", 4e-9, 1e-12, 1e-5),
    WAVELENGTH("wavelength", 1064e-9, 1e-7, 1e-4),
    /** At the pulse's peak. */
    POWER("power", 4, 1e-12, 1e12),
    RECEIVER_DIAMETER("receiverDiameter", 0.15, 1e-6, 100),
    EFFICIENCY("efficiency", 0.99, 1e-12, 1),
    VISIBILITY("visibility", 23_000, 1, 1e15),
    BIN_SIZE("binSize", 0.25e-9, 1e-13, 1e-5),
    /** A peak tops all samples that are less than this away; 0 for a quarter of the pulse length. */
    PEAK_WINDOW("peakWindow", 0, 0, 1e-5),
    /** How long the receiver records after the first echo; 0 for no limit. */
    RECORDING_TIME("recordingTime", 0, 0, 1),
    /** The least intensity of a return. Intensities are nanowatts. */
    THRESHOLD("threshold", 1e-4, 0, 1e30),
    MIN_RANGE("minRange", 0, 0, 1e15),
    MAX_RANGE("maxRange", 1e7, 1e-3, 1e15),
    /** LAS files have room for fifteen. */
    MAX_RETURNS("maxReturns", 15, 1, 255),
    /** The angle from the axis to the 1/e^2 point, as a share of the divergence. HELIOS++ has 1. */
    EDGE("beamEdge", 0.5, 1e-3, 1e3),
    /** How often the light covers the range in an echo's delay. HELIOS++ has 1. */
    PASSES("passes", 2, 1, 2);

    private final String word;
    private final double usual;
    private final double least;
    private final double most;

    PulseSetting(String word, double usual, double least, double most) {
        this.word = word;
        this.usual = usual;
        this.least = least;
        this.most = most;
    }

    /** Its name in scripts. */
    public String word() {
        return word;
    }

    double usual() {
        return usual;
    }

    double checked(double value) {
        if ((this == QUALITY || this == MAX_RETURNS || this == PASSES) && value != Math.rint(value)) {
            throw new IllegalArgumentException(word + " must be a whole number, got " + Wording.number(value));
        }
        String unit = switch (this) {
            case PULSE_LENGTH, BIN_SIZE, PEAK_WINDOW, RECORDING_TIME -> " (seconds, such as 4.ns)";
            case WAVELENGTH -> " (metres, such as 1064.nm)";
            case DIVERGENCE -> " (radians, such as 0.3.mrad)";
            default -> "";
        };
        return Checks.between(word + unit, value, least, most);
    }
}
