package org.scanwright.helios;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Words;
import org.scanwright.physics.internal.Draws;
import org.scanwright.survey.Attitude;
import org.scanwright.survey.Leg;
import org.scanwright.survey.LegSetting;
import org.scanwright.survey.Track;

/** Reads a survey's legs. */
final class Legs {
    private static final int DEEPEST_TEMPLATE = 20;
    private static final Map<String, LegSetting> SETTINGS = Map.ofEntries(
            Map.entry("pulseFreq_hz", LegSetting.PULSE_RATE),
            Map.entry("scanFreq_hz", LegSetting.SCAN_RATE),
            Map.entry("scanAngle_deg", LegSetting.SCAN_ANGLE),
            Map.entry("verticalAngleMin_deg", LegSetting.LOWEST_ANGLE),
            Map.entry("verticalAngleMax_deg", LegSetting.HIGHEST_ANGLE),
            Map.entry("verticalResolution_deg", LegSetting.VERTICAL_STEP),
            Map.entry("horizontalResolution_deg", LegSetting.HORIZONTAL_STEP),
            Map.entry("headRotateStart_deg", LegSetting.HEAD_START),
            Map.entry("headRotateStop_deg", LegSetting.HEAD_STOP),
            Map.entry("headRotatePerSec_deg", LegSetting.HEAD_SPEED),
            Map.entry("opticsWarmupPhase_s", LegSetting.WARM_UP),
            Map.entry("beamDivergence_rad", LegSetting.DIVERGENCE),
            Map.entry("trajectoryTimeInterval_s", LegSetting.TRAJECTORY_INTERVAL));
    private static final List<LegSetting> UNSET_BY_ZERO = List.of(
            LegSetting.SCAN_ANGLE,
            LegSetting.VERTICAL_STEP,
            LegSetting.HORIZONTAL_STEP,
            LegSetting.TRAJECTORY_INTERVAL);
    private static final String SCANNER_ATTRIBUTES =
            "template active " + String.join(" ", new TreeSet<>(SETTINGS.keySet()));
    private static final String PLATFORM_ATTRIBUTES =
            "template x y z onGround movePerSec_m stopAndTurn smoothTurn slowdownEnabled yawAtDeparture_deg "
                    + Trajectories.ATTRIBUTES;

    private final Element survey;
    private final Assets assets;
    private final Ground ground;
    private final Draws draws;
    private final List<Element> elements;
    private final List<Leg> legs = new ArrayList<>();
    private final Trajectories trajectories;

    Legs(Element survey, Assets assets, Ground ground, long seed) {
        this.survey = survey;
        this.assets = assets;
        this.ground = ground;
        draws = new Draws(seed, 0);
        elements = survey.children("leg");
        trajectories = new Trajectories(
                survey,
                IntStream.range(0, elements.size())
                        .mapToObj(this::platformSettings)
                        .toList(),
                assets);
    }

    List<Leg> read(Platform platform) {
        if (elements.isEmpty()) {
            throw survey.fault("has no <leg>");
        }
        elements.forEach(leg -> leg.expect("stripId maxDuration_s", "platformSettings scannerSettings"));
        boolean travels = !platform.type().matches("static|interpolated") && elements.size() > 1;
        // The last waypoint of a journey is only its end.
        for (int number = 0; number < elements.size() - (travels ? 1 : 0); number++) {
            legs.add(Leg.naming(number, () -> next(platform, travels)));
        }
        return legs;
    }

    private Leg next(Platform platform, boolean travels) {
        int number = legs.size();
        Element leg = elements.get(number);
        Element scanner = settings(leg, "scannerSettings", SCANNER_ATTRIBUTES);
        Element moves = platformSettings(number);
        Map<LegSetting, Double> settings = figures(leg, scanner);
        boolean active = scanner.flag("active", true);
        boolean interpolated = platform.type().equals("interpolated");
        if (!interpolated && moves.has("trajectory")) {
            throw moves.fault("has a trajectory, which needs platform=\"interpolated\" in the <survey>");
        }
        Track track = interpolated && (active || moves.has("trajectory"))
                ? trajectories.track(moves)
                : travels ? travel(number, moves) : standing(waypoint(number));
        boolean turns = !Objects.equals(settings.get(LegSetting.HEAD_START), settings.get(LegSetting.HEAD_STOP));
        if (travels && active && track.seconds() == 0 && !turns && !settings.containsKey(LegSetting.DURATION)) {
            leg.warn("starts where the next leg does, so leg " + number + " fires no pulse");
            active = false;
        }
        String strip = leg.text("stripId", "").strip();
        return new Leg(
                track,
                settings,
                active,
                null,
                strip.isEmpty() ? null : strip,
                interpolated && trajectories.keepsTime() && track.seconds() > 0);
    }

    private static Map<LegSetting, Double> figures(Element leg, Element scanner) {
        Map<LegSetting, Double> settings = new HashMap<>(Map.of(LegSetting.HEAD_START, 0.0, LegSetting.HEAD_STOP, 0.0));
        SETTINGS.forEach((attribute, setting) -> {
            double value = attribute.endsWith("_deg") ? scanner.angle(attribute, 0) : scanner.number(attribute, 0);
            if (scanner.has(attribute) && (value != 0 || !UNSET_BY_ZERO.contains(setting))) {
                settings.put(setting, value);
            }
        });
        if (scanner.number("verticalAngleMin_deg", 1) == 0 && scanner.number("verticalAngleMax_deg", 1) == 0) {
            settings.keySet().removeAll(List.of(LegSetting.LOWEST_ANGLE, LegSetting.HIGHEST_ANGLE));
        }
        if (leg.number("maxDuration_s", 0) > 0) {
            settings.put(LegSetting.DURATION, leg.number("maxDuration_s", 0));
        }
        return settings;
    }

    private Element platformSettings(int number) {
        return settings(elements.get(number), "platformSettings", PLATFORM_ATTRIBUTES);
    }

    /** With its template, and that one's. */
    private Element settings(Element leg, String kind, String attributes) {
        Element last = leg.childOrBlank(kind).expect(attributes, "");
        Element merged = last;
        for (int depth = 0; last.has("template"); depth++) {
            if (depth == DEEPEST_TEMPLATE) {
                throw last.fault("is its own template, or has more than " + DEEPEST_TEMPLATE + " behind it");
            }
            last = assets.followOrRefuse(last, "template", kind).expect(attributes, "");
            merged = merged.over(last);
        }
        return merged;
    }

    private static Track standing(Vector3dc at) {
        return new Track(new double[] {0, at.x(), at.y(), at.z(), 0, 0, 0}, Attitude.NAVIGATION);
    }

    /** After a leg that its duration cut short, the platform goes on from where it got to. */
    private Track travel(int number, Element moves) {
        Leg before = number == 0 ? null : legs.get(number - 1);
        double stopped = before == null ? 0 : before.get(LegSetting.DURATION, Double.POSITIVE_INFINITY);
        Vector3dc from = before != null && stopped < before.track().end()
                ? before.track().positionAt(stopped)
                : waypoint(number);
        return Track.straight(
                from,
                waypoint(number + 1),
                moves.number("movePerSec_m", 70),
                before == null ? 0 : before.track().yawAt(0));
    }

    private Vector3d waypoint(int number) {
        Element moves = platformSettings(number);
        Vector3d at = moves.vector();
        if (moves.flag("onGround", false)) {
            OptionalDouble height = ground.heightAt(at.x, at.y);
            if (height.isEmpty()) {
                moves.warn("is to be onGround, but the scene has no ground there, so it keeps z = " + Words.number(at.z)
                        + ". " + Ground.ADVICE);
            }
            at.z = height.orElse(at.z);
        }
        for (int axis = 0; axis < 3 && survey.flag("legRandomOffset", false); axis++) {
            double normal = draws.gaussian(3L * number + axis, Draws.Purpose.WAYPOINT);
            at.setComponent(
                    axis,
                    at.get(axis)
                            + survey.number("legRandomOffsetMean", 0)
                            + survey.number("legRandomOffsetStdev", 0.1) * normal);
        }
        return at;
    }
}
