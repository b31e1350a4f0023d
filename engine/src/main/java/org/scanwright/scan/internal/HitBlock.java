package org.scanwright.scan.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;
import org.scanwright.base.Workers;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.ValueRange;
import org.scanwright.geometry.Point3d;
import org.scanwright.physics.Draw;
import org.scanwright.physics.internal.Weather;
import org.scanwright.scene.internal.Finish;
import org.scanwright.scene.internal.Placed;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.BvhTracer;
import org.scanwright.trace.Kernels;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Surface;
import org.scanwright.trace.Tracer;

/** Points from one station. Each stores its position, its ray and its surface; the ground truth follows from those. */
final class HitBlock implements ScannedBlock {
    static final int BYTES_PER_POINT = 3 * Double.BYTES + Integer.BYTES + Long.BYTES;
    static final List<String> COLUMNS = List.of(
            Columns.X,
            Columns.Y,
            Columns.Z,
            Columns.RANGE,
            Columns.STATION,
            Columns.RAY,
            Columns.OBJECT,
            Columns.LABEL,
            Columns.REFLECTANCE,
            Columns.RED,
            Columns.GREEN,
            Columns.BLUE,
            Columns.NX,
            Columns.NY,
            Columns.NZ,
            Columns.INCIDENCE);
    static final List<String> NOISY_COLUMNS =
            Stream.concat(COLUMNS.stream(), Stream.of(Columns.MEASURED_RANGE)).toList();
    private static final int REGROUPED_SIZE = 1 << 14;
    private static final int BATCH_SIZE = 1000;

    final double[] x;
    final double[] y;
    final double[] z;
    // Numbered as in the grid.
    final int[] ray;
    final long[] surface;
    final Station station;

    HitBlock(Station station, int size) {
        this.station = station;
        x = new double[size];
        y = new double[size];
        z = new double[size];
        ray = new int[size];
        surface = new long[size];
    }

    @Override
    public int size() {
        return x.length;
    }

    @Override
    public List<String> columns() {
        return station.columns();
    }

    @Override
    public double[] column(String name) {
        return switch (name) {
            case Columns.X -> x;
            case Columns.Y -> y;
            case Columns.Z -> z;
            default -> table(List.of(name))[0];
        };
    }

    @Override
    public double[][] table(List<String> names) {
        return new GroundTruth(this, names, size()).batch(0, size());
    }

    @Override
    public void inBatches(List<String> names, ObjIntConsumer<double[][]> receiver) {
        GroundTruth truth = new GroundTruth(this, names, Math.min(BATCH_SIZE, size()));
        for (int from = 0; from < size(); from += BATCH_SIZE) {
            int count = Math.min(BATCH_SIZE, size() - from);
            receiver.accept(truth.batch(from, count), count);
        }
    }

    @Override
    public ValueRange range(String column) {
        return Columns.POSITION.contains(column)
                ? ScannedBlock.super.range(column)
                : Forecast.range(column, station.scene());
    }

    @Override
    public boolean mayHaveGaps() {
        return false;
    }

    @Override
    public Snapshot scene() {
        return station.scene();
    }

    @Override
    public long surface(int point) {
        return surface[point];
    }

    @Override
    public IntFunction<Vector3dc> standpoints() {
        return point -> station.pose().position();
    }

    @Override
    public Replay replay(int point) {
        ScanPlan plan = station.plan();
        RayBlock rays = new RayBlock(1);
        rays.aim(plan.grid(), station.pose().basis(), ray[point], 1);
        try (Workers alone = new Workers(1)) {
            Tracer.View view = new BvhTracer(scene(), plan.reach(), Kernels.scalar()).from(station.pose(), alone);
            view.trace(rays);
        }
        List<Draw> draws = new ArrayList<>();
        HitBlock again = (HitBlock) plan.detector().measure(station.watchedBy(draws::add), rays);
        return new Replay(
                again,
                new Point3d(station.pose().position()),
                new Point3d(rays.dx[0], rays.dy[0], rays.dz[0]),
                station.angles(ray[point]),
                List.copyOf(draws),
                Weather.CLEAR.name(),
                1,
                List.of(),
                null);
    }

    Placed object(int point) {
        return station.scene().get(Surface.object(surface[point]));
    }

    Finish finish(int point) {
        return object(point).finish(Surface.face(surface[point]));
    }

    /** How far the points from this one on are sure to lie on the same part of the same object. */
    int endOfPart(int from, int limit) {
        boolean onePart = object(from).finishes().size() == 1;
        int object = Surface.object(surface[from]);
        int end = from + 1;
        while (end < limit && (onePart ? Surface.object(surface[end]) == object : surface[end] == surface[from])) {
            end++;
        }
        return end;
    }

    @Override
    public @Nullable String text(String column, int point) {
        return ScannedBlock.text(column, object(point), finish(point));
    }

    @Override
    public PointBlock subset(int[] points) {
        HitBlock subset = new HitBlock(station, points.length);
        for (int i = 0; i < points.length; i++) {
            subset.copy(i, this, points[i]);
        }
        return subset;
    }

    private void copy(int point, HitBlock from, int source) {
        x[point] = from.x[source];
        y[point] = from.y[source];
        z[point] = from.z[source];
        ray[point] = from.ray[source];
        surface[point] = from.surface[source];
    }

    /** Sorts a station's points, which come column after column, into rows. */
    static List<PointBlock> byRows(Station station, List<HitBlock> blocks) {
        int rows = station.plan().grid().rows();
        // Entry r is the place of row r's next point.
        int[] next = new int[rows + 1];
        blocks.forEach(block -> Arrays.stream(block.ray).forEach(ray -> next[ray % rows + 1]++));
        for (int row = 0; row < rows; row++) {
            next[row + 1] += next[row];
        }
        List<HitBlock> sorted = new ArrayList<>();
        for (int left = next[rows]; left > 0; left -= REGROUPED_SIZE) {
            sorted.add(new HitBlock(station, Math.min(left, REGROUPED_SIZE)));
        }
        for (HitBlock block : blocks) {
            Cancelled.check();
            for (int point = 0; point < block.size(); point++) {
                int place = next[block.ray[point] % rows]++;
                sorted.get(place / REGROUPED_SIZE).copy(place % REGROUPED_SIZE, block, point);
            }
        }
        return List.copyOf(sorted);
    }
}
