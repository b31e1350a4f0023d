package org.scanwright.survey;

import java.math.BigDecimal;
import java.math.MathContext;
import org.scanwright.base.Wording;
import org.scanwright.scan.internal.detect.PulseDetector;

/**
 * What a survey will give.
 *
 * @param legs those that are active
 * @param seconds of the whole survey, as it would take in the field
 * @param points an estimate, from a sample of the pulses
 */
public record SurveyForecast(String name, int legs, long pulses, double seconds, long points) {
    // Measured on a forest and on plain blocks, where LAZ took 13 and 9, and text 69 and 65.
    private static final int LAS_BYTES = 58;
    private static final int LAZ_BYTES = 11;
    private static final int TEXT_BYTES = 67;

    public double bytesInMemory() {
        return (double) points * PulseDetector.BYTES_PER_POINT;
    }

    @Override
    public String toString() {
        return name + ": " + Wording.count(legs, "active leg") + ", " + Wording.count(pulses, "pulse") + " in "
                + duration()
                + "; about " + Wording.count(rounded(points), "point") + ": " + size(LAZ_BYTES) + " as LAZ, "
                + size(LAS_BYTES) + " as LAS, " + size(TEXT_BYTES) + " as text, " + size(PulseDetector.BYTES_PER_POINT)
                + " in memory";
    }

    private String duration() {
        return seconds < 600
                ? Wording.number(Math.rint(1000 * seconds) / 1000) + " s"
                : Math.round(seconds / 60) + " min";
    }

    private String size(int bytesPerPoint) {
        double bytes = (double) points * bytesPerPoint;
        return bytes < 1e6 ? rounded(Math.round(bytes / 1000)) + " kB" : Wording.bytes(bytes);
    }

    private static long rounded(long count) {
        return new BigDecimal(count).round(new MathContext(2)).longValue();
    }
}
