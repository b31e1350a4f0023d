package org.scanwright.scan.internal;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Settings;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.geometry.Basis;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.internal.Draws;
import org.scanwright.physics.internal.Noise;
import org.scanwright.trace.AngularGrid;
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
        placeExactly(station, rays, points);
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

    private static void placeExactly(Station station, RayBlock rays, HitBlock points) {
        AngularGrid grid = station.plan().grid();
        Basis basis = station.pose().basis();
        Vector3dc origin = station.pose().position();
        Vector3dc up = basis.z();
        int point = 0;
        for (int column = rays.first() / grid.rows(), i = 0; point < points.size(); column++) {
            double levelX = grid.level(basis, column, 0);
            double levelY = grid.level(basis, column, 1);
            double levelZ = grid.level(basis, column, 2);
            int top = column * grid.rows() - rays.first();
            for (int end = Math.min(rays.count(), top + grid.rows()); i < end; i++) {
                if (rays.surface[i] != Surface.NONE) {
                    double range = 1 / rays.nearness[i];
                    points.x[point] = origin.x() + range * grid.tilt(levelX, up.x(), i - top);
                    points.y[point] = origin.y() + range * grid.tilt(levelY, up.y(), i - top);
                    points.z[point] = origin.z() + range * grid.tilt(levelZ, up.z(), i - top);
                    points.ray[point] = rays.first() + i;
                    points.surface[point++] = rays.surface[i];
                }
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
        AngularGrid grid = station.plan().grid();
        Vector3d point = new Vector3d();
        double[] incidences = error.needsIncidence() ? points.column(Columns.INCIDENCE) : null;
        for (int hit = 0; hit < points.size(); hit++) {
            int ray = points.ray[hit];
            int i = ray - rays.first();
            long inScan = station.rayInScan(ray);
            if (theta.isNone() && phi.isNone()) {
                grid.direction(station.pose().basis(), ray, point);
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
