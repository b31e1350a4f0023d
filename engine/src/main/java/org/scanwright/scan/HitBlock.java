package org.scanwright.scan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.cloud.Columns;
import org.scanwright.cloud.PointBlock;
import org.scanwright.scene.Placed;
import org.scanwright.trace.HitReplay;
import org.scanwright.trace.Surface;

/** Points from one station. Each stores its position, its ray and its surface; the ground truth follows from those. */
final class HitBlock implements PointBlock {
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

    final double[] x;
    final double[] y;
    final double[] z;
    final int[] ray;
    final long[] surface;
    private final Station station;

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
        return station.plan().detector().columns();
    }

    @Override
    public double[] column(String name) {
        return switch (name) {
            case Columns.X -> x;
            case Columns.Y -> y;
            case Columns.Z -> z;
            default -> {
                double[] values = new double[size()];
                Arrays.setAll(values, rule(name));
                yield values;
            }
        };
    }

    private IntToDoubleFunction rule(String name) {
        HitReplay replay = new HitReplay(station.scene(), station.plan().reach());
        Vector3dc origin = station.pose().position();
        Vector3d along = new Vector3d();
        Vector3d facing = new Vector3d();
        IntFunction<Vector3d> normal = i -> replay.normal(surface[i], origin, direction(i, along), facing);
        return switch (name) {
            case Columns.RANGE -> i -> replay.range(surface[i], origin, direction(i, along));
            case Columns.MEASURED_RANGE -> i -> origin.distance(x[i], y[i], z[i]);
            case Columns.STATION -> i -> station.number();
            case Columns.RAY -> i -> ray[i];
            case Columns.OBJECT -> i -> object(i).id();
            case Columns.LABEL -> i -> object(i).label();
            case Columns.REFLECTANCE -> i -> object(i).reflectance();
            case Columns.RED -> i -> object(i).color().red();
            case Columns.GREEN -> i -> object(i).color().green();
            case Columns.BLUE -> i -> object(i).color().blue();
            case Columns.NX -> i -> normal.apply(i).x;
            case Columns.NY -> i -> normal.apply(i).y;
            case Columns.NZ -> i -> normal.apply(i).z;
            case Columns.INCIDENCE -> i -> HitReplay.incidenceRad(normal.apply(i), along);
            default -> throw new IllegalArgumentException("a scan has no column '" + name + "'");
        };
    }

    private Vector3d direction(int point, Vector3d into) {
        return station.plan().grid().direction(station.pose().basis(), ray[point], into);
    }

    private Placed object(int point) {
        return station.scene().get(Surface.object(surface[point]));
    }

    @Override
    public String objectName(int point) {
        return object(point).name();
    }

    @Override
    public PointBlock subset(int[] points) {
        HitBlock subset = new HitBlock(station, points.length);
        for (int i = 0; i < points.length; i++) {
            subset.x[i] = x[points[i]];
            subset.y[i] = y[points[i]];
            subset.z[i] = z[points[i]];
            subset.ray[i] = ray[points[i]];
            subset.surface[i] = surface[points[i]];
        }
        return subset;
    }
}
