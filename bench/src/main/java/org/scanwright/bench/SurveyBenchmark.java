package org.scanwright.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.physics.PulseSettings;
import org.scanwright.scan.Simulation;
import org.scanwright.scene.Scene;
import org.scanwright.survey.Catalogue;
import org.scanwright.survey.Device;
import org.scanwright.survey.Leg;
import org.scanwright.survey.LegSetting;
import org.scanwright.survey.Rig;
import org.scanwright.survey.Survey;
import org.scanwright.survey.Track;

/** Times a terrestrial survey of the forest, with all its physics, beside Embree's single rays. */
final class SurveyBenchmark {
    private static final int SUB_RAYS = 19;
    private static final int WARM_UP_ROUNDS = 1;
    private static final int ROUNDS = 5;
    private static final double TARGET = 0.9;
    private static final double HALF_ANGLE_RAD = Math.toRadians(35);
    private static final Point3d STATION = Forest.above(0, 0, 2);
    private static final int POINTS_CHECKED = 100_000;
    /** A footprint on a slope has some depth, and one at an edge may have its centre beside the leaf. */
    private static final double RANGE_TOLERANCE_M = 0.05;

    private static final double LEAST_AGREEING_SHARE = 0.95;

    private SurveyBenchmark() {}

    /** Returns false if the returns do not lie where Embree's rays end. */
    static boolean run(Path folder, Scene forest) throws IOException, InterruptedException {
        Survey survey = survey(forest, 1);
        ScanWorkload grid = Benchmark.fromForestCentre(forest, 4096, 1024);
        double[] ours = new double[ROUNDS];
        double[] theirs = new double[ROUNDS];
        double agreeing;
        try (Embree embree = new Embree(Embree.compileDriver(folder), forest)) {
            agreeing = agreeingShare(survey.run(), embree);
            embree.load(grid.rays(), grid.maxRange());
            for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
                long start = System.nanoTime();
                Checks.positive("the number of points", survey.run().size());
                ours[Math.max(0, round)] = survey.getPulseCount() / ((System.nanoTime() - start) / 1e9);
                theirs[Math.max(0, round)] = 4096 * 1024 / embree.trace(grid.rows(), Embree.Tile.SINGLE);
            }
        }
        double ratio = SUB_RAYS * Figures.median(ours) / Figures.median(theirs);
        System.out.println("\nA survey of the forest, " + Wording.count(survey.getPulseCount(), "pulse") + " of "
                + SUB_RAYS + " sub-rays, on one thread; median of " + ROUNDS + " rounds\n"
                + Wording.count(Figures.median(ours), "pulse") + " a second, beside Embree's "
                + Figures.format("%.2f", Figures.median(theirs) / 1e6) + " million single rays: "
                + Figures.format("%.2f", ratio) + " sub-rays for each; target " + Figures.verdict(ratio, TARGET, "")
                + "\n"
                + Figures.format("%.1f%%", 100 * agreeing) + " of single returns lie within "
                + Wording.number(RANGE_TOLERANCE_M) + " m of Embree's hit");
        timeFits(survey, forest);
        return agreeing >= LEAST_AGREEING_SHARE;
    }

    private static void timeFits(Survey plain, Scene forest) {
        Survey fitting = survey(forest, 1);
        fitting.changePulse(pulse -> pulse.with(PulseSettings.Fit.RANGE));
        double[] seconds = Figures.inTurns(3, () -> Figures.seconds(fitting::run), () -> Figures.seconds(plain::run));
        System.out.println("With fit it takes " + Figures.format("%.2f", seconds[0] / seconds[1])
                + " times as long; target " + Figures.atMost(seconds[0] / seconds[1], 2, "x"));
    }

    /** A full turn of the head, at this share of the usual pulse rate. */
    static Survey survey(Scene forest, double share) {
        Device scanner = Catalogue.scanner("riegl_vz400");
        Simulation simulation = new Simulation(forest);
        simulation.setThreads(1);
        Map<LegSetting, Double> settings = Map.of(
                LegSetting.SCAN_ANGLE,
                HALF_ANGLE_RAD,
                LegSetting.HEAD_STOP,
                2 * Math.PI,
                LegSetting.PULSE_RATE,
                share * scanner.pulseRate());
        return new Survey(
                simulation,
                "forest",
                new Rig(scanner, Pose.ORIGIN),
                List.of(new Leg(Track.standing(new Pose(STATION, Basis.WORLD)), settings)));
    }

    private static double agreeingShare(PointCloud cloud, Embree embree) throws IOException {
        PointCloud single = cloud.select(Columns.RETURN_COUNT, 1);
        List<Vector3d> offsets = IntStream.range(0, POINTS_CHECKED)
                .mapToObj(i -> single.get((int) ((long) i * single.size() / POINTS_CHECKED))
                        .sub(STATION, new Vector3d()))
                .toList();
        embree.load(
                offsets.stream()
                        .map(offset -> offset.normalize(new Vector3d()))
                        .flatMapToDouble(
                                along -> DoubleStream.of(STATION.x, STATION.y, STATION.z, along.x, along.y, along.z))
                        .toArray(),
                1000);
        embree.trace(0, Embree.Tile.SINGLE);
        double[] ranges = embree.ranges();
        return (double) IntStream.range(0, POINTS_CHECKED)
                        .filter(i -> Math.abs(ranges[i] - offsets.get(i).length()) <= RANGE_TOLERANCE_M)
                        .count()
                / POINTS_CHECKED;
    }
}
