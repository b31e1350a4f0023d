package org.scanwright.instrument;

import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.physics.internal.Noise;
import org.scanwright.scan.Feedback;

/** One of the tutorial's three noises: a switch, and a type that is kept while the switch is off. */
final class NoiseSetting {
    private static final int UNIFORM = 0;
    private static final int GAUSSIAN = 1;

    private final String quantity;
    private @Nullable Boolean switchedOn;
    private @Nullable Noise chosen;

    /** The quantity as it stands in the setters' names: Theta, Phi or Distance. */
    NoiseSetting(String quantity) {
        this.quantity = quantity;
    }

    void switchTo(boolean on) {
        switchedOn = on;
    }

    void choose(int type, boolean adapt, double p1, double p2) {
        Checks.between("p1", p1, -Checks.LARGEST_COORDINATE, Checks.LARGEST_COORDINATE);
        Checks.between("p2", p2, -Checks.LARGEST_COORDINATE, Checks.LARGEST_COORDINATE);
        if (type == UNIFORM && p1 > p2) {
            throw new IllegalArgumentException("uniform noise runs from p1 to p2, so p1 must not exceed p2, got "
                    + Wording.number(p1) + " and " + Wording.number(p2));
        }
        if (type == GAUSSIAN && p2 < 0) {
            throw new IllegalArgumentException(
                    "p2 is the deviation of Gaussian noise and must not be negative, got " + Wording.number(p2));
        }
        chosen = switch (type) {
            case UNIFORM -> new Noise.Uniform(p1, p2, adapt);
            case GAUSSIAN -> new Noise.Gaussian(p1, p2, adapt);
            default -> Noise.none();
        };
    }

    /** For the noise of an angle, once it is chosen. */
    void warnOfDegrees(boolean adapt, double p1, double p2, Feedback feedback) {
        double largest = Math.max(Math.abs(p1), Math.abs(p2));
        if (chosen != null && !chosen.isNone() && !adapt && Checks.noiseLooksLikeDegrees(largest)) {
            String setter = "set" + quantity + "NoiseType";
            String angle = Wording.number(largest);
            feedback.warn(
                    setter,
                    () -> setter + " was given " + angle + ". This looks like degrees, but angles are radians. Write "
                            + angle + ".deg");
        }
    }

    /** The noise in force. It warns if only one of the two setters was ever called. */
    Noise resolve(Feedback feedback) {
        String setter = "set" + quantity + "Noise";
        if (switchedOn == null && chosen != null && !chosen.isNone()) {
            feedback.warn(setter, () -> setter + "Type has no effect until you call " + setter + "(true)");
        }
        if (!Boolean.TRUE.equals(switchedOn)) {
            return Noise.none();
        }
        if (chosen == null) {
            feedback.warn(
                    setter,
                    () -> setter + "(true) has no effect until you choose a noise, such as " + setter
                            + "Type(1, false, 0, 0.01)");
            return Noise.none();
        }
        return chosen;
    }
}
