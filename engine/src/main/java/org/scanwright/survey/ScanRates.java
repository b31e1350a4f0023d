package org.scanwright.survey;

import org.scanwright.Internal;
import org.scanwright.base.Wording;

/** The scan rates that a mirror can run at, in hertz. A most of 0 means any. */
public record ScanRates(double least, double most) {
    public static final ScanRates ANY = new ScanRates(0, 0);

    @Internal
    public void check(double rate, String advice) {
        // A least above the most is a slip in a catalogue, and no rate could meet both.
        if (rate < (most > 0 && least > most ? 0 : least) || (most > 0 && rate > most * (1 + 1e-9))) {
            throw new IllegalArgumentException("the scan rate of " + Wording.number(rate)
                    + " Hz is beyond the device, which runs at " + Wording.number(least)
                    + (most > 0 ? " to " + Wording.number(most) + " Hz" : " Hz or more") + advice);
        }
    }
}
