package org.scanwright.instrument;

import org.joml.Vector3d;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Pose;
import org.scanwright.geometry.SteadyMotion;
import org.scanwright.geometry.Trajectory;

/**
 * How a 2D scanner casts its rays. Ray i points {@code firstRad + i * stepRad} to the left of its x.
 *
 * @param accuracy the deviation of a Gaussian error on each range
 * @param pitchChangeRad how far the scanner tips forward from its first ray to its last
 * @param mount its pose on the robot
 */
public record PlanarHead(
        int rays,
        double firstRad,
        double stepRad,
        double maxRange,
        double accuracy,
        double beamWidthRad,
        double pitchChangeRad,
        Pose mount) {
    public PlanarHead {
        Checks.between("rays", rays, 1, 1_000_000);
        Checks.length("range", maxRange);
        Checks.between("accuracy", accuracy, 0, Checks.LARGEST_COORDINATE);
        Checks.between("beamWidth, in radians,", beamWidthRad, 0, Math.PI / 2);
        Checks.between("pitchChange, in radians,", pitchChangeRad, -2 * Math.PI, 2 * Math.PI);
        mount = mount.copy();
    }

    /** The first and the last ray lie on the aperture's edges. */
    public static PlanarHead over(
            int rays,
            double apertureRad,
            boolean rightToLeft,
            double maxRange,
            double accuracy,
            double beamWidthRad,
            double pitchChangeRad,
            Pose mount) {
        if (!(apertureRad > 0 && apertureRad <= 2 * Math.PI * (1 + 1e-6))) {
            throw new IllegalArgumentException("aperture must be above 0 and at most 360.deg, got "
                    + Wording.number(apertureRad) + " radians"
                    + (apertureRad > 0 ? ". If that is degrees, write " + Wording.number(apertureRad) + ".deg" : ""));
        }
        double signed = Math.min(apertureRad, 2 * Math.PI) * (rightToLeft ? 1 : -1);
        return new PlanarHead(
                rays,
                rays == 1 ? 0 : -signed / 2,
                signed / Math.max(1, rays - 1),
                maxRange,
                accuracy,
                beamWidthRad,
                pitchChangeRad,
                mount);
    }

    public double angle(int ray) {
        return firstRad + Checks.between("the ray's number", ray, 0, rays - 1) * stepRad;
    }

    /** The sensor's pose from its first ray at time 0 to its last at time 1, on a robot that stands still. */
    Trajectory sweep(Pose robot) {
        Pose start = robot.toWorld(mount);
        return new SteadyMotion(start, 0, new Vector3d(), start.basis().y().mul(pitchChangeRad, new Vector3d()));
    }

    double secondsPerRay() {
        return 1.0 / Math.max(1, rays - 1);
    }
}
