package org.scanwright.survey;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.Internal;
import org.scanwright.geometry.Pose;

/**
 * One station or stretch of a survey. It ends when its platform has arrived and its head has turned.
 *
 * @param active false if the scanner rests
 * @param mount null for the survey's
 * @param strip legs that share one are written to one file
 * @param keepsTime true if its points get the track's times, and not those of the survey's clock
 */
public record Leg(
        Track track,
        Map<LegSetting, Double> settings,
        boolean active,
        @Nullable Pose mount,
        @Nullable String strip,
        boolean keepsTime) {
    public Leg {
        settings = Map.copyOf(settings);
        if (strip != null && !strip.matches("[\\p{L}\\p{N}_. +-]{1,100}")) {
            throw new IllegalArgumentException(
                    "a strip's name becomes part of a file's name, so it may hold only letters, digits, blanks and _ . + -, got '"
                            + strip + "'");
        }
    }

    public Leg(Track track, Map<LegSetting, Double> settings) {
        this(track, settings, true, null, null, false);
    }

    public boolean has(LegSetting setting) {
        return settings.containsKey(setting);
    }

    public double get(LegSetting setting, double otherwise) {
        return settings.getOrDefault(setting, otherwise);
    }

    /** Does some work for the leg of this number, and names the leg in any fault. */
    @Internal
    public static <T> T naming(int number, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException | FileFault e) {
            throw new IllegalArgumentException("leg " + number + ": " + e.getMessage(), e);
        }
    }
}
