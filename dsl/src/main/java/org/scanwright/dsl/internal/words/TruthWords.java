package org.scanwright.dsl.internal.words;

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
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.internal.args.Area;
import org.scanwright.dsl.internal.args.Arguments;
import org.scanwright.dsl.internal.args.Call;
import org.scanwright.dsl.internal.args.Options;
import org.scanwright.dsl.internal.shapes.SupportSurface;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Pose;
import org.scanwright.instrument.Portable;
import org.scanwright.scene.Scene;
import org.scanwright.scene.Selection;

/** The words that compare a cloud with the truth, fit shapes to it, and plan stations. */
public final class TruthWords {
    public static final List<String> COVERAGE_OPTIONS = Options.names("spacing only");
    public static final List<String> CYLINDER_OPTIONS = Options.names("axis");
    public static final List<String> PLAN_OPTIONS =
            Options.names("scanner area count target spacing only candidates height clearance on");
    private static final int USUAL_CANDIDATES = 200;

    private TruthWords() {}

    public static Coverage coverage(Workbench workbench, Object[] arguments) {
        Call call = new Call("coverage", COVERAGE_OPTIONS, arguments);
        return new Coverage(
                onlyCloud(call, "coverage(cloud, spacing: 5.cm)"),
                workbench.getScene(),
                only(call.options),
                spacing(call.options));
    }

    public static Fits.CylinderFit cylinder(Object[] arguments) {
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

    public static StationPlan plan(Workbench workbench, Object[] arguments) {
        Options options = new Options("planStations", PLAN_OPTIONS, false, arguments);
        Portable scanner = Arguments.instance(
                "scanner",
                options.required("scanner", "ls"),
                Portable.class,
                "a Scanner, a scannerArray, a lidar, a planarScanner or a survey");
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
                scene,
                Area.corners(options, scene),
                options.has("on")
                        ? new SupportSurface(Arguments.objects("on", options.get("on", ""), scene))::heightAt
                        : null,
                options.number("height", Standpoints.USUAL_HEIGHT_M),
                options.number("clearance", Standpoints.USUAL_CLEARANCE_M));
    }
}
