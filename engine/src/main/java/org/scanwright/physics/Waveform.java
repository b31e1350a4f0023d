package org.scanwright.physics;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scanwright.Internal;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Point3d;
import org.scanwright.physics.internal.EchoFits;
import org.scanwright.physics.internal.Pulse;

/** What a receiver recorded of one pulse: the power in nanowatts, bin by bin. */
public final class Waveform {
    /** The pulse, as it left. */
    public record Shot(long pulse, int channel, double time, Point3d origin, Point3d direction) {}

    private final Shot shot;
    private final Pulse pulse;
    private final double firstRangeM;
    private final double[] samples;
    private final int[] peaks;

    @Internal
    public Waveform(Shot shot, Pulse pulse, double firstRangeM, double[] samples, int[] peaks) {
        this.shot = shot;
        this.pulse = pulse;
        this.firstRangeM = firstRangeM;
        this.samples = samples;
        this.peaks = peaks;
    }

    public Shot getShot() {
        return shot;
    }

    public double[] getSamples() {
        return samples.clone();
    }

    /** For each sample, the range of a surface whose echo would peak there. */
    public double[] getRanges() {
        return IntStream.range(0, samples.length).mapToDouble(this::rangeAt).toArray();
    }

    /** The time from the pulse's leaving to a sample, in nanoseconds. */
    public double delayNs(int sample) {
        return rangeAt(sample) / pulse.binM() * pulse.settings().get(PulseSetting.BIN_SIZE) * 1e9;
    }

    /** The ranges of the peaks that gave returns, before any fit or range error. */
    public double[] getPeaks() {
        return Arrays.stream(peaks).mapToDouble(this::rangeAt).toArray();
    }

    /** One for each group of overlapping echoes whose fit succeeds, with centres and widths in metres of range. */
    public List<GaussianFit> getFits() {
        return groups().stream()
                .map(EchoFits.Group::fit)
                .filter(Objects::nonNull)
                .map(fit -> new GaussianFit(
                        fit.offset(), fit.peaks().stream().map(this::inMetres).toList(), fit.rms()))
                .toList();
    }

    private GaussianFit.Peak inMetres(GaussianFit.Peak peak) {
        return new GaussianFit.Peak(peak.amplitude(), rangeAt(peak.center()), peak.width() * pulse.binM());
    }

    /** The fitted curve at each sample; NaN away from the peaks. */
    public double[] getFitted() {
        double[] curve = new double[samples.length];
        Arrays.fill(curve, Double.NaN);
        for (EchoFits.Group group : groups()) {
            GaussianFit fit = group.fit();
            for (int bin = group.firstBin(); fit != null && bin <= group.lastBin(); bin++) {
                curve[bin] = fit.at(bin);
            }
        }
        return curve;
    }

    private List<EchoFits.Group> groups() {
        return EchoFits.of(samples, peaks, pulse.shape);
    }

    private double rangeAt(double bin) {
        return firstRangeM + bin * pulse.binM();
    }

    @Override
    public String toString() {
        return "Waveform of pulse " + shot.pulse() + ": " + Wording.count(samples.length, "sample") + ", "
                + Wording.count(peaks.length, "return") + " at "
                + Arrays.stream(getPeaks()).mapToObj(Wording::number).collect(Collectors.joining(", ")) + " m";
    }
}
