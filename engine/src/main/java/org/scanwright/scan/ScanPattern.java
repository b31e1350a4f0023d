package org.scanwright.scan;

import java.util.Arrays;
import org.joml.Vector3d;
import org.scanwright.Internal;
import org.scanwright.base.Wording;

/** The directions in which a lidar or a survey's scanner fires, as a function of time. */
@FunctionalInterface
public interface ScanPattern {
    /**
     * The azimuth to the left of the sensor's x and the elevation above its level, in radians. The same time must always
     * give the same angles.
     */
    double[] at(double seconds);

    /** Writes the unit direction of a pulse, which is counted from time 0. */
    @Internal
    default void direction(long pulse, double seconds, Vector3d into) {
        double[] angles = at(seconds);
        if (angles == null
                || angles.length != 2
                || !Double.isFinite(angles[0])
                || !(Math.abs(angles[1]) <= Math.PI / 2 + 1e-9)) {
            throw new IllegalArgumentException(
                    "a pattern must give [azimuth, elevation] in radians, with an elevation from "
                            + "-90.deg to 90.deg. At the time " + Wording.number(seconds) + " s it gave "
                            + Arrays.toString(angles));
        }
        PatternTable.toDirection(angles[0], angles[1], into);
    }

    /** For the record that a cloud keeps of its scan. */
    default String describe() {
        return "a function of time";
    }
}
