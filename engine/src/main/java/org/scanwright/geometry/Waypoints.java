package org.scanwright.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Checks;
import org.scanwright.base.Words;

/** Motion through timed poses: straight and steady between each two, and turning steadily the shorter way. */
public final class Waypoints implements Trajectory {
    /** A time may miss an end by the microsecond to which packets count it. */
    private static final double TIME_SLACK_S = 1e-6;

    private final double[] times;
    private final List<SteadyMotion> legs = new ArrayList<>();

    public Waypoints(double[] times, List<Pose> poses) {
        if (times.length < 2 || times.length != poses.size()) {
            throw new IllegalArgumentException("waypoints needs at least two, each with a time and a place, got "
                    + Words.count(poses.size(), "waypoint"));
        }
        this.times = times.clone();
        for (int i = 1; i < times.length; i++) {
            double seconds = Checks.finite("each waypoint's time", times[i])
                    - Checks.finite("each waypoint's time", times[i - 1]);
            if (seconds <= 0) {
                throw new IllegalArgumentException("the times of waypoints must rise, but " + Words.number(times[i])
                        + " follows " + Words.number(times[i - 1]));
            }
            Pose from = poses.get(i - 1);
            Pose to = poses.get(i);
            Quaterniond turn = new Quaterniond()
                    .setFromNormalized(
                            to.basis().matrix().mul(from.basis().matrix().transpose()));
            Vector3d axis = new Vector3d(turn.x, turn.y, turn.z).mul(turn.w < 0 ? -1 : 1);
            double angle = 2 * StrictMath.atan2(axis.length(), Math.abs(turn.w));
            legs.add(new SteadyMotion(
                    from,
                    times[i - 1],
                    to.position().sub(from.position(), new Vector3d()).div(seconds),
                    angle == 0 ? axis : axis.normalize(angle / seconds)));
        }
    }

    /** Level, and heading at each point midway between the way in and the way out. It keeps its heading while it stands. */
    public static Waypoints through(double[] times, List<? extends Vector3dc> points) {
        List<Vector3d> headings = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            Vector3d in = heading(points.get(Math.max(0, i - 1)), points.get(i));
            Vector3d both = heading(points.get(i), points.get(Math.min(points.size() - 1, i + 1)))
                    .add(in);
            headings.add(both.length() > 1e-9 ? both : in);
        }
        Vector3d last =
                headings.stream().filter(way -> way.length() > 0).findFirst().orElse(new Vector3d(1, 0, 0));
        List<Pose> poses = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            last = headings.get(i).length() > 0 ? headings.get(i) : last;
            poses.add(new Pose(points.get(i), Basis.facing(last)));
        }
        return new Waypoints(times, poses);
    }

    private static Vector3d heading(Vector3dc from, Vector3dc to) {
        Vector3d way = to.sub(from, new Vector3d()).mul(1, 1, 0);
        return way.length() > 0 ? way.normalize() : way;
    }

    @Override
    public Pose at(double time) {
        double within = Math.max(getStart(), Math.min(getEnd(), time));
        int found = Arrays.binarySearch(times, within);
        return legs.get(Math.min(legs.size() - 1, found >= 0 ? found : -found - 2))
                .at(within);
    }

    @Override
    public boolean covers(double time) {
        return time >= getStart() - TIME_SLACK_S && time <= getEnd() + TIME_SLACK_S;
    }

    public double getStart() {
        return times[0];
    }

    public double getEnd() {
        return times[times.length - 1];
    }

    @Override
    public String toString() {
        return "Trajectory: " + Words.count(times.length, "waypoint") + " from " + Words.number(getStart()) + " to "
                + Words.number(getEnd()) + " s";
    }
}
