package org.scanwright.scan;

import org.jspecify.annotations.Nullable;
import org.scanwright.geometry.Point3d;

/**
 * One of the rays that stand for a pulse's beam, and what it met.
 *
 * @param direction in the scene
 * @param left this and the next are its angles from the beam's axis
 * @param share of the pulse's power
 * @param object the name of what it hit; null for a miss, whose range is NaN
 * @param power the nanowatts that came back along it
 */
public record SubRay(
        Point3d direction,
        double left,
        double up,
        double share,
        @Nullable String object,
        double range,
        double power) {}
