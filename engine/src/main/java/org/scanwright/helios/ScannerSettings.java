package org.scanwright.helios;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.scanwright.survey.Deflector;
import org.scanwright.survey.Device;
import org.scanwright.survey.LegSetting;
import org.scanwright.survey.OscillatingMirror;
import org.scanwright.survey.PolygonMirror;

/** What a leg asks of its scanner. */
final class ScannerSettings {
    static final String DURATION = "maxDuration_s";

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
            LegSetting.PULSE_RATE,
            LegSetting.SCAN_ANGLE,
            LegSetting.VERTICAL_STEP,
            LegSetting.HORIZONTAL_STEP,
            LegSetting.TRAJECTORY_INTERVAL);

    static final String ATTRIBUTES =
            "template active " + DURATION + " " + String.join(" ", new TreeSet<>(SETTINGS.keySet()));

    final boolean active;
    final Map<LegSetting, Double> figures = new EnumMap<>(LegSetting.class);
    private final Device device;

    /** {@code scanner} is the leg's scannerSettings, over their templates. */
    ScannerSettings(Element leg, Element scanner, Device device) {
        this.device = device;
        active = scanner.flag("active", true);
        scanner.warnIfSpeltAs("active", "False|FALSE", "Write false");
        scanner.warnIfSpeltAs("pulseFreq_hz", Detectors.NOT_DIGITS_ALONE, "Write digits alone");
        figures.putAll(Map.of(LegSetting.HEAD_START, 0.0, LegSetting.HEAD_STOP, 0.0));
        new TreeSet<>(SETTINGS.keySet())
                .forEach(attribute -> scanner.figure(attribute).ifPresent(value -> put(attribute, value)));
        if (active && scanner.number("pulseFreq_hz", 1) == 0) {
            scanner.warnOnce("has a pulseFreq_hz of 0. As in HELIOS++, the scanner's first rate is used");
        }
        readLimits(scanner);
        leg.alsoFromChild(DURATION)
                .over(scanner)
                .figure(DURATION)
                .filter(seconds -> seconds > 0)
                .ifPresent(seconds -> figures.put(LegSetting.DURATION, seconds));
    }

    private void put(String attribute, double value) {
        LegSetting setting = Objects.requireNonNull(SETTINGS.get(attribute));
        if (value != 0 || !UNSET_BY_ZERO.contains(setting)) {
            figures.put(setting, attribute.endsWith("_deg") ? Math.toRadians(value) : value);
        }
    }

    private void readLimits(Element scanner) {
        Double lowest = figures.get(LegSetting.LOWEST_ANGLE);
        Double highest = figures.get(LegSetting.HIGHEST_ANGLE);
        if (lowest == null || highest == null) {
            return;
        }
        Deflector deflector = device.channels().get(0).deflector();
        boolean unset = lowest == 0 && highest == 0;
        boolean swing = deflector instanceof OscillatingMirror && !figures.containsKey(LegSetting.SCAN_ANGLE);
        if (unset && active && deflector instanceof PolygonMirror) {
            scanner.warnOnce("has vertical angles from 0 to 0, which count as absent. HELIOS++ would fire no pulse");
        } else if (swing && !unset) {
            scanner.warnOnce("has vertical angles for an oscillating mirror. As in HELIOS++, it swings through their"
                    + " span, but evenly to either side");
            figures.put(LegSetting.SCAN_ANGLE, (highest - lowest) / 2);
        }
        if (unset || swing) {
            figures.keySet().removeAll(List.of(LegSetting.LOWEST_ANGLE, LegSetting.HIGHEST_ANGLE));
        }
    }

    boolean hasDuration() {
        return figures.containsKey(LegSetting.DURATION);
    }

    /** 1 or -1 for the way in which the head turns; 0 if it stands still. */
    double headDirection() {
        boolean stepped = device.channels().get(0).deflector() instanceof PolygonMirror
                && figures.containsKey(LegSetting.HORIZONTAL_STEP);
        return device.mostHeadSpeed() == 0
                ? 0
                : Math.signum(figures.getOrDefault(stepped ? LegSetting.HORIZONTAL_STEP : LegSetting.HEAD_SPEED, 0.0));
    }

    /** True if the leg waits for the head to reach its stop. It may wait for ever, for a head that stands still. */
    boolean waitsForHead() {
        double sweep =
                figures.getOrDefault(LegSetting.HEAD_STOP, 0.0) - figures.getOrDefault(LegSetting.HEAD_START, 0.0);
        return headDirection() < 0 ? sweep < 0 : sweep > 0;
    }
}
