package org.scanwright.bench;

import java.util.List;
import java.util.Locale;
import org.scanwright.analysis.Coverage;
import org.scanwright.analysis.Standpoints;
import org.scanwright.analysis.StationPlan;
import org.scanwright.analysis.StationPlanner;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.instrument.Placement;
import org.scanwright.instrument.ScannerArray;
import org.scanwright.scan.Simulation;
import org.scanwright.scan.Stations;
import org.scanwright.scene.Scene;

/** Times the planning of stations in the forest, beside one plain scan from each candidate. */
final class PlanBenchmark {
    private static final int CANDIDATES = 200;
    private static final int STATIONS = 10;
    private static final double WITHIN_M = 60;
    private static final double TARGET_S = 60;

    private PlanBenchmark() {}

    /** Returns false if a scan from a plan's stations does not cover what the plan promised. */
    static boolean run(Scene forest) {
        System.out.printf(
                "%nPlanning %d stations among %d candidates in the forest; the target is %.0f s%n",
                STATIONS, CANDIDATES, TARGET_S);
        boolean coarse = run(forest, 2048, 64);
        return run(forest, 4096, 1024) && coarse;
    }

    private static boolean run(Scene forest, int columns, int rows) {
        Simulation simulation = new Simulation(forest);
        ScannerArray scanner = new ScannerArray(simulation, Stations.one(Pose.ORIGIN))
                .setFov(2 * Math.PI, Math.toRadians(70))
                .setResolution(columns, rows)
                .setRange(200);
        List<Point3d> area = List.of(
                new Point3d(-WITHIN_M, -WITHIN_M, 0),
                new Point3d(WITHIN_M, -WITHIN_M, 0),
                new Point3d(WITHIN_M, WITHIN_M, 0),
                new Point3d(-WITHIN_M, WITHIN_M, 0));
        long start = System.nanoTime();
        StationPlanner planner = new StationPlanner(simulation, scanner, null, Coverage.USUAL_SPACING_M);
        planner.consider(new Standpoints(forest, area, null, 2, Standpoints.USUAL_CLEARANCE_M)
                .find(CANDIDATES).stream().map(planner::standingAt).toList());
        StationPlan plan = planner.best(STATIONS);
        double planning = (System.nanoTime() - start) / 1e9;
        start = System.nanoTime();
        simulation.scan(scanner.getPlan().exact().from(Placement.of(plan.getCandidates())), points -> {}, ray -> {});
        double scanning = (System.nanoTime() - start) / 1e9;
        System.out.printf(
                Locale.ROOT,
                "%4d x %4d rays: %5.1f s, %s; %.1f times the %.1f s of the scans alone; covers %s%n",
                columns,
                rows,
                planning,
                planning < TARGET_S ? "met" : "MISSED",
                planning / scanning,
                scanning,
                Wording.percent(plan.getShare()));
        return Math.abs(new Coverage(plan.scan(), forest, null, Coverage.USUAL_SPACING_M).getShare() - plan.getShare())
                < 1e-9;
    }
}
