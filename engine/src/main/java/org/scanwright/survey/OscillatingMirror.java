package org.scanwright.survey;

import org.scanwright.Internal;
import org.scanwright.base.Words;
import org.scanwright.survey.internal.Rules;
import org.scanwright.survey.internal.Steering;
import org.scanwright.survey.internal.Sweep;
import org.scanwright.survey.internal.Turns;

/**
 * Swings to and fro, which draws a zigzag. It slows down evenly into each reversal.
 *
 * @param mostProduct of the scan angle and the scan rate, in radians a second
 */
public record OscillatingMirror(double widestRad, double mostProduct, ScanRates rates) implements Deflector {
    private static final double RAMP_PULSES = 50;

    @Internal
    @Override
    public Sweep sweep(Steering steering) {
        double asked = steering.scanRate(rates);
        double angle = angle(steering, asked);
        double rate = asked;
        if (angle > mostProduct / asked + Steering.SLACK_RAD) {
            rate = mostProduct / angle;
            steering.tolerate(
                    "at " + Words.number(asked) + " Hz, " + steering.beyond(angle, mostProduct / asked),
                    "the scan rate is cut down to " + Words.number(rate) + " Hz");
        }
        long period = (long) (steering.pulseRate() / rate);
        long before = Math.round(steering.secondsSinceRest() * steering.pulseRate());
        double half = period / 2.0;
        double ramp = Math.min(RAMP_PULSES, half / 2);
        double speed = 2 * angle / (half - ramp);
        return step -> {
            double fromStart = half - Math.abs((double) ((before + step) % period) - half);
            double fromTurn = Math.min(fromStart, half - fromStart);
            double covered = speed * (fromTurn < ramp ? fromTurn * fromTurn / (2 * ramp) : fromTurn - ramp / 2);
            return fromStart <= half / 2 ? covered - angle : angle - covered;
        };
    }

    private double angle(Steering steering, double rate) {
        if (steering.rules() == Rules.OWN) {
            return steering.leg().has(LegSetting.SCAN_ANGLE)
                    ? steering.scanAngle(widestRad)
                    : Math.min(widestRad, mostProduct / rate);
        }
        double angle = steering.leg().get(LegSetting.SCAN_ANGLE, 0);
        if (angle == 0) {
            steering.tolerate("it has no scan angle", "an oscillating mirror then stands still");
        } else if (Math.abs(angle) > widestRad + Steering.SLACK_RAD) {
            steering.tolerate(steering.beyond(angle, widestRad), "an oscillating mirror swings that far all the same");
        }
        return angle;
    }

    @Override
    public String toString() {
        return "oscillating mirror, " + Turns.degrees(widestRad) + " to either side";
    }
}
