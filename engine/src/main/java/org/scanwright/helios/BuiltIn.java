package org.scanwright.helios;

import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Words;
import org.scanwright.geometry.Pose;
import org.scanwright.physics.PulseSetting;
import org.scanwright.survey.Catalogue;
import org.scanwright.survey.Device;

/** What serves for an id whose catalogue file is absent: the built-in entry, held as HELIOS++'s catalogue holds it. */
final class BuiltIn {
    private static final Map<String, Platform> PLATFORMS = new TreeMap<>(Map.ofEntries(
            platform("sr22", "linearpath", new Vector3d(0, 0, 0.7), -90, 0, 90),
            platform("quadcopter", "multicopter", new Vector3d(0, 0, 0.2), 180, 0, 180),
            platform("copter_linearpath", "linearpath", new Vector3d(0, 0, 0.2), 175, 0, 0),
            platform("tractor", "groundvehicle", new Vector3d(0, 1, 4), 0, -30, 90),
            platform("tractor_leftside", "groundvehicle", new Vector3d(0, 0.8, 4), 0, -35, 0),
            platform("vehicle_linearpath", "linearpath", new Vector3d(0, 0, 2.4), 0, 0, 90),
            platform("vmx-450-car-left", "linearpath", new Vector3d(-0.18, -2.2, 2.2), 40, 0, 150),
            platform("vmx-450-car-right", "linearpath", new Vector3d(0.18, -2.2, 2.2), 40, 0, 210),
            platform("vmq-1ha-car-0", "linearpath", new Vector3d(0, -1.15, 2.2), 45, 0, 0),
            platform("simple_linearpath", "linearpath", new Vector3d(), 0, 0, 0),
            platform("tripod", "static", new Vector3d(0, 0, 1.5), 0, 0, 0),
            platform("tripod_down", "static", new Vector3d(0, 0, 1.5), -90, 0, 0)));

    private BuiltIn() {}

    private static Map.Entry<String, Platform> platform(
            String id, String type, Vector3dc offset, double x, double y, double z) {
        return Map.entry(id, new Platform(type, Frames.own(offset, Frames.rotation(x, y, z)), Optional.empty()));
    }

    static Platform platform(Element survey, String attribute) {
        return Objects.requireNonNull(PLATFORMS.get(id(survey, attribute, PLATFORMS.keySet())));
    }

    static Device scanner(Element survey) {
        String id = id(survey, "scanner", Catalogue.scannerNames());
        boolean airborne = Assets.fileOf(survey.text("scanner")).endsWith("als.xml");
        Matrix3d lying = Frames.rotation(90, 0, 90);
        Pose housing = switch (id) {
            case "riegl_vz400", "riegl_vz2000i" -> Frames.own(new Vector3d(0, 0, 0.2), new Matrix3d());
            case "riegl_vux-1uav" -> Frames.own(new Vector3d(0, 0.085, 0.06), lying);
            case "riegl_vux-1ha22" -> Frames.own(new Vector3d(0, 0.015, 0), lying);
            case "riegl_vq-880g" -> Frames.own(new Vector3d(0, 0, -0.286), new Matrix3d());
            case "livox_mid-70" -> Frames.own(new Vector3d(), airborne ? lying : new Matrix3d());
            default -> Pose.ORIGIN;
        };
        double window = id.startsWith("riegl_vz") ? 0 : Detectors.WINDOW_WITHOUT_SETTINGS_S;
        return Catalogue.scanner(id)
                .withEach(channel -> channel.with(housing.toWorld(channel.emitter()))
                        .with(Detectors.asInHelios(channel.pulse()).with(PulseSetting.PEAK_WINDOW, window)));
    }

    private static String id(Element survey, String attribute, Collection<String> known) {
        String reference = survey.text(attribute);
        String id = Assets.idOf(reference);
        if (!known.contains(id)) {
            throw survey.fault(Assets.absence(Assets.fileOf(reference)) + ". Nor is '" + id + "' built in. "
                    + Words.suggestion(id, known));
        }
        return id;
    }
}
