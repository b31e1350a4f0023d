package org.scanwright.scan.internal.shots;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.joml.Vector3d;
import org.scanwright.Cancelled;
import org.scanwright.base.Settings;
import org.scanwright.cloud.internal.RayGrid;
import org.scanwright.scan.ScanPattern;
import org.scanwright.trace.AngularGrid;

/** One frame of a {@link ScanPattern}: a single row, with a column for each pulse. */
public final class PatternRays implements FrameRays {
    /** A vehicle that brakes at 8 m/s^2 strays from a straight line by a micrometre in this time. */
    private static final double POSE_STEP_S = 1e-3;

    private final String name;
    private final double pulseRate;

    // Layout: x, y and z of each unit direction.
    private final double[] directions;

    /** It asks the pattern now, so that no other thread and no replay has to. */
    public PatternRays(ScanPattern pattern, double startTime, int count, double pulseRate) {
        name = pattern.describe();
        this.pulseRate = pulseRate;
        directions = new double[3 * count];
        long first = Math.round(startTime * pulseRate);
        Vector3d direction = new Vector3d();
        for (int pulse = 0; pulse < count; pulse++) {
            Cancelled.check();
            pattern.direction(first + pulse, startTime + pulse / pulseRate, direction);
            for (int axis = 0; axis < 3; axis++) {
                directions[3 * pulse + axis] = direction.get(axis);
            }
        }
    }

    @Override
    public int columns() {
        return directions.length / 3;
    }

    @Override
    public int rows() {
        return 1;
    }

    @Override
    public double seconds(int column, int row) {
        return column / pulseRate;
    }

    @Override
    public double poseStepS() {
        return POSE_STEP_S;
    }

    @Override
    public Vector3d point(int column, int row, double rangeM, Vector3d into) {
        return into.set(directions[3 * column], directions[3 * column + 1], directions[3 * column + 2])
                .mul(rangeM);
    }

    @Override
    public double azimuthRad(int column, int row) {
        return FastMath.atan2(directions[3 * column + 1], directions[3 * column]);
    }

    @Override
    public double elevationRad(int column, int row) {
        return FastMath.asin(directions[3 * column + 2]);
    }

    @Override
    public int laser(int row) {
        return 0;
    }

    @Override
    public Layout layout(VehicleShots.Ride ride) {
        return Layout.FREE;
    }

    @Override
    public Optional<RayGrid> grid() {
        return Optional.empty();
    }

    @Override
    public AngularGrid outline() {
        return AngularGrid.around(
                IntStream.range(0, columns()).mapToObj(column -> point(column, 0, 1, new Vector3d())));
    }

    @Override
    public void describe(Settings settings) {
        settings.put("pattern", name).put("pulseRate", pulseRate).put("pulses", columns());
    }
}
