package org.scanwright.survey;

import java.util.function.LongUnaryOperator;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.geometry.internal.Turns;
import org.scanwright.survey.internal.DeflectorMotion;
import org.scanwright.survey.internal.Quirk;
import org.scanwright.survey.internal.Steering;

/** A fan of fibres that fire in turn. */
public record FibreArray(double widestRad, int fibres) implements Deflector {
    public FibreArray {
        Checks.positive("the number of fibres", fibres);
    }

    @Internal
    @Override
    public DeflectorMotion sweep(Steering steering) {
        steering.refuse("fires one line for each round of its fibres", LegSetting.SCAN_RATE);
        double angle = steering.scanAngle(widestRad);
        long before = Math.round(steering.secondsRun() * steering.pulseRate());

        double middle = steering.has(Quirk.FAN_ENDS_SHORT) ? fibres / 2.0 : (fibres - 1) / 2.0;
        LongUnaryOperator fibre = step -> (before + step - 1) % fibres;
        return DeflectorMotion.of(
                step -> middle == 0 ? 0 : angle * (fibre.applyAsLong(step) / middle - 1),
                new DeflectorMotion.Raster(fibres, step -> (before + step - 1) / fibres, fibre));
    }

    @Override
    public String toString() {
        return Wording.count(fibres, "fibre") + ", " + Turns.degrees(widestRad) + " to either side";
    }
}
