package org.scanwright.cloud;

import org.scanwright.base.Wording;

/** A cloud whose motion distortion has been undone. */
public final class Undistorted extends PointCloud {
    private final int outside;

    Undistorted(PointCloud points, int outside) {
        super(points.getColumns(), points.blocks(), points.metadata());
        this.outside = outside;
    }

    /** How many points were left out because the trajectory does not cover their time. */
    public int getOutsideCount() {
        return outside;
    }

    @Override
    public String toString() {
        return super.toString()
                + (outside == 0 ? "" : "; " + Wording.count(outside, "point") + " fell outside the trajectory");
    }
}
