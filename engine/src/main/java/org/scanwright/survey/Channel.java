package org.scanwright.survey;

import org.jspecify.annotations.Nullable;
import org.scanwright.geometry.Pose;
import org.scanwright.physics.Formula;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.RangeError;

/**
 * One beam of a scanner.
 *
 * @param emitter where it starts and which way it faces, in the frame of the scanner's head
 */
public record Channel(Pose emitter, Deflector deflector, PulseSettings pulse, RangeError error, Bias bias) {
    public Channel(Pose emitter, Deflector deflector, PulseSettings pulse, RangeError error) {
        this(emitter, deflector, pulse, error, Bias.NONE);
    }

    public Channel with(Pose other) {
        return new Channel(other, deflector, pulse, error, bias);
    }

    public Channel with(Deflector other) {
        return new Channel(emitter, other, pulse, error, bias);
    }

    public Channel with(PulseSettings other) {
        return new Channel(emitter, deflector, other, error, bias);
    }

    public Channel with(RangeError other) {
        return new Channel(emitter, deflector, pulse, other, bias);
    }

    /** Systematic errors, each a formula in the mirror's angle. The ray has the angles' errors, and the point does not. */
    public record Bias(
            @Nullable Formula range,
            @Nullable Formula mirror,
            @Nullable Formula head) {
        public static final Bias NONE = new Bias(null, null, null);

        static double at(@Nullable Formula formula, double mirrorRad) {
            double error = formula == null ? 0 : formula.at(mirrorRad);
            if (!Double.isFinite(error)) {
                throw new IllegalArgumentException("the formula '" + formula + "' gives " + error
                        + " at the mirror angle " + Turns.degrees(mirrorRad));
            }
            return error;
        }
    }
}
