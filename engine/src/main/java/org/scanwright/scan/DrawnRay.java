package org.scanwright.scan;

import java.util.ArrayList;
import java.util.List;
import org.scanwright.Internal;
import org.scanwright.geometry.Point3d;
import org.scanwright.physics.internal.Draws;
import org.scanwright.scan.internal.Station;
import org.scanwright.scene.Color;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Surface;

/**
 * A ray kept for drawing. It ends where it truly hit, or at the ray length.
 *
 * @param ray its number among its station's rays, as in a cloud's column of that name
 */
public record DrawnRay(Point3d start, Point3d end, boolean hit, int station, int ray) {
    /** The memory that one takes, with its end point. */
    @Internal
    public static final int BYTES = 80;

    public static final Color HIT = Color.parse("orange");
    public static final Color MISS = Color.parse("yellow");

    public Color color() {
        return hit ? HIT : MISS;
    }

    @Internal
    public static List<DrawnRay> pick(Station station, RayBlock rays) {
        double probability = station.plan().drawProbability();
        if (probability <= 0) {
            return List.of();
        }
        List<DrawnRay> picked = new ArrayList<>();
        Draws draws = station.newDraws();
        Point3d start = new Point3d(station.pose().position());
        for (int i = 0; i < rays.count(); i++) {
            if (draws.uniform(station.rayInScan(rays.first() + i), Draws.Purpose.DRAWN_RAY) < probability) {
                boolean hit = rays.surface[i] != Surface.NONE;
                Point3d end = new Point3d();
                station.plan().grid().direction(station.pose().basis(), rays.first() + i, end);
                end.mul(hit ? 1 / rays.nearness[i] : station.plan().reach().maxM())
                        .add(start);
                picked.add(new DrawnRay(
                        start, end, hit, station.number(), station.plan().turnOf(rays.first() + i)));
            }
        }
        return picked;
    }
}
