package org.scanwright.survey;

import org.scanwright.Internal;
import org.scanwright.survey.internal.DeflectorMotion;
import org.scanwright.survey.internal.Steering;

/** What steers a scanner's beam. At rest the beam runs along x, and a mirror sweeps it up toward z. */
public interface Deflector {
    /** The beam stays where it is, as in a spinning lidar. */
    Deflector FIXED = new Deflector() {
        @Override
        public DeflectorMotion sweep(Steering steering) {
            steering.refuse("has no mirror", LegSetting.SCAN_ANGLE, LegSetting.SCAN_RATE);
            return DeflectorMotion.STILL;
        }

        @Override
        public String toString() {
            return "fixed beam";
        }
    };

    /** Refuses what the device cannot do. */
    @Internal
    DeflectorMotion sweep(Steering steering);
}
