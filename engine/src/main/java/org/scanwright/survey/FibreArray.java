package org.scanwright.survey;

import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Words;
import org.scanwright.survey.internal.Rules;
import org.scanwright.survey.internal.Steering;
import org.scanwright.survey.internal.Sweep;
import org.scanwright.survey.internal.Turns;

/** A fan of fibres that fire in turn. */
public record FibreArray(double widestRad, int fibres) implements Deflector {
    public FibreArray {
        Checks.positive("the number of fibres", fibres);
    }

    @Internal
    @Override
    public Sweep sweep(Steering steering) {
        steering.refuse("fires one line for each round of its fibres", LegSetting.SCAN_RATE);
        double angle = steering.scanAngle(widestRad);
        long before = Math.round(steering.secondsRun() * steering.pulseRate());
        // HELIOS++'s fan ends one fibre short of its far side.
        double middle = steering.rules() == Rules.HELIOS ? fibres / 2.0 : (fibres - 1) / 2.0;
        return step -> middle == 0 ? 0 : angle * (((before + step - 1) % fibres) / middle - 1);
    }

    @Override
    public String toString() {
        return Words.count(fibres, "fibre") + ", " + Turns.degrees(widestRad) + " to either side";
    }
}
