package org.scanwright.survey;

import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.scanwright.Internal;
import org.scanwright.base.Wording;
import org.scanwright.geometry.internal.Turns;
import org.scanwright.survey.internal.DeflectorMotion;
import org.scanwright.survey.internal.Quirk;
import org.scanwright.survey.internal.Steering;

/**
 * Swings to and fro, which draws a zigzag. It slows down evenly into each reversal.
 *
 * @param mostProduct of the scan angle and the scan rate, in radians a second
 */
public record OscillatingMirror(double widestRad, double mostProduct, ScanRates rates) implements Deflector {
    private static final double RAMP_PULSES = 50;

    @Internal
    @Override
    public DeflectorMotion sweep(Steering steering) {
        double asked = steering.scanRate(rates);
        double angle = angle(steering, asked);
        double rate = asked;
        if (angle > mostProduct / asked + Steering.SLACK_RAD) {
            rate = mostProduct / angle;
            steering.tolerate(
                    "at " + Wording.number(asked) + " Hz, " + steering.beyond(angle, mostProduct / asked),
                    "the scan rate is cut down to " + Wording.number(rate) + " Hz");
        }
        long period = (long) (steering.pulseRate() / rate);
        long before = Math.round(steering.secondsSinceRest() * steering.pulseRate());
        double half = period / 2.0;
        double ramp = Math.min(RAMP_PULSES, half / 2);
        double speed = 2 * angle / (half - ramp);
        LongUnaryOperator place = step -> Math.min((before + step) % period, period - (before + step) % period);
        LongToDoubleFunction angles = step -> {
            double fromStart = (double) place.applyAsLong(step);
            double fromTurn = Math.min(fromStart, half - fromStart);
            double covered = speed * (fromTurn < ramp ? fromTurn * fromTurn / (2 * ramp) : fromTurn - ramp / 2);
            return fromStart <= half / 2 ? covered - angle : angle - covered;
        };
        return DeflectorMotion.of(
                angles, new DeflectorMotion.Raster(period / 2 + 1, step -> 2 * (before + step) / period, place));
    }

    private double angle(Steering steering, double rate) {
        if (!steering.has(Quirk.NO_USUAL_SETTINGS)) {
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
