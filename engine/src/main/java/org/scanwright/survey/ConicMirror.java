package org.scanwright.survey;

import org.joml.Matrix3d;
import org.scanwright.Internal;
import org.scanwright.base.Wording;
import org.scanwright.geometry.internal.Turns;
import org.scanwright.survey.internal.DeflectorMotion;
import org.scanwright.survey.internal.Quirk;
import org.scanwright.survey.internal.Steering;

/** A Palmer scanner: the beam circles round x, at the scan angle from it. */
public record ConicMirror(double widestRad, ScanRates rates) implements Deflector {
    @Internal
    @Override
    public DeflectorMotion sweep(Steering steering) {
        double cone = steering.scanAngle(widestRad);
        double rate = rate(steering);
        return new DeflectorMotion() {
            @Override
            public double angleRad(long step) {
                double turns = rate * (steering.secondsSinceRest() + step / steering.pulseRate());
                return 2 * Math.PI * (turns - Math.floor(turns));
            }

            @Override
            public void deflect(long step, double angleRad, Matrix3d frame) {
                Turns.about(Turns.Y, -cone, Turns.about(Turns.X, angleRad, frame));
            }
        };
    }

    private double rate(Steering steering) {
        if (!steering.has(Quirk.CONE_AT_TOP_RATE) || rates.most() == 0) {
            return steering.scanRate(rates);
        }
        double asked = steering.leg().get(LegSetting.SCAN_RATE, rates.most());
        rates.check(asked, "");
        if (asked != rates.most()) {
            steering.tolerate(
                    "the scan rate of " + Wording.number(asked) + " Hz is not used",
                    "a conic mirror runs at its top rate of " + Wording.number(rates.most()) + " Hz");
        }
        return rates.most();
    }

    @Override
    public String toString() {
        return "conic mirror, " + Turns.degrees(widestRad) + " off its axis";
    }
}
