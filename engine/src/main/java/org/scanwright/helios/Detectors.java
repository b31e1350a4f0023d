package org.scanwright.helios;

import java.util.List;
import java.util.stream.Collectors;
import org.scanwright.base.Checks;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.internal.Formula;
import org.scanwright.survey.Channel;

/** Reads the figures of a pulse and its detector from the elements that may hold them. */
final class Detectors {
    static final double WINDOW_WITHOUT_SETTINGS_S = 1e-9;

    /** {@code perUnit} of the attribute's units make one of the setting's. */
    private record Figure(String attribute, PulseSetting setting, double perUnit) {}

    private static final List<Figure> OF_DETECTOR = List.of(
            new Figure("rangeMin_m", PulseSetting.MIN_RANGE, 1),
            new Figure("rangeMax_m", PulseSetting.MAX_RANGE, 1),
            new Figure("receivedEnergyMin_W", PulseSetting.THRESHOLD, 1),
            new Figure("maxNOR", PulseSetting.MAX_RETURNS, 1));
    private static final List<Figure> OF_LASER = List.of(
            new Figure("beamDivergence_rad", PulseSetting.DIVERGENCE, 1),
            new Figure("pulseLength_ns", PulseSetting.PULSE_LENGTH, 1e9),
            new Figure("averagePower_w", PulseSetting.POWER, 1),
            new Figure("wavelength_nm", PulseSetting.WAVELENGTH, 1e9),
            new Figure("receiverDiameter_m", PulseSetting.RECEIVER_DIAMETER, 1),
            new Figure("opticalEfficiency", PulseSetting.EFFICIENCY, 1),
            new Figure("atmosphericVisibility_km", PulseSetting.VISIBILITY, 1e-3));
    private static final List<Figure> OF_WAVEFORM = List.of(
            new Figure("beamSampleQuality", PulseSetting.QUALITY, 1),
            new Figure("binSize_ns", PulseSetting.BIN_SIZE, 1e9),
            new Figure("winSize_ns", PulseSetting.PEAK_WINDOW, 1e9),
            new Figure("maxFullwaveRange_ns", PulseSetting.RECORDING_TIME, 1e9),
            new Figure("sampleSpacing_ns", PulseSetting.BIN_SIZE, 1e9),
            new Figure("peakWindow_ns", PulseSetting.PEAK_WINDOW, 1e9));

    /** Those that a scanner or a channel may have. */
    static final String ATTRIBUTES = names(OF_DETECTOR) + " " + names(OF_LASER) + " accuracy_m beamQualityFactor";

    private Detectors() {}

    private static String names(List<Figure> figures) {
        return figures.stream().map(Figure::attribute).collect(Collectors.joining(" "));
    }

    /** Its files count on one-way delays, and on a beam whose edge lies the whole divergence off the axis. */
    static PulseSettings asInHelios(PulseSettings pulse) {
        return pulse.with(PulseSetting.PASSES, 1).with(PulseSetting.EDGE, 1);
    }

    /** From a scanner, or from a channel over its scanner. */
    static Channel read(Element scanner, boolean multiChannel, Channel channel) {
        PulseSettings pulse = with(OF_LASER, scanner, asInHelios(channel.pulse()));
        PulseSettings focused = scanner.checking(() -> pulse.with(
                PulseSetting.EDGE, 1 / Checks.positive("beamQualityFactor", scanner.number("beamQualityFactor", 1))));
        boolean fixedWindow = multiChannel || scanner.child("FWFSettings").isEmpty();
        return overruled(
                scanner,
                detector(
                        scanner,
                        channel.with(
                                focused.with(PulseSetting.PEAK_WINDOW, fixedWindow ? WINDOW_WITHOUT_SETTINGS_S : 0))));
    }

    /** With what the FWFSettings and detectorSettings in a survey or a scanner say. The first of each kind wins. */
    static Channel overruled(Element parent, Channel channel) {
        Channel result = channel;
        List<Element> children = parent.children();
        for (int i = children.size() - 1; i >= 0; i--) {
            Element child = children.get(i);
            if (child.name.equals("FWFSettings")) {
                result = result.with(with(OF_WAVEFORM, child.expect(names(OF_WAVEFORM), ""), result.pulse()));
            } else if (child.name.equals("detectorSettings")) {
                result =
                        detector(child.expect(names(OF_DETECTOR) + " accuracy_m distanceMeasurementError", ""), result);
            }
        }
        return result;
    }

    private static Channel detector(Element element, Channel channel) {
        double accuracy = element.number("accuracy_m", channel.error().accuracy());
        String scale = element.text("distanceMeasurementError", "");
        RangeError error = element.checking(() -> scale.isBlank()
                ? channel.error().withAccuracy(accuracy)
                : RangeError.of(accuracy, scale, Formula.Dialect.HELIOS));
        return channel.with(error).with(with(OF_DETECTOR, element, channel.pulse()));
    }

    private static PulseSettings with(List<Figure> figures, Element element, PulseSettings start) {
        PulseSettings pulse = start;
        for (Figure figure : figures) {
            if (element.has(figure.attribute)) {
                double value = element.number(figure.attribute, 0) / figure.perUnit;
                boolean unlimited = value == 0 && figure.setting == PulseSetting.MAX_RETURNS;
                try {
                    pulse = pulse.with(figure.setting, unlimited ? PulseSettings.USUAL.get(figure.setting) : value);
                } catch (IllegalArgumentException e) {
                    throw element.fault("cannot have " + figure.attribute + "=\"" + element.text(figure.attribute)
                            + "\": " + e.getMessage());
                }
            }
        }
        return pulse;
    }
}
