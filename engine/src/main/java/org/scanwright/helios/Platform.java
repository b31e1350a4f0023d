package org.scanwright.helios;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.scanwright.base.Checks;
import org.scanwright.geometry.Pose;
import org.scanwright.survey.PoseNoise;

/**
 * A platform of HELIOS++.
 *
 * @param element empty if it is built in
 */
record Platform(String type, Pose mount, Optional<Element> element) {
    static final String NOISES =
            "positionXNoise positionYNoise positionZNoise attitudeXNoise attitudeYNoise attitudeZNoise";
    private static final String STEERING =
            "drag engine_max_force speedup_magnitude slowdown_magnitude slowdown_distance base_pitch_deg roll_speed_deg pitch_speed_deg yaw_speed_deg roll_offset_deg pitch_offset_deg";

    /** The one that a survey names, with the survey's own mount if it has one. */
    static Platform of(Element survey, Assets assets) {
        Platform platform;
        if (survey.text("platform").equals("interpolated")) {
            Platform base = survey.has("basePlatform")
                    ? named(survey, "basePlatform", assets)
                    : new Platform("", Pose.ORIGIN, Optional.empty());
            platform = new Platform("interpolated", base.mount, base.element);
        } else {
            platform = named(survey, "platform", assets);
        }
        if (platform.type.matches("multicopter|groundvehicle")) {
            survey.warn(
                    "has a " + platform.type
                            + ". It moves level and straight at its speed, without HELIOS++'s speeding up, tilting and turning");
        }
        return new Platform(
                platform.type, survey.child("scannerMount").map(Frames::pose).orElse(platform.mount), platform.element);
    }

    private static Platform named(Element survey, String attribute, Assets assets) {
        return assets.follow(survey, attribute, "platform")
                .map(Platform::read)
                .orElseGet(() -> BuiltIn.platform(survey, attribute));
    }

    private static Platform read(Element element) {
        element.expect("type " + STEERING, "scannerMount " + NOISES);
        String type = element.checking(() -> Checks.oneOf(
                "type",
                element.text("type", "static"),
                List.of("static", "linearpath", "multicopter", "groundvehicle")));
        return new Platform(type, Frames.pose(element.childOrBlank("scannerMount")), Optional.of(element));
    }

    /** The survey's noise elements win over the platform's. */
    PoseNoise noise(Element survey) {
        Element both = element.map(survey::over).orElse(survey);
        List<PoseNoise.Jitter> all = Arrays.stream(NOISES.split(" "))
                .map(name -> both.child(name).map(Platform::jitter).orElse(PoseNoise.Jitter.NONE))
                .toList();
        // Their turn about the right is ours about the left, reversed.
        PoseNoise.Jitter right = all.get(3);
        PoseNoise.Jitter left =
                new PoseNoise.Jitter(-right.mean(), right.deviation(), -right.most(), -right.least(), right.lifespan());
        return new PoseNoise(all.subList(0, 3), List.of(all.get(4), left, all.get(5)), true);
    }

    private static PoseNoise.Jitter jitter(Element noise) {
        noise.checking(() -> Checks.oneOf("type", noise.text("type", "NORMAL"), List.of("NORMAL")));
        noise.expect("type mean stdev clipEnabled clipMin clipMax fixedLifespan", "");
        boolean clips = noise.flag("clipEnabled", false);
        return noise.checking(() -> new PoseNoise.Jitter(
                noise.number("mean", 0),
                noise.number("stdev", 1),
                clips ? noise.number("clipMin", 0) : Double.NEGATIVE_INFINITY,
                clips ? noise.number("clipMax", 1) : Double.POSITIVE_INFINITY,
                noise.whole("fixedLifespan", 1)));
    }
}
