package org.scanwright.survey;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.PulseSettings;
import org.scanwright.scan.internal.shots.Shot;

/** Lays parallel lines over a level area, so that every strip that touches it is flown. */
public final class FlightLines {
    /** Flatter rays count neither for the swath nor for the density. */
    private static final double LEAST_COSINE = 0.5 - 1e-9;

    private static final int SHOTS_SAMPLED = 100_000;
    private static final int MOST_LINES = 10_000;

    private final double swath;
    private final double middle;
    private final double runIn;
    private final double pulseRate;

    /** Finds the swath by aiming the rig's pulses from a height above the ground, with a leg's mount and settings. */
    public FlightLines(Rig rig, Leg like, double height) {
        Checks.positive("height", height);
        Map<LegSetting, Double> settings = new HashMap<>(like.settings());
        settings.put(LegSetting.DURATION, 10.0);
        Track hovering = Track.standing(new Pose(new Point3d(0, 0, height), Basis.WORLD));
        LegPlan plan = LegPlan.alone(
                new Rig(rig.device(), rig.mount()), new Leg(hovering, settings, true, like.mount(), null, false));
        LegAimer aimer = new LegAimer(plan);
        DoubleSummaryStatistics across = new DoubleSummaryStatistics();
        double ahead = 0;
        for (int sample = 0; sample < SHOTS_SAMPLED; sample++) {
            long shot = plan.sampleShot(sample);
            Shot aim = aimer.aim(shot);
            if (aim != null && -aim.believedDirection.z >= LEAST_COSINE) {
                double range = aim.origin.z / -aim.believedDirection.z;
                PulseSettings pulse = plan.pulses.get(plan.channelOf(shot)).settings();
                if (range > pulse.get(PulseSetting.MAX_RANGE)) {
                    continue;
                }
                across.accept(aim.origin.y + range * aim.believedDirection.y);
                ahead = Math.max(ahead, Math.abs(aim.origin.x + range * aim.believedDirection.x));
            }
        }
        double least = plan.pulses.get(0).settings().get(PulseSetting.MIN_RANGE);
        if (height < least) {
            throw new IllegalArgumentException("at a height of " + Wording.number(height)
                    + " m, the ground below is within the scanner's minimum range of " + Wording.number(least) + " m");
        }
        swath = across.getMax() - across.getMin();
        if (!(swath > 1e-6 * height)) {
            throw new IllegalArgumentException(
                    "flight lines need a scanner that looks down and sweeps across its way. Check the platform and the mount, and that the ground is within the maximum range");
        }
        middle = (across.getMax() + across.getMin()) / 2;
        runIn = ahead;
        pulseRate = plan.shots() / plan.seconds() * across.getCount() / SHOTS_SAMPLED;
    }

    public double swath() {
        return swath;
    }

    /** Between lines whose strips share this part of their width. */
    public double spacingForOverlap(double overlap) {
        return swath * (1 - Checks.between("overlap, a share such as 0.3,", overlap, 0, 0.99));
    }

    /** Speed times spacing for a mean number of pulses on a square metre. */
    public double areaPerSecond(double density) {
        return pulseRate / Checks.positive("density", density);
    }

    /**
     * The start and the end of each line, which are flown to and fro.
     *
     * @param directionRad of the first line, anticlockwise from x
     */
    public List<Point3d> waypoints(Bounds area, double altitude, double spacing, double directionRad) {
        Basis axes = Basis.turned(0, 0, directionRad);
        Vector3d size = new Vector3d(area.getMax()).sub(area.getMin()).mul(1, 1, 0);
        double length = size.dot(axes.x().absolute(new Vector3d())) + 2 * runIn;
        double width = size.dot(axes.y().absolute(new Vector3d()));
        double count = Math.max(1, Math.ceil((width + swath) / spacing - 1 - 1e-6));
        if (!(size.x > 0 && size.y > 0)) {
            throw new IllegalArgumentException("the area must have a length and a width, got " + area);
        }
        if (count > MOST_LINES) {
            throw new IllegalArgumentException("this would take " + Wording.count(count, "flight line") + ", "
                    + Wording.number(spacing) + " m apart. Fly higher or slower");
        }
        Vector3d centre = new Vector3d(area.getMin()).fma(0.5, size).setComponent(2, altitude);
        List<Point3d> waypoints = new ArrayList<>();
        for (int line = 0; line < count; line++) {
            int way = line % 2 == 0 ? 1 : -1;
            double left = (line - (count - 1) / 2) * spacing - way * middle;
            waypoints.add(new Point3d(axes.toWorld(-way * length / 2, left, 0).add(centre)));
            waypoints.add(new Point3d(axes.toWorld(way * length / 2, left, 0).add(centre)));
        }
        return waypoints;
    }
}
