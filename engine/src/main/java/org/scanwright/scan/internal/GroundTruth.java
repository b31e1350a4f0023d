package org.scanwright.scan.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.joml.Vector3dc;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.scan.Coloring;
import org.scanwright.trace.HitReplay;

/** Computes the columns of a block of hits, a batch at a time. Each batch uses the same arrays, which stay in the cache. */
final class GroundTruth {
    private static final List<String> REPLAYED =
            List.of(Columns.RANGE, Columns.NX, Columns.NY, Columns.NZ, Columns.INCIDENCE);

    private final HitBlock hits;
    private final Station station;
    private final List<String> names;
    private final boolean colorOfSurface;
    private final HitReplay replay;
    private final boolean replays;
    private final double[][] table;
    private int from;
    private int count;

    GroundTruth(HitBlock hits, List<String> names, int batchSize) {
        this.hits = hits;
        this.names = names;
        station = hits.station;
        colorOfSurface = station.plan().recording().coloring() != Coloring.STATION;
        boolean withNormals = names.contains(Columns.INCIDENCE) || !Collections.disjoint(names, Columns.NORMAL);
        boolean withColors = colorOfSurface && !Collections.disjoint(names, Columns.COLOR);
        replays = withColors || !Collections.disjoint(names, REPLAYED);
        replay = new HitReplay(
                station.scene(),
                station.plan().reach(),
                station.pose().position(),
                replays ? batchSize : 0,
                withNormals,
                withColors);
        table = names.stream().map(name -> arrayFor(name, batchSize)).toArray(double[][]::new);
    }

    private double[] arrayFor(String name, int size) {
        return switch (name) {
            case Columns.RANGE -> replay.ranges();
            case Columns.NX, Columns.NY, Columns.NZ -> replay.normals(Columns.NORMAL.indexOf(name));
            case Columns.RED, Columns.GREEN, Columns.BLUE ->
                colorOfSurface
                        ? replay.colors(Columns.COLOR.indexOf(name))
                        : same(station.color().rgb() >> (16 - 8 * Columns.COLOR.indexOf(name)) & 255, size);
            case Columns.STATION -> same(station.number(), size);
            default -> new double[size];
        };
    }

    private static double[] same(double value, int size) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    /** The columns of some points, at the start of the arrays. */
    double[][] batch(int firstPoint, int points) {
        from = firstPoint;
        count = points;
        if (replays) {
            station.plan().grid().directions(station.pose().basis(), hits.ray, from, count, replay.directions());
            replay.replay(hits.surface, from, count);
        }
        for (int column = 0; column < table.length; column++) {
            fill(names.get(column), table[column]);
        }
        return table;
    }

    private void fill(String name, double[] values) {
        int rows = station.plan().grid().rows();
        Vector3dc origin = station.pose().position();
        switch (name) {
            case Columns.X, Columns.Y, Columns.Z -> System.arraycopy(hits.column(name), from, values, 0, count);
            case Columns.INCIDENCE -> replay.incidencesRad(values);
            case Columns.MEASURED_RANGE -> each(values, i -> origin.distance(hits.x[i], hits.y[i], hits.z[i]));
            case Columns.RAY -> turns(values);
            case Columns.ROW -> each(values, i -> hits.ray[i] % rows);
            case Columns.COLUMN -> each(values, i -> Math.floorDiv(hits.ray[i], rows));
            case Columns.OBJECT -> byPart(values, i -> hits.object(i).id());
            case Columns.LABEL -> byPart(values, i -> hits.finish(i).label());
            case Columns.REFLECTANCE -> byPart(values, i -> hits.finish(i).reflectance());
            default -> {
                // The rest never change, or the replay has filled them.
            }
        }
    }

    private void turns(double[] values) {
        ScanPlan plan = station.plan();
        for (int i = 0; i < count; i++) {
            values[i] = plan.turnOf(hits.ray[from + i]);
        }
    }

    private void each(double[] values, IntToDoubleFunction rule) {
        for (int i = 0; i < count; i++) {
            values[i] = rule.applyAsDouble(from + i);
        }
    }

    private void byPart(double[] values, IntToDoubleFunction rule) {
        for (int point = from; point < from + count; ) {
            int end = hits.endOfPart(point, from + count);
            Arrays.fill(values, point - from, end - from, rule.applyAsDouble(point));
            point = end;
        }
    }
}
