package org.scanwright.io.velodyne;

import org.jspecify.annotations.Nullable;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Bounds;

/**
 * Which of a capture's returns become points. All limits are inclusive.
 *
 * @param minAzimuthRad clockwise from x. With the minimum above the maximum, the span runs through 0; equal, it is empty.
 * @param box only points in it are kept
 * @param hole points in it are dropped
 * @param isolationM drops a return if a slot beside it is empty or differs by more than this; infinite for no such test
 * @param keepsStrongest for dual returns. A lone echo is both the strongest and the last.
 */
public record PointFilter(
        double minRangeM,
        double maxRangeM,
        double minAzimuthRad,
        double maxAzimuthRad,
        @Nullable Bounds box,
        @Nullable Bounds hole,
        double isolationM,
        boolean keepsStrongest,
        boolean keepsLast) {
    public static final PointFilter USUAL = ranges(1, 130);
    public static final PointFilter ALL = ranges(0, Double.POSITIVE_INFINITY);

    public PointFilter {
        if (!(minRangeM >= 0 && minRangeM <= maxRangeM)) {
            throw new IllegalArgumentException("minRange must be from 0 to maxRange, got " + Wording.number(minRangeM)
                    + " and " + Wording.number(maxRangeM));
        }
        for (double azimuth : new double[] {minAzimuthRad, maxAzimuthRad}) {
            if (!(Math.abs(azimuth) <= 2 * Math.PI + 1e-6)) {
                throw new IllegalArgumentException("an azimuth must be at most 360.deg, got " + Wording.number(azimuth)
                        + " radians. If that is degrees, write " + Wording.number(azimuth) + ".deg");
            }
        }
    }

    public static PointFilter ranges(double minM, double maxM) {
        return new PointFilter(minM, maxM, 0, 2 * Math.PI, null, null, Double.POSITIVE_INFINITY, true, true);
    }

    boolean limitsPlace() {
        return box != null || hole != null || maxAzimuthRad - minAzimuthRad < 2 * Math.PI;
    }

    boolean keeps(double azimuthRad, double x, double y, double z) {
        double span = maxAzimuthRad - minAzimuthRad + (maxAzimuthRad < minAzimuthRad ? 2 * Math.PI : 0);
        double beyond = azimuthRad - minAzimuthRad + 1e-9;
        beyond -= 2 * Math.PI * Math.floor(beyond / (2 * Math.PI));
        return span > 0
                && beyond <= span + 2e-9
                && (box == null || box.contains(x, y, z))
                && (hole == null || !hole.contains(x, y, z));
    }
}
