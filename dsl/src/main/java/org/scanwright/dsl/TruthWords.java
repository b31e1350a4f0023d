package org.scanwright.dsl;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.analysis.Coverage;
import org.scanwright.analysis.Fits;
import org.scanwright.analysis.Standpoints;
import org.scanwright.analysis.StationPlan;
import org.scanwright.analysis.StationPlanner;
import org.scanwright.base.Checks;
import org.scanwright.cloud.PointCloud;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.instrument.Portable;
import org.scanwright.scene.Scene;
import org.scanwright.scene.SceneObject;
import org.scanwright.scene.Selection;

/** The words that compare a cloud with the truth, fit shapes to it, and plan stations. */
final class TruthWords {
    static final List<String> COVERAGE_OPTIONS = Options.names("spacing only");
    static final List<String> CYLINDER_OPTIONS = Options.names("axis");
    static final List<String> PLAN_OPTIONS =
            Options.names("scanner area count target spacing only candidates height clearance on");
    private static final int USUAL_CANDIDATES = 200;

    private TruthWords() {}

    static Coverage coverage(Workbench workbench, Object[] arguments) {
        Call call = new Call("coverage", COVERAGE_OPTIONS, arguments);
        return new Coverage(
                onlyCloud(call, "coverage(cloud, spacing: 5.cm)"),
                workbench.getScene(),
                only(call.options),
                spacing(call.options));
    }

    static Fits.CylinderFit cylinder(Object[] arguments) {
        Call call = new Call("fitCylinder", CYLINDER_OPTIONS, arguments);
        return Fits.cylinder(
                onlyCloud(call, "fitCylinder(cloud, axis: [0, 0, 1])"),
                call.options.has("axis") ? call.options.vector("axis", Basis.WORLD.z()) : null);
    }

    private static PointCloud onlyCloud(Call call, String example) {
        if (call.things.size() != 1) {
            throw new IllegalArgumentException(StringUtils.substringBefore(example, "(")
                    + " takes one cloud, and named options. Write: " + example);
        }
        return Arguments.cloud("the cloud", call.things.get(0));
    }

    private static @Nullable Selection only(Options options) {
        return options.has("only") ? Instruments.selection(options.get("only", "")) : null;
    }

    private static double spacing(Options options) {
        return options.number("spacing", Coverage.USUAL_SPACING_M);
    }

    static StationPlan plan(Workbench workbench, Object[] arguments) {
        Options options = new Options("planStations", PLAN_OPTIONS, false, arguments);
        Portable scanner = Arguments.instance(
                "scanner", options.required("scanner", "ls"), Portable.class, "a Scanner or a scannerArray");
        if (!options.has("count") && !options.has("target")) {
            throw new IllegalArgumentException(
                    "planStations needs a number of stations, such as count: 4, or a share to cover, such as target: 0.8");
        }
        // Checked now, because trying the candidates takes a while.
        int count = Checks.positive("count", options.whole("count", Integer.MAX_VALUE));
        double target = Checks.between(
                "target, a share such as 0.8,", Checks.positive("target", options.number("target", 1)), 0, 1);
        StationPlanner planner =
                new StationPlanner(workbench.getSimulation(), scanner, only(options), spacing(options));
        planner.consider(candidates(workbench.getScene(), options).stream()
                .map(place -> place instanceof Pose
                        ? Arguments.pose("each candidate", place)
                        : planner.standingAt(Arguments.vector("each candidate, if not a pose(...),", place)))
                .toList());
        return options.has("target") ? planner.reaching(target, count) : planner.best(count);
    }

    private static List<?> candidates(Scene scene, Options options) {
        Object given = options.get("candidates", USUAL_CANDIDATES);
        if (given instanceof Number) {
            return standpoints(scene, options).find(Arguments.whole("candidates", given));
        }
        options.refuse("with a list of candidates, which are taken as they are", "area", "height", "clearance", "on");
        List<?> listed = Arguments.items("candidates, if not a number,", given);
        Checks.between("the number of candidates", listed.size(), 1, Standpoints.MOST);
        return listed;
    }

    private static Standpoints standpoints(Scene scene, Options options) {
        return new Standpoints(
                scene.snapshot(),
                corners(options.get("area", scene.getBounds()), scene),
                options.has("on") ? new Footing(List.of(object("on", options.get("on", ""), scene)))::heightAt : null,
                options.number("height", Standpoints.USUAL_HEIGHT_M),
                options.number("clearance", Standpoints.USUAL_CLEARANCE_M));
    }

    private static SceneObject object(String option, @Nullable Object value, Scene scene) {
        return value instanceof SceneObject object
                ? object
                : scene.object(Arguments.text(option + ", if not an object,", value));
    }

    private static List<Point3d> corners(@Nullable Object area, Scene scene) {
        if (area instanceof SceneObject || area instanceof CharSequence) {
            return corners(object("area", area, scene).getBounds(), scene);
        }
        if (area instanceof Bounds box) {
            return List.of(
                    box.getMin(),
                    new Point3d(box.maxX(), box.minY(), 0),
                    box.getMax(),
                    new Point3d(box.minX(), box.maxY(), 0));
        }
        List<Point3d> corners =
                Arguments.items("area", area).stream().map(TruthWords::corner).toList();
        if (corners.size() < 2) {
            throw new IllegalArgumentException(
                    "area needs two opposite corners, or those of a polygon, such as area: [[-10, -10], [10, 10]]");
        }
        return corners.size() == 2 ? corners(Bounds.between(corners.get(0), corners.get(1)), scene) : corners;
    }

    private static Point3d corner(@Nullable Object item) {
        List<?> numbers = Arguments.itemsOrNull(item);
        double[] xy = Arguments.numbers(
                "each corner of area", item, numbers != null && numbers.size() == 3 ? 3 : 2, "[x, y]");
        return new Point3d(xy[0], xy[1], 0);
    }
}
