package org.scanwright.instrument;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.scanwright.base.Words;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.geometry.Pose;
import org.scanwright.geometry.Trajectory;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.internal.Weather;
import org.scanwright.scan.Simulation;
import org.scanwright.scan.Stations;
import org.scanwright.scan.internal.Controls;
import org.scanwright.scan.internal.Outlook;
import org.scanwright.scan.internal.Recording;
import org.scanwright.scan.internal.ScanPlan;
import org.scanwright.scan.internal.SpinDetector;
import org.scanwright.scene.Sight;
import org.scanwright.trace.Beam;
import org.scanwright.trace.Firing;
import org.scanwright.trace.Mover;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Spin;

/** A 2D scanner on a robot. A beam with a width is five rays across it, of which the nearest hit counts. */
public final class PlanarScanner extends Spinning implements Instrument {
    private static final int RAYS_ACROSS_BEAM = 5;
    private static final Controls CONTROLS = new Controls(
            "planarScanner",
            "maximum range",
            "with the option range",
            "Give it more rays",
            "Turn or raise it with its pose or its mount");

    private final Simulation simulation;
    private final PlanarHead head;
    private final Firing firing;
    private final SpinDetector detector;
    private Pose lastPose = Pose.ORIGIN;
    private PointCloud lastPoints = PointCloud.EMPTY;
    private PointCloud lastReturns = PointCloud.EMPTY;

    public PlanarScanner(Simulation simulation, PlanarHead head) {
        this.simulation = simulation;
        this.head = head;
        int across = head.beamWidthRad() > 0 ? RAYS_ACROSS_BEAM : 1;
        List<Beam> beams = IntStream.range(0, across)
                .mapToObj(i -> new Beam(0, head.beamWidthRad() * (i / (RAYS_ACROSS_BEAM - 1.0) - 0.5), 0, 0, 0))
                .toList();
        firing = new Firing(beams, head.rays(), head.firstRad(), head.stepRad(), head.secondsPerRay());
        RangeError error = RangeError.of(head.accuracy());
        detector = new SpinDetector(Pose.ORIGIN, error, Weather.CLEAR, Collections.nCopies(across, 0));
    }

    @Override
    SpinDetector firstDetector() {
        return detector;
    }

    /** With its robot at the origin. */
    public PlanarScan scan() {
        return scan(Pose.ORIGIN);
    }

    public PlanarScan scan(Pose robot) {
        return scan(robot, List.of(), 0);
    }

    /** On the scenario's host, with all actors where they are at its time. */
    public PlanarScan scan(Scenario scenario) {
        Traffic traffic = scenario.traffic(0, false);
        double time = scenario.getTime();
        List<Mover> still = traffic.movers().stream()
                .map(own -> new Mover(
                        own.id(),
                        own.label(),
                        own.name(),
                        own.body(),
                        Trajectory.still(own.path().at(time))))
                .toList();
        return scan(traffic.vehicle().at(time), still, time);
    }

    private PlanarScan scan(Pose robot, List<Mover> movers, double time) {
        PointCloud hits = simulation.keep(plan(robot, movers)).cloud();
        double[] ranges = new double[head.rays()];
        double[] nearest = new double[ranges.length];
        double[] intensity = new double[ranges.length];
        boolean[] valid = new boolean[ranges.length];
        Arrays.fill(ranges, head.maxRange());
        for (PointBlock block : hits.blocks()) {
            double[][] table =
                    block.read(List.of(Columns.COLUMN, Columns.RANGE, Columns.MEASURED_RANGE, Columns.INTENSITY));
            for (int i = 0; i < block.size(); i++) {
                int ray = (int) table[0][i];
                if (nearest[ray] == 0 || table[1][i] < nearest[ray]) {
                    nearest[ray] = table[1][i];
                    ranges[ray] = Math.max(0, Math.min(head.maxRange(), table[2][i]));
                    valid[ray] = ranges[ray] > 0 && ranges[ray] < head.maxRange();
                    intensity[ray] = table[3][i];
                }
            }
        }
        PlanarScan scan = new PlanarScan(head, robot, time, ranges, valid, intensity, hits.getProvenance());
        lastReturns = hits.with(new Metadata.Local());
        lastPose = scan.getPose();
        lastPoints = scan.toWorld();
        return scan;
    }

    /** All that its last scan met, in the scanner's own coordinates. A scan keeps only the first return of a pulse. */
    public PointCloud getReturns() {
        return lastReturns;
    }

    private ScanPlan plan(Pose robot, List<Mover> movers) {
        Trajectory sweep = head.sweep(robot);
        return new ScanPlan(
                Stations.one(sweep.at(0)),
                firing.outline(),
                Reach.upTo(head.maxRange()),
                Sight.ALL,
                detector(),
                Recording.PLAIN,
                0,
                CONTROLS,
                new Spin(firing, sweep, 0, head.pitchChangeRad() != 0, movers));
    }

    @Override
    public PointCloud asItStands() {
        return Outlook.of(plan(lastPose, List.of()), simulation.getScene().snapshot(), List.of())
                .with(lastPoints);
    }

    @Override
    public String toString() {
        return "PlanarScanner: " + Words.count(head.rays(), "ray") + " over "
                + Words.number(Math.toDegrees(Math.abs(head.stepRad()) * (head.rays() - 1))) + " deg, range "
                + Words.number(head.maxRange()) + " m";
    }
}
