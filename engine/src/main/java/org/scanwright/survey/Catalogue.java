package org.scanwright.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.scanwright.base.Checks;
import org.scanwright.base.Words;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.RangeError;

/** The built-in scanners and platforms. The scanners' figures are those of HELIOS++'s catalogue. */
public final class Catalogue {
    public static final List<String> PLATFORMS = List.of("tripod", "car", "drone", "aircraft");

    private static final double RIGHT_ANGLE = Math.PI / 2;

    /** One line of a data sheet, in its units. */
    private record Sheet(
            String name,
            double accuracyMm,
            double divergenceMrad,
            double kilohertz,
            double pulseNs,
            double wavelengthNm,
            double minRange,
            int maxReturns) {
        Channel channel(Deflector deflector) {
            PulseSettings pulse = PulseSettings.USUAL
                    .with(PulseSetting.DIVERGENCE, divergenceMrad / 1e3)
                    .with(PulseSetting.PULSE_LENGTH, pulseNs / 1e9)
                    .with(PulseSetting.WAVELENGTH, wavelengthNm / 1e9)
                    .with(PulseSetting.MIN_RANGE, minRange)
                    .with(PulseSetting.MAX_RETURNS, maxReturns);
            return new Channel(Pose.ORIGIN, deflector, pulse, RangeError.of(accuracyMm / 1e3));
        }

        Device with(Deflector deflector, double headDegreesPerSecond) {
            return new Device(name, List.of(channel(deflector)), 1e3 * kilohertz, Math.toRadians(headDegreesPerSecond));
        }

        Device spinning(DoubleStream elevationsDeg, double maxRange, int quality, double turnsPerSecond) {
            Channel level = channel(Deflector.FIXED);
            Channel ranged = level.with(
                    level.pulse().with(PulseSetting.MAX_RANGE, maxRange).with(PulseSetting.QUALITY, quality));
            return new Device(
                    name,
                    fan(ranged, elevationsDeg.map(Math::toRadians).toArray()),
                    1e3 * kilohertz,
                    2 * Math.PI * turnsPerSecond);
        }
    }

    private static final List<Device> SCANNERS = List.of(
            new Sheet("riegl_vz400", 5, 0.3, 100, 5, 1064, 1.5, 15).with(polygon(120, 50, 3, 120), 60),
            new Sheet("riegl_vz2000i", 5, 0.27, 50, 5, 1064, 1.5, 15).with(polygon(120, 50, 3, 240), 150),
            new Sheet("riegl_vux-1uav", 10, 0.5, 50, 4, 1064, 3, 15).with(polygon(180, 165, 10, 200), 0),
            new Sheet("riegl_vux-1ha22", 5, 0.5, 300, 4, 1064, 1, 15).with(polygon(180, 180, 10, 250), 0),
            new Sheet("riegl_lms-q780", 20, 0.25, 100, 4, 1064, 50, 15).with(polygon(45, 30, 10, 200), 0),
            new Sheet("riegl_vq-880g", 25, 0.7, 200, 2, 532, 10, 9)
                    .with(new ConicMirror(Math.toRadians(20), new ScanRates(30, 80)), 0),
            new Sheet("leica_als50-ii", 50, 0.22, 20, 10, 1064, 200, 4).with(oscillating(37.5, 1e6, 90), 0),
            new Sheet("optech_galaxy", 30, 0.354, 35, 8, 1064, 150, 8).with(oscillating(30, 2000, 120), 0),
            new Sheet("livox_mid-70", 20, 0.89, 100, 4, 905, 2, 2).with(livoxPrisms(), 0),
            new Sheet("vlp16", 30, 0.7, 18.75, 5, 905, 0.09144, 2)
                    .spinning(
                            IntStream.range(0, 16).mapToDouble(laser -> laser % 2 == 0 ? laser - 15 : laser),
                            100,
                            3,
                            20),
            new Sheet("velodyne_hdl-64e", 20, 3.4, 20.833, 5, 905, 0.9144, 1)
                    .spinning(IntStream.range(0, 64).mapToDouble(laser -> -24.8 + 26.8 * laser / 63), 120, 1, 15));

    private Catalogue() {}

    private static Deflector polygon(double facetDeg, double usableDeg, double leastRate, double mostRate) {
        return new PolygonMirror(
                Math.toRadians(facetDeg), Math.toRadians(usableDeg), new ScanRates(leastRate, mostRate));
    }

    private static Deflector oscillating(double widestDeg, double productDeg, double mostRate) {
        return new OscillatingMirror(Math.toRadians(widestDeg), Math.toRadians(productDeg), new ScanRates(0, mostRate));
    }

    private static Deflector livoxPrisms() {
        double wedge = Math.toRadians(29.7);
        double index = 1.5095;
        return new RisleyPrisms(
                List.of(
                        new RisleyPrisms.Prism(-wedge, -4664 / 60.0, index),
                        new RisleyPrisms.Prism(wedge, 7294 / 60.0, index)),
                1,
                new Vector3d(1, 0, 0));
    }

    /** A copy of a channel for each elevation. */
    public static List<Channel> fan(Channel channel, double[] elevationsRad) {
        return Arrays.stream(elevationsRad)
                .mapToObj(up -> channel.with(new Pose(channel.emitter().position(), Basis.turned(0, -up, 0))))
                .toList();
    }

    public static List<String> scannerNames() {
        return SCANNERS.stream().map(Device::name).toList();
    }

    /** The maker's name, case and punctuation may be left out: 'VZ-400' is riegl_vz400. */
    public static Device scanner(String name) {
        return SCANNERS.stream()
                .filter(device -> plain(device.name()).equals(plain(name))
                        || plain(device.name().replaceFirst(".*_", "")).equals(plain(name)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the catalogue has no scanner '" + name + "'. " + Words.suggestion(name, scannerNames())));
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    /** On a vehicle the scanner sweeps across the way, whether its mirror does that or its head. */
    public static Pose mount(String platform, Device device) {
        double across = device.spins() ? 0 : RIGHT_ANGLE;
        return switch (Checks.oneOf("the platform", platform, PLATFORMS)) {
            case "tripod" -> new Pose(new Point3d(0, 0, 1.5), Basis.WORLD);
            case "car" -> new Pose(new Point3d(0, 0, 2.4), Basis.turned(0, 0, across));
            default -> new Pose(new Point3d(), Basis.turned(0, RIGHT_ANGLE, across));
        };
    }

    /** In metres a second; 0 for the tripod. */
    public static double usualSpeed(String platform) {
        return switch (Checks.oneOf("the platform", platform, PLATFORMS)) {
            case "car" -> 10;
            case "drone" -> 5;
            case "aircraft" -> 50;
            default -> 0;
        };
    }
}
