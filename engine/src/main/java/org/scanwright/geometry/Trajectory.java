package org.scanwright.geometry;

import org.scanwright.base.Checks;

/** Where something is at each time, in seconds. It never changes. */
public interface Trajectory {
    /** Outside the times that it {@link #covers}, it stands at the nearer end. */
    Pose at(double time);

    default boolean covers(double time) {
        return true;
    }

    static Trajectory still(Pose pose) {
        Pose own = pose.copy();
        return time -> own;
    }

    /** The path of something that is fixed to this one, at a pose in its frame. */
    default Trajectory carrying(Pose mount) {
        Checks.given("mount", mount);
        Trajectory carrier = this;
        return new Trajectory() {
            @Override
            public Pose at(double time) {
                return carrier.at(time).toWorld(mount);
            }

            @Override
            public boolean covers(double time) {
                return carrier.covers(time);
            }
        };
    }
}
