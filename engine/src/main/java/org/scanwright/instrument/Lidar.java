package org.scanwright.instrument;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Words;
import org.scanwright.cloud.PointCloud;
import org.scanwright.geometry.Pose;
import org.scanwright.geometry.Trajectory;
import org.scanwright.geometry.Waypoints;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.RangeError;
import org.scanwright.scan.Simulation;
import org.scanwright.scan.Stations;
import org.scanwright.scan.internal.Controls;
import org.scanwright.scan.internal.Detector;
import org.scanwright.scan.internal.Recording;
import org.scanwright.scan.internal.ScanLimits;
import org.scanwright.scan.internal.ScanPlan;
import org.scanwright.scan.internal.SpinDetector;
import org.scanwright.scene.Sight;
import org.scanwright.trace.AngularGrid;
import org.scanwright.trace.Beam;
import org.scanwright.trace.Firing;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Spin;

/**
 * A spinning lidar on a vehicle. Its head turns clockwise, once in each update interval, and a frame starts at its
 * left limit: behind it, for a full turn. Of its settings, only the range error and the pulse can change.
 */
public final class Lidar extends Spinning implements Instrument {
    static final int MOST_LASERS = 4096;

    private static final Controls CONTROLS = new Controls(
            "lidar",
            "range",
            "with the option range",
            "Make azimuthResolution smaller",
            "Turn it with its pose or its mount, or widen its limits");

    /** A time this near an update counts as that update, so that sums of steps do. */
    private static final double TIME_SLACK = 1e-6;

    private final Simulation simulation;
    private final @Nullable LidarModel model;
    private final Calibration calibration;
    private final int id;
    private final double interval;
    private final double range;
    private final boolean distortion;
    private final int host;
    private final boolean seesHost;
    private final Firing firing;
    private final AngularGrid outline;
    private final SpinDetector detector;
    private @Nullable LidarFrame last;

    public Lidar(Simulation simulation, LidarSettings settings) {
        this.simulation = simulation;
        model = settings.model;
        calibration = settings.calibration;
        id = settings.id;
        interval = settings.interval;
        range = settings.range;
        distortion = settings.distortion;
        host = settings.host;
        seesHost = settings.seesHost;
        double step = settings.stepRad;
        double columns = Math.min(Opening.upTo(settings.leftRad - settings.rightRad, step), Opening.aroundCircle(step));
        ScanLimits.check(1, columns, calibration.lasers().size());
        List<Integer> lasers = calibration.fromTop();
        double[] delays = delays(settings);
        List<Beam> beams = lasers.stream()
                .map(number -> {
                    Calibration.Laser laser = calibration.lasers().get(number);
                    // Decoders allow for the head's turning between the shots of a column, so the rays must show it.
                    double lag = model == null ? 0 : model.lag(number) * Math.min(step, Math.toRadians(2));
                    return new Beam(
                            laser.elevationRad(),
                            laser.rotationRad() - lag,
                            laser.upM(),
                            laser.leftM(),
                            delays[number]);
                })
                .toList();
        firing = new Firing(beams, (int) columns, settings.leftRad, -step, interval * step / (2 * Math.PI));
        outline = firing.outline();
        if (!settings.fog.isClear() && !settings.rain.isClear()) {
            simulation.getFeedback().warn("fog and rain are both set, and only the fog is simulated");
        }
        RangeError error = RangeError.of(settings.accuracy);
        detector =
                new SpinDetector(settings.mount, error, settings.fog.isClear() ? settings.rain : settings.fog, lasers);
    }

    @Override
    SpinDetector firstDetector() {
        return detector;
    }

    /** At its model's wavelength. */
    @Override
    public PulseSettings usualPulse() {
        return model == null
                ? PulseSettings.USUAL
                : PulseSettings.USUAL.with(PulseSetting.WAVELENGTH, model.wavelengthNm() / 1e9);
    }

    private static double[] delays(LidarSettings settings) {
        int lasers = settings.calibration.lasers().size();
        double[] given = settings.firingTimes;
        LidarModel model = settings.model;
        if (given == null) {
            return IntStream.range(0, lasers)
                    .mapToDouble(laser -> model == null ? 0 : model.delayS(laser))
                    .toArray();
        }
        if (given.length != 1 && given.length != lasers) {
            throw new IllegalArgumentException(
                    "firingTimes must be one time, or one for each of the " + lasers + " lasers, got " + given.length);
        }
        return IntStream.range(0, lasers)
                .mapToDouble(laser -> Checks.between(
                        "each of firingTimes, which are seconds within the update interval,",
                        given[laser % given.length],
                        0,
                        settings.interval))
                .toArray();
    }

    /** With its vehicle at the origin. */
    public LidarFrame scan() {
        return scan(Pose.ORIGIN);
    }

    /** With its vehicle standing at this pose, at time 0. */
    public LidarFrame scan(Pose vehicle) {
        return scan(Trajectory.still(vehicle), 0);
    }

    /** The turn that starts at this time, with its vehicle on a trajectory. */
    public LidarFrame scan(Trajectory vehicle, double time) {
        return keep(scan(simulation, Traffic.alone(vehicle), detector(), time));
    }

    /** The turn that starts at the scenario's time. Between two updates, the frame is empty and not valid. */
    public LidarFrame scan(Scenario scenario) {
        return scan(scenario, scenario.getTime());
    }

    public LidarFrame scan(Scenario scenario, double time) {
        return keep(scan(simulation, scenario.traffic(host, seesHost), detector(), time));
    }

    private LidarFrame keep(LidarFrame frame) {
        last = frame.isValid() ? frame : last;
        return frame;
    }

    private LidarFrame scan(Simulation in, Traffic traffic, Detector measuring, double time) {
        double updates = Checks.finite("time", time) / interval;
        boolean valid = Math.abs(updates - Math.rint(updates)) <= TIME_SLACK + 4 * Math.ulp(updates);
        ScanPlan plan = plan(traffic, measuring, time);
        PointCloud points = valid ? in.keep(plan).cloud() : PointCloud.EMPTY;
        return new LidarFrame(this, plan, in.getScene().snapshot(), traffic, points, valid);
    }

    private ScanPlan plan(Traffic traffic, Detector measuring, double time) {
        Trajectory sensor = traffic.vehicle().carrying(detector.mount());
        return new ScanPlan(
                Stations.one(sensor.at(time)).asPath(),
                outline,
                Reach.upTo(range),
                Sight.ALL,
                measuring,
                Recording.PLAIN,
                0,
                CONTROLS.ofModel(getModel()),
                new Spin(firing, sensor, time, distortion, traffic.movers()));
    }

    /** The frames of so many seconds, from the first update at or after the scenario's time. Its clock stays as it is. */
    public Sequence record(Scenario scenario, double seconds) {
        return record(scenario.traffic(host, seesHost), scenario.getTime(), seconds);
    }

    /** The same along a trajectory, from time 0 or from its first waypoint. */
    public Sequence record(Trajectory vehicle, double seconds) {
        return record(
                Traffic.alone(Checks.given("what a lidar records from", vehicle)),
                vehicle instanceof Waypoints path ? path.getStartTime() : 0,
                seconds);
    }

    private Sequence record(Traffic traffic, double from, double seconds) {
        double first = Math.ceil(from / interval - TIME_SLACK) + 0.0;
        double count = Math.ceil(Checks.positive("the number of seconds", seconds) / interval - TIME_SLACK);
        Detector asItIsNow = detector();
        return new Sequence(
                simulation,
                (int) Checks.between("the number of frames", count, 0, 1e7),
                (in, number) -> scan(in, traffic, asItIsNow, (first + number) * interval));
    }

    /** Its last frame, in the world; before any, its vehicle stands at the origin. */
    @Override
    public PointCloud asItStands() {
        Traffic parked = Traffic.alone(Trajectory.still(Pose.ORIGIN));
        return (last != null
                        ? last
                        : new LidarFrame(
                                this,
                                plan(parked, detector(), 0),
                                simulation.getScene().snapshot(),
                                parked,
                                PointCloud.EMPTY,
                                true))
                .toWorld();
    }

    public int getId() {
        return id;
    }

    /** Empty for a custom lidar. */
    @Internal
    public Optional<LidarModel> model() {
        return Optional.ofNullable(model);
    }

    /** The model's name, or "custom". */
    public String getModel() {
        return model == null ? "custom" : model.getName();
    }

    public Calibration getCalibration() {
        return calibration;
    }

    @Internal
    public Firing firing() {
        return firing;
    }

    public int getRowCount() {
        return firing.rows();
    }

    public int getColumnCount() {
        return firing.columns();
    }

    /** By row, from the top down. */
    public double[] getElevations() {
        return IntStream.range(0, getRowCount())
                .mapToDouble(row -> firing.beam(row).elevationRad())
                .toArray();
    }

    public double getUpdateInterval() {
        return interval;
    }

    public double getRange() {
        return range;
    }

    public Pose getMount() {
        return detector.mount().copy();
    }

    @Override
    public String toString() {
        return "Lidar " + id + ": " + getModel() + ", " + getRowCount() + " x " + getColumnCount() + " rays every "
                + Words.number(interval) + " s, range " + Words.number(range) + " m"
                + (distortion ? ", with motion distortion" : "");
    }
}
