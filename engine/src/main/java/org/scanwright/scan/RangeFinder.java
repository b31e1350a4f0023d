package org.scanwright.scan;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Settings;
import org.scanwright.cloud.Columns;
import org.scanwright.cloud.PointBlock;
import org.scanwright.geometry.AngularGrid;
import org.scanwright.physics.Draws;
import org.scanwright.physics.Noise;
import org.scanwright.physics.RangeError;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Surface;

/** Gives one point for each ray that hits. Noise changes the angles and the distance from which it is computed. */
public record RangeFinder(Noise theta, Noise phi, Noise distance, RangeError error) implements Detector {
    public static final RangeFinder EXACT = new RangeFinder(Noise.none(), Noise.none(), Noise.none(), RangeError.NONE);

    private boolean isExact() {
        return theta.isNone() && phi.isNone() && distance.isNone() && error.isNone();
    }

    @Override
    public boolean isRandom() {
        return !isExact();
    }

    @Override
    public void describe(Settings settings) {
        theta.describe("theta noise", settings);
        phi.describe("phi noise", settings);
        distance.describe("distance noise", settings);
        error.describe(settings);
    }

    @Override
    public List<String> columns() {
        return isExact() ? HitBlock.COLUMNS : HitBlock.NOISY_COLUMNS;
    }

    @Override
    public int bytesPerPoint() {
        return HitBlock.BYTES_PER_POINT;
    }

    @Override
    public PointBlock measure(Station station, RayBlock rays) {
        int hits = 0;
        for (int i = 0; i < rays.count(); i++) {
            hits += rays.surface[i] == Surface.NONE ? 0 : 1;
        }
        HitBlock points = new HitBlock(station, hits);
        placeExactly(station.pose().position(), rays, points);
        if (!isExact()) {
            disturb(station, rays, points);
        }
        return points;
    }

    @Override
    public List<PointBlock> byRows(Station station, List<PointBlock> blocks) {
        return HitBlock.byRows(
                station, blocks.stream().map(HitBlock.class::cast).toList());
    }

    private static void placeExactly(Vector3dc origin, RayBlock rays, HitBlock points) {
        double x = origin.x();
        double y = origin.y();
        double z = origin.z();
        int point = 0;
        for (int i = 0; i < rays.count(); i++) {
            if (rays.surface[i] != Surface.NONE) {
                double range = 1 / rays.nearness[i];
                points.x[point] = x + range * rays.dx[i];
                points.y[point] = y + range * rays.dy[i];
                points.z[point] = z + range * rays.dz[i];
                points.ray[point] = rays.first() + i;
                points.surface[point++] = rays.surface[i];
            }
        }
    }

    /** Writes the direction that the instrument believes a ray of its grid to have, and returns {@code into}. */
    Vector3d direction(Station station, int ray, Draws draws, Vector3d into) {
        AngularGrid grid = station.plan().grid();
        long inScan = station.rayInScan(ray);
        return station.pose()
                .basis()
                .direction(
                        theta.apply(grid.thetaRad(ray / grid.rows()), draws, inScan, Draws.Purpose.THETA),
                        phi.apply(grid.phiRad(ray % grid.rows()), draws, inScan, Draws.Purpose.PHI),
                        into);
    }

    private void disturb(Station station, RayBlock rays, HitBlock points) {
        Draws draws = station.newDraws();
        Vector3d point = new Vector3d();
        double[] incidences = error.needsIncidence() ? points.column(Columns.INCIDENCE) : null;
        for (int hit = 0; hit < points.size(); hit++) {
            int ray = points.ray[hit];
            int i = ray - rays.first();
            long inScan = station.rayInScan(ray);
            if (theta.isNone() && phi.isNone()) {
                point.set(rays.dx[i], rays.dy[i], rays.dz[i]);
            } else {
                direction(station, ray, draws, point);
            }
            double range = 1 / rays.nearness[i];
            point.mul(distance.apply(range, draws, inScan, Draws.Purpose.DISTANCE)
                            + error.draw(range, incidences == null ? 0 : incidences[hit], draws, inScan))
                    .add(station.pose().position());
            points.x[hit] = point.x;
            points.y[hit] = point.y;
            points.z[hit] = point.z;
        }
    }
}
