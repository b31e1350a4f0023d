package org.scanwright.instrument;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Checks;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.scan.Stations;

/** The usual ways to stand an array's scanners. Stations are numbered along the first stack, then along the next. */
public final class Placement {
    private static final Vector3dc UP = new Vector3d(0, 0, 1);

    private Placement() {}

    /** Evenly round a level circle, facing its centre. The first stands toward x, and the next toward y. */
    public static Stations ring(Vector3dc center, int count, double radius) {
        double step = 2 * Math.PI / Checks.positive("count", count);
        Stations circle = StationPaths.circle(
                Checks.point("at", center), Checks.length("radius", radius), UP, Basis.WORLD.x(), step);
        return new Stations(count, circle.poses());
    }

    /** In a level line about its middle, from right to left, all facing one way. */
    public static Stations wall(Vector3dc middle, int count, double spacing, Vector3dc facing) {
        Vector3d centre = Checks.point("at", middle);
        Basis basis = Basis.facing(facing);
        Checks.length("radius", spacing);
        return new Stations(
                Checks.positive("count", count),
                station -> new Pose(
                        new Point3d(new Vector3d(centre).fma(fromMiddle(station, count) * spacing, basis.y())), basis));
    }

    /** A level grid centred above a point, looking down: {@code count} along x, and {@code stacks} along y. */
    public static Stations ceiling(Vector3dc below, int count, int stacks, double height, double spacing) {
        Vector3d centre = Checks.point("at", below).add(0, 0, Checks.length("radius", height));
        Basis down = Basis.facing(new Vector3d(0, 0, -1));
        Checks.length("stackDistance", spacing);
        return new Stations((double) Checks.positive("count", count) * Checks.positive("stacks", stacks), station -> {
            double x = fromMiddle(station % count, count) * spacing;
            double y = fromMiddle(station / count, stacks) * spacing;
            return new Pose(new Point3d(centre.x + x, centre.y + y, centre.z), down);
        });
    }

    public static Stations of(List<Pose> poses) {
        if (poses.isEmpty()) {
            throw new IllegalArgumentException("placement needs at least one pose");
        }
        return new Stations(poses.size(), List.copyOf(poses)::get);
    }

    /** Repeats stations upward. */
    public static Stations stacked(Stations lowest, int stacks, double distance) {
        return StationPaths.stacked(
                lowest, UP, Checks.length("stackDistance", distance), Checks.positive("stacks", stacks));
    }

    private static double fromMiddle(int number, int count) {
        return number - (count - 1) / 2.0;
    }
}
