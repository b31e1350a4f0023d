package org.scanwright.survey;

import org.scanwright.Internal;
import org.scanwright.survey.internal.Steering;
import org.scanwright.survey.internal.Sweep;

/** What steers a scanner's beam. At rest the beam runs along x, and a mirror sweeps it up toward z. */
public interface Deflector {
    /** The beam stays where it is, as in a spinning lidar. */
    Deflector FIXED = new Deflector() {
        @Override
        public Sweep sweep(Steering steering) {
            steering.refuse("has no mirror", LegSetting.SCAN_ANGLE, LegSetting.SCAN_RATE);
            return Sweep.STILL;
        }

        @Override
        public String toString() {
            return "fixed beam";
        }
    };

    /** Refuses what the device cannot do. */
    @Internal
    Sweep sweep(Steering steering);
}
