package org.scanwright.scan;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.cloud.Columns;
import org.scanwright.geometry.AngularGrid;
import org.scanwright.trace.HitReplay;

/** Computes the columns of a block of hits. Those that need the ray replayed share one pass. */
final class GroundTruth {
    private final HitBlock hits;
    private final Station station;
    private final List<String> names;
    private final Map<String, double[]> replayed = new HashMap<>();

    GroundTruth(HitBlock hits, List<String> names) {
        this.hits = hits;
        this.names = names;
        station = hits.station;
    }

    double[][] table() {
        replay();
        return names.stream()
                .map(name -> replayed.containsKey(name) ? replayed.get(name) : direct(name))
                .toArray(double[][]::new);
    }

    private void replay() {
        boolean colorOfSurface = station.plan().recording().coloring() != Recording.Coloring.STATION;
        double[][] range = wanted(List.of(Columns.RANGE));
        double[][] normal = wanted(Columns.NORMAL);
        double[][] incidence = wanted(List.of(Columns.INCIDENCE));
        double[][] color = wanted(colorOfSurface ? Columns.COLOR : List.of());
        if (replayed.isEmpty() || hits.size() == 0) {
            return;
        }
        HitReplay hit = new HitReplay(
                station.scene(), station.plan().reach(), station.pose().position());
        AngularGrid grid = station.plan().grid();
        Vector3d direction = new Vector3d();
        for (int i = 0; i < hits.size(); i++) {
            hit.replay(hits.surface[i], grid.direction(station.pose().basis(), hits.ray[i], direction));
            if (range.length > 0) {
                range[0][i] = hit.range();
            }
            if (normal.length > 0) {
                Vector3dc facing = hit.normal();
                normal[0][i] = facing.x();
                normal[1][i] = facing.y();
                normal[2][i] = facing.z();
            }
            if (incidence.length > 0) {
                incidence[0][i] = hit.incidenceRad();
            }
            if (color.length > 0) {
                int rgb = hit.rgb();
                color[0][i] = rgb >> 16;
                color[1][i] = rgb >> 8 & 255;
                color[2][i] = rgb & 255;
            }
        }
    }

    /** Room for a group of columns if any of them is asked for; else no arrays. */
    private double[][] wanted(List<String> group) {
        double[][] values = new double[Collections.disjoint(group, names) ? 0 : group.size()][hits.size()];
        for (int i = 0; i < values.length; i++) {
            replayed.put(group.get(i), values[i]);
        }
        return values;
    }

    private double[] direct(String name) {
        int rows = station.plan().grid().rows();
        Vector3dc origin = station.pose().position();
        return switch (name) {
            case Columns.X, Columns.Y, Columns.Z -> hits.column(name);
            case Columns.MEASURED_RANGE -> each(i -> origin.distance(hits.x[i], hits.y[i], hits.z[i]));
            case Columns.RAY -> each(i -> station.plan().turnOf(hits.ray[i]));
            case Columns.ROW -> each(i -> hits.ray[i] % rows);
            case Columns.COLUMN -> each(i -> Math.floorDiv(hits.ray[i], rows));
            case Columns.OBJECT -> bySurface(i -> hits.object(i).id());
            case Columns.LABEL -> bySurface(i -> hits.finish(i).label());
            case Columns.REFLECTANCE -> bySurface(i -> hits.finish(i).reflectance());
            case Columns.STATION -> same(station.number());
            case Columns.RED -> same(station.color().red());
            case Columns.GREEN -> same(station.color().green());
            case Columns.BLUE -> same(station.color().blue());
            default -> throw new IllegalArgumentException("a scan has no column '" + name + "'");
        };
    }

    private double[] each(IntToDoubleFunction rule) {
        double[] values = new double[hits.size()];
        Arrays.setAll(values, rule);
        return values;
    }

    private double[] bySurface(IntToDoubleFunction rule) {
        double[] values = new double[hits.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = i > 0 && hits.surface[i] == hits.surface[i - 1] ? values[i - 1] : rule.applyAsDouble(i);
        }
        return values;
    }

    private double[] same(double value) {
        double[] values = new double[hits.size()];
        Arrays.fill(values, value);
        return values;
    }
}
