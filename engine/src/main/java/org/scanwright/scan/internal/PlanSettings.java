package org.scanwright.scan.internal;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Settings;
import org.scanwright.base.Words;
import org.scanwright.cloud.Provenance;
import org.scanwright.geometry.Pose;
import org.scanwright.scene.Sight;
import org.scanwright.scene.internal.Placed;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.AngularGrid;
import org.scanwright.trace.Firing;
import org.scanwright.trace.Spin;

/** Words a scan's settings for the record that its cloud keeps. Lengths are metres, and angles radians. */
public final class PlanSettings {
    private static final int STATIONS_LISTED = 12;
    private static final int NAMES_LISTED = 8;

    private PlanSettings() {}

    static Provenance of(ScanPlan plan, Snapshot scene, long seed, long scanNumber) {
        return Provenance.of(seed, settings -> {
            // Without it, two scans that drew nothing give the same bytes.
            if (plan.detector().isRandom()) {
                settings.put("scan number", scanNumber);
            }
            settings.put("instrument", plan.controls().instrument());
            describe(scene, settings);
            describeSight(plan.sight(), settings);
            Spin spin = plan.spin();
            if (spin == null) {
                describeGrid(plan, settings);
            } else {
                describeTurn(spin, settings);
            }
            settings.put("range", plan.reach().maxM());
            plan.detector().describe(settings);
            settings.put("stations", plan.stationCount());
            IntStream.concat(
                            IntStream.range(0, Math.min(STATIONS_LISTED, plan.stationCount())),
                            IntStream.of(plan.stationCount() - 1))
                    .forEach(station -> settings.put(
                            "station " + station, text(plan.stations().get(station))));
        });
    }

    public static void describe(Snapshot scene, Settings settings) {
        List<String> names = scene.objects().map(Placed::name).distinct().toList();
        settings.put(
                "scene",
                Words.count(scene.objects().mapToLong(Placed::triangleCount).sum(), "triangle"),
                "in",
                Words.count(names.size(), "object") + ":",
                Words.some(names, NAMES_LISTED));
    }

    public static String text(Pose pose) {
        return "at " + Settings.text(pose.position()) + ", x "
                + axis(pose.basis().x()) + ", z " + axis(pose.basis().z());
    }

    /** Adding a number and taking it off again clears the residue of a right angle's cosine. */
    private static String axis(Vector3dc unit) {
        return Settings.text(new Vector3d(unit).add(4, 4, 4).sub(4, 4, 4));
    }

    private static void describeSight(Sight sight, Settings settings) {
        if (!sight.hiddenLayers().isEmpty()) {
            settings.put("hidden layers", new TreeSet<>(sight.hiddenLayers()));
        }
        if (sight.only() != null) {
            settings.put("only", sight.only() + (sight.seesThrough() ? ", seeing through the rest" : ""));
        }
    }

    private static void describeGrid(ScanPlan plan, Settings settings) {
        AngularGrid grid = plan.grid();
        settings.put(
                "theta",
                Words.count(grid.columns(), "column"),
                "from",
                grid.thetaRad(0),
                "to",
                grid.thetaRad(grid.columns() - 1));
        settings.put(
                "phi", Words.count(grid.rows(), "row"), "from", grid.phiRad(0), "to", grid.phiRad(grid.rows() - 1));
        settings.put("order", plan.recording().byRows() ? "rows" : "columns");
    }

    private static void describeTurn(Spin spin, Settings settings) {
        Firing firing = spin.firing();
        settings.put(
                "azimuth",
                Words.count(firing.columns(), "column"),
                "from",
                firing.azimuthRad(0),
                "in steps of",
                firing.stepRad(),
                "and",
                firing.columnSeconds(),
                "s");
        settings.put(
                "elevation",
                Words.count(firing.rows(), "beam"),
                "from",
                firing.beam(0).elevationRad(),
                "to",
                firing.beam(firing.rows() - 1).elevationRad());
        settings.put("time", spin.startTime())
                .put("distortion", spin.distorts())
                .put("actors", spin.movers().size());
    }
}
