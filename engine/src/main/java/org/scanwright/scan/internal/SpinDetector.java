package org.scanwright.scan.internal;

import java.util.List;
import org.joml.Vector3d;
import org.scanwright.base.Settings;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.geometry.Pose;
import org.scanwright.geometry.Transform;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.internal.Draws;
import org.scanwright.physics.internal.Weather;
import org.scanwright.trace.Firing;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Surface;

/**
 * Measures the rays of a {@link org.scanwright.trace.Spin} as a lidar does: a noisy range and an intensity, unless the weather swallows the
 * return. A point is placed as if the sensor stood still, which is what makes motion distort a frame.
 *
 * @param mount the sensor's pose in the frame that the points are given in
 * @param lasers the number of each row's laser
 */
public record SpinDetector(Pose mount, RangeError error, Weather weather, List<Integer> lasers) implements Detector {
    public SpinDetector with(RangeError other) {
        return new SpinDetector(mount, other, weather, lasers);
    }

    @Override
    public boolean isRandom() {
        return !error.isNone() || weather.noiseShare() > 0;
    }

    @Override
    public void describe(Settings settings) {
        error.describe(settings);
        settings.put("mount", PlanSettings.text(mount)).put("weather", weather.name());
    }

    @Override
    public List<String> columns() {
        return EchoBlock.COLUMNS;
    }

    @Override
    public int bytesPerPoint() {
        return EchoBlock.BYTES_PER_POINT;
    }

    @Override
    public PointBlock measure(Station station, RayBlock rays) {
        EchoBlock.Source source = new EchoBlock.Source(station, this);
        int hits = 0;
        for (int i = 0; i < rays.count(); i++) {
            if (!weather.isClear()
                    && rays.surface[i] != Surface.NONE
                    && weather.loses(
                            1 / rays.nearness[i],
                            source.finish(rays.surface[i]).reflectance(),
                            station.plan().reach().maxM())) {
                rays.surface[i] = Surface.NONE;
            }
            hits += rays.surface[i] == Surface.NONE ? 0 : 1;
        }
        EchoBlock points = new EchoBlock(source, hits);
        Firing firing = source.spin.firing();
        Transform toFrame = mount.transform();
        Draws draws = station.newDraws();
        float[] cosines = rays.cosines();
        boolean needsIncidence = error.needsIncidence();
        Vector3d at = new Vector3d();
        int point = 0;
        for (int i = 0, column = rays.first() / firing.rows(); i < rays.count(); column++) {
            for (int row = 0; row < firing.rows(); row++, i++) {
                if (rays.surface[i] != Surface.NONE) {
                    double range = 1 / rays.nearness[i];
                    double incidence = needsIncidence ? Math.acos(Math.min(1, cosines[i])) : 0;
                    double measured = range + error.draw(range, incidence, draws, rays.first() + i);
                    if (weather.noiseShare() > 0) {
                        measured += draws.spend(
                                "rain",
                                weather.noiseShare() * range * draws.gaussian(rays.first() + i, Draws.Purpose.RAIN),
                                "m");
                    }
                    firing.point(column, row, measured, at);
                    points.set(
                            point++,
                            toFrame.apply(at.x, at.y, at.z, at),
                            rays.first() + i,
                            rays.surface[i],
                            range,
                            measured,
                            cosines[i]);
                }
            }
        }
        return points;
    }

    @Override
    public List<PointBlock> byRows(Station station, List<PointBlock> blocks) {
        throw new IllegalArgumentException("a turning head gives its points in firing order only");
    }
}
