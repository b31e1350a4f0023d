package org.scanwright.geometry;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;

/**
 * Motion in a straight line, while turning at a steady rate. Both vectors are along the world's axes.
 *
 * @param start the pose at {@code startTime}
 * @param angularVelocity the axis of the turn, as long as its rate in radians a second
 */
public record SteadyMotion(Pose start, double startTime, Vector3dc velocity, Vector3dc angularVelocity)
        implements Trajectory {
    public SteadyMotion {
        start = start.copy();
        velocity = Checks.point("velocity", velocity);
        angularVelocity = Checks.point("angularVelocity", angularVelocity);
    }

    @Override
    public Pose at(double time) {
        double seconds = Checks.finite("time", time) - startTime;
        return new Pose(
                new Point3d(new Vector3d(start.position()).fma(seconds, velocity)),
                start.basis().turnedAbout(angularVelocity, seconds));
    }

    @Override
    public String toString() {
        return "Trajectory: from " + start + " at " + Wording.vector(velocity) + " m/s";
    }
}
