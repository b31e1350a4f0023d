package org.scanwright.dsl.internal.words;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scanwright.dsl.internal.args.Arguments;
import org.scanwright.dsl.internal.args.Call;
import org.scanwright.dsl.internal.args.Options;
import org.scanwright.instrument.Pulsed;
import org.scanwright.instrument.Ranging;
import org.scanwright.physics.GaussianFit;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.Waveform;
import org.scanwright.survey.Survey;

/** Turns named options into range errors, pulses and fits. */
public final class PulseWords {
    private static final List<PulseSetting> SETTINGS = Arrays.stream(PulseSetting.values())
            .filter(setting -> setting != PulseSetting.EDGE && setting != PulseSetting.PASSES)
            .toList();

    public static final List<String> ERROR_OPTIONS = Options.names("accuracy scale");
    static final List<String> PULSE_OPTIONS = Stream.concat(SETTINGS.stream().map(PulseSetting::word), Stream.of("fit"))
            .toList();
    public static final List<String> TIMED_PULSE_OPTIONS =
            Stream.concat(PULSE_OPTIONS.stream(), Stream.of("pulseRate")).toList();
    public static final List<String> FIT_OPTIONS = Options.names("peaks");

    private PulseWords() {}

    /** Without an accuracy, the instrument keeps its own. */
    public static void setRangeError(Ranging instrument, Map<?, ?> given) {
        instrument.setRangeError(rangeError(
                new Options("setRangeError", ERROR_OPTIONS, false, new Object[] {given}), instrument.getRangeError()));
    }

    static RangeError rangeError(Options options, RangeError before) {
        double accuracy = options.number("accuracy", before.accuracy());
        if (!options.has("scale")) {
            return RangeError.of(accuracy);
        }
        if (accuracy == 0 && !options.has("accuracy")) {
            options.required("accuracy", "0.01");
        }
        Object scale = options.get("scale", "");
        return RangeError.of(
                accuracy,
                scale instanceof Number number
                        ? BigDecimal.valueOf(Arguments.number("scale", number)).toPlainString()
                        : Arguments.text("scale", scale));
    }

    public static void setPulse(Pulsed instrument, Map<?, ?> given) {
        Options options = new Options("setPulse", TIMED_PULSE_OPTIONS, false, new Object[] {given});
        instrument.setPulse(
                pulse(options, instrument.getPulseSettings().orElseGet(instrument::usualPulse)),
                options.number("pulseRate", instrument.getPulseRate()));
    }

    public static void setPulse(Survey survey, Map<?, ?> given) {
        Options options = new Options("setPulse", PULSE_OPTIONS, false, new Object[] {given});
        survey.changePulse(before -> pulse(options, before));
    }

    static PulseSettings pulse(Options options, PulseSettings before) {
        PulseSettings pulse = before;
        for (PulseSetting setting : SETTINGS) {
            pulse = options.has(setting.word()) ? pulse.with(setting, options.number(setting.word(), 0)) : pulse;
        }
        if (!options.has("fit")) {
            return pulse;
        }
        String fit = options.get("fit", "") instanceof Boolean wanted
                ? (wanted ? "width" : "none")
                : options.choice("fit", "width", "range", "none");
        return pulse.with(PulseSettings.Fit.valueOf(fit.toUpperCase(Locale.ROOT)));
    }

    public static GaussianFit fit(Object[] arguments) {
        Call call = new Call("fitGaussian", FIT_OPTIONS, arguments);
        List<@Nullable Object> things = call.things;
        if (things.size() == 1 && things.get(0) instanceof Waveform) {
            throw new IllegalArgumentException(
                    "a waveform has its own fits: waveform.fits. For another, write: fitGaussian waveform.ranges, waveform.samples");
        }
        if (things.isEmpty() || things.size() > 2) {
            throw new IllegalArgumentException(
                    "fitGaussian needs a list of samples, or lists of x and y. Write: fitGaussian xs, ys");
        }
        double[] y = Arguments.numberList("the samples", things.get(things.size() - 1));
        double[] x = things.size() == 2
                ? Arguments.numberList("x", things.get(0))
                : IntStream.range(0, y.length).asDoubleStream().toArray();
        return GaussianFit.of(x, y, call.options.whole("peaks", 1));
    }
}
