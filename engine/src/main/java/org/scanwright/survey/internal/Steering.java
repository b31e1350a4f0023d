package org.scanwright.survey.internal;

import java.util.Locale;
import java.util.function.Consumer;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.geometry.internal.Turns;
import org.scanwright.survey.Leg;
import org.scanwright.survey.LegSetting;
import org.scanwright.survey.ScanRates;

/**
 * What a leg asks of a deflector.
 *
 * @param secondsSinceRest how long the deflector has run without a pause when the leg's first step begins
 * @param secondsRun the same for the whole survey
 */
public record Steering(
        Leg leg,
        double pulseRate,
        double secondsSinceRest,
        double secondsRun,
        Compatibility compatibility,
        Consumer<String> warnings) {
    public static final double SLACK_RAD = 1e-9;

    public boolean has(Quirk quirk) {
        return compatibility.has(quirk);
    }

    /** A script's leg that gives none gets the device's top rate. */
    public double scanRate(ScanRates rates) {
        if (!leg.has(LegSetting.SCAN_RATE) && (rates.most() == 0 || has(Quirk.NO_USUAL_SETTINGS))) {
            throw new IllegalArgumentException(
                    "it needs a scan rate: the number of lines or circles a second" + compatibility.scanRateHint());
        }
        double rate = Checks.positive("the scan rate", leg.get(LegSetting.SCAN_RATE, rates.most()));
        rates.check(
                rate,
                leg.has(LegSetting.VERTICAL_STEP)
                        ? ". It follows from the vertical resolution and the pulse rate, so change one of those"
                        : "");
        if (2 * rate > pulseRate) {
            throw new IllegalArgumentException("at a scan rate of " + Wording.number(rate) + " Hz and a pulse rate of "
                    + Wording.number(pulseRate) + " Hz, a line has fewer than two pulses");
        }
        return rate;
    }

    /** The device's widest unless the leg gives one. */
    public double scanAngle(double widestRad) {
        double angle = leg.get(LegSetting.SCAN_ANGLE, widestRad);
        if (angle < 0) {
            tolerate(
                    "the scan angle must not be negative, got " + Turns.degrees(angle),
                    "it becomes the device's " + Turns.degrees(widestRad));
            return widestRad;
        }
        if (angle > widestRad + SLACK_RAD) {
            tolerate(beyond(angle, widestRad), "it is cut down to that");
            return widestRad;
        }
        return angle;
    }

    public String beyond(double angleRad, double widestRad) {
        boolean degrees = !has(Quirk.ANGLES_IN_DEGREES) && angleRad > Math.PI + SLACK_RAD;
        return "the scan angle of " + Turns.degrees(angleRad) + " is beyond the device, which reaches "
                + Turns.degrees(widestRad) + " to either side"
                + (degrees ? ". Angles are radians: write " + Wording.number(angleRad) + ".deg" : "");
    }

    /** For a setting that another program gets by with. A file of that program gets a warning that says how. */
    public void tolerate(String fault, String remedy) {
        if (!has(Quirk.TOLERATES_SETTINGS)) {
            throw new IllegalArgumentException(fault);
        }
        warnings.accept(fault + ". As in " + compatibility.program() + ", " + remedy);
    }

    /** For settings that the scanner has no use for.  */
    public void refuse(String reason, LegSetting... idle) {
        for (LegSetting setting : idle) {
            if (has(Quirk.TOLERATES_SETTINGS) ? leg.get(setting, 0) != 0 : leg.has(setting)) {
                tolerate(
                        "this scanner " + reason + ", so it takes no "
                                + setting.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                        "that has no effect");
            }
        }
    }
}
