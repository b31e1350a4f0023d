package org.scanwright.instrument;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.physics.Weather;
import org.scanwright.scan.ScanPattern;

/** What a {@link Lidar} is made from. Each setter refuses a bad value at once. */
public final class LidarSettings {
    public static final Pose USUAL_MOUNT = new Pose(new Point3d(1.5, 0, 1.6), Basis.WORLD);
    public static final double USUAL_ELEVATION_RAD = Math.toRadians(20);
    public static final double USUAL_ELEVATION_STEP_RAD = Math.toRadians(1.25);

    static final double CLEAR_VISIBILITY_M = 1000;

    final @Nullable LidarModel model;
    Calibration calibration;
    int id = 1;
    double interval = 0.1;
    Pose mount = USUAL_MOUNT;
    double range = 120;
    double rightRad = -Math.PI;
    double leftRad = Math.PI;
    double stepRad = Math.toRadians(0.16);
    double accuracy = 0.002;
    double fog = CLEAR_VISIBILITY_M;
    double rain;

    @Nullable
    Boolean distortion;

    @Nullable
    ScanPattern pattern;

    double pulseRate = Double.NaN;
    double @Nullable [] firingTimes;
    int host;
    boolean seesHost;

    /** Without a model, it has 33 lasers from -20 to 20 degrees. */
    public LidarSettings(@Nullable LidarModel model) {
        this.model = model;
        calibration = model != null
                ? model.calibration()
                : Calibration.evenly(-USUAL_ELEVATION_RAD, USUAL_ELEVATION_RAD, USUAL_ELEVATION_STEP_RAD);
    }

    public LidarSettings calibration(Calibration lasers) {
        int count = (int) Checks.between("the number of lasers", lasers.lasers().size(), 1, Lidar.MOST_LASERS);
        if (model != null && count != calibration.lasers().size()) {
            throw new IllegalArgumentException("a " + model.getName() + " has "
                    + calibration.lasers().size() + " lasers, and this calibration has " + count);
        }
        calibration = lasers;
        return this;
    }

    public LidarSettings id(int sensorId) {
        id = Checks.positive("id", sensorId);
        return this;
    }

    /** The time of one turn, in seconds. */
    public LidarSettings updateInterval(double seconds) {
        interval = Checks.between("updateInterval", seconds, 1e-4, 1e4);
        return this;
    }

    /** The sensor's pose on its vehicle. */
    public LidarSettings mount(Pose pose) {
        mount = pose.copy();
        return this;
    }

    public LidarSettings range(double metres) {
        range = Checks.length("range", metres);
        return this;
    }

    /** To the left of the sensor's x. */
    public LidarSettings azimuthLimits(double lowRad, double highRad) {
        if (!(lowRad <= highRad && highRad - lowRad <= 2 * Math.PI * (1 + 1e-6) && Math.abs(lowRad) <= 2 * Math.PI)) {
            throw new IllegalArgumentException(
                    "azimuthLimits must be [right, left] in radians, in order and at most a full turn apart, such as [-60.deg, 60.deg]; got ["
                            + Wording.number(lowRad) + ", " + Wording.number(highRad) + "]");
        }
        rightRad = lowRad;
        leftRad = highRad;
        return this;
    }

    public LidarSettings azimuthResolution(double radians) {
        stepRad = Checks.between("azimuthResolution, in radians,", radians, 1e-5, 2 * Math.PI);
        return this;
    }

    /** The deviation of a Gaussian error on each range; 0 for none. */
    public LidarSettings accuracy(double metres) {
        accuracy = Checks.between("accuracy", metres, 0, Checks.LARGEST_COORDINATE);
        return this;
    }

    public LidarSettings fog(double visibilityM) {
        if (!(visibilityM > 0 && visibilityM <= CLEAR_VISIBILITY_M)) {
            throw new IllegalArgumentException(
                    "fog is the visibility in metres, and must be above 0 and at most 1000, which is clear air; got "
                            + Wording.number(visibilityM));
        }
        fog = visibilityM;
        return this;
    }

    public LidarSettings rain(double mmPerHour) {
        rain = new Weather(Double.POSITIVE_INFINITY, mmPerHour).rain();
        return this;
    }

    /** One beam that follows a pattern, in place of a turning head. Its frames are distorted unless that is switched off. */
    public LidarSettings pattern(ScanPattern directions) {
        if (model != null) {
            throw new IllegalArgumentException(
                    "a " + model.getName() + " takes no pattern, since its lasers are fixed");
        }
        pattern = Checks.given("pattern", directions);
        calibration = Calibration.ofElevations(new double[] {0});
        return this;
    }

    /** Pulses a second along a pattern. */
    public LidarSettings pulseRate(double hertz) {
        pulseRate = Checks.between("pulseRate", Checks.positive("pulseRate", hertz), 0, 1e10);
        return this;
    }

    /** Fog if there is any, and else rain. */
    Weather weather() {
        return fog < CLEAR_VISIBILITY_M ? new Weather(fog, 0, true) : new Weather(Double.POSITIVE_INFINITY, rain, true);
    }

    public LidarSettings distortion(boolean on) {
        distortion = on;
        return this;
    }

    /** When the lasers fire, in seconds from their column's time: one time for all, or one for each by its number. */
    public LidarSettings firingTimes(double... seconds) {
        Arrays.stream(seconds).forEach(time -> Checks.between("each of firingTimes, in seconds,", time, 0, 1e4));
        firingTimes = seconds.clone();
        return this;
    }

    /** The id of the actor that carries it, in place of the scenario's host. */
    public LidarSettings host(int actorId) {
        host = Checks.positive("host", actorId);
        return this;
    }

    public LidarSettings seeHost(boolean sees) {
        seesHost = sees;
        return this;
    }
}
