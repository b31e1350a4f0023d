package org.scanwright.physics;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scanwright.Internal;
import org.scanwright.base.Settings;
import org.scanwright.base.Wording;

/** A value for each {@link PulseSetting}, and what is to be fitted. Immutable. */
public final class PulseSettings {
    public static final PulseSettings USUAL = new PulseSettings(
            Arrays.stream(PulseSetting.values()).collect(Collectors.toMap(setting -> setting, PulseSetting::usual)),
            Fit.NONE);

    /** What a Gaussian fit to each echo is used for. */
    public enum Fit {
        NONE,
        WIDTH,
        /** The width, and a range finer than one bin. */
        RANGE
    }

    private final Map<PulseSetting, Double> values;
    private final Fit fit;

    private PulseSettings(Map<PulseSetting, Double> values, Fit fit) {
        this.values = values;
        this.fit = fit;
    }

    public PulseSettings with(PulseSetting setting, double value) {
        Map<PulseSetting, Double> changed = new EnumMap<>(values);
        changed.put(setting, setting.checked(value));
        return new PulseSettings(changed, fit);
    }

    public PulseSettings with(Fit other) {
        return new PulseSettings(values, other);
    }

    public double get(PulseSetting setting) {
        return Objects.requireNonNull(values.get(setting));
    }

    /** For a message that says why there were no returns. */
    @Internal
    public String describeLimits() {
        return "the scanner measures from " + Wording.number(get(PulseSetting.MIN_RANGE)) + " to "
                + Wording.number(get(PulseSetting.MAX_RANGE)) + " m, and only echoes of at least "
                + Wording.number(get(PulseSetting.THRESHOLD)) + " nW (minRange, maxRange and threshold)";
    }

    @Internal
    public void describe(Settings settings) {
        settings.put(
                "pulse",
                Arrays.stream(PulseSetting.values())
                        .map(setting -> setting.word() + " " + Settings.text(get(setting)))
                        .collect(Collectors.joining(", ")),
                ", fit",
                fit.name().toLowerCase(Locale.ROOT));
    }

    public Fit fit() {
        return fit;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PulseSettings settings && values.equals(settings.values) && fit == settings.fit;
    }

    @Override
    public int hashCode() {
        return Objects.hash(values, fit);
    }

    @Override
    public String toString() {
        return Arrays.stream(PulseSetting.values())
                        .map(setting -> setting.word() + ": " + Wording.number(get(setting)))
                        .collect(Collectors.joining(", "))
                + ", fit: " + fit.name().toLowerCase(Locale.ROOT);
    }
}
