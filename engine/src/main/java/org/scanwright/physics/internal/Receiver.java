package org.scanwright.physics.internal;

import java.util.Arrays;
import org.scanwright.base.Wording;
import org.scanwright.physics.GaussianFit;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.Waveform;

/**
 * Sums the echoes of one pulse's sub-rays into a waveform, and finds its peaks. Unless it fits, it allocates nothing
 * per pulse. Use one per thread.
 *
 * <p>A real digitiser's phase is arbitrary. Here bin 0 is where the first echo that was added peaks, so a flat target
 * is ranged exactly. Only the stretches of the waveform that hold echoes are computed.
 */
public final class Receiver {
    private static final int MOST_KEPT_BINS = 1 << 24;

    private final Pulse pulse;
    private final PulseShape shape;
    private final double threshold;
    private final double minRange;
    private final double recordedM;
    private final double binNs;
    private final PulseSettings.Fit fit;

    // The echoes, nearest first: range, power, and the caller's number.
    private final double[] echoRange;
    private final double[] echoPower;
    private final int[] echoSource;
    private int echoes;
    private double anchorM;

    // The stretch in hand. Its sample i is bin firstBin + i of the waveform.
    private double[] bins = {};
    private int binCount;
    private long firstBin;

    // The returns, nearest first. A peak is a bin of the waveform.
    private final long[] peak;
    private final double[] range;
    private final double[] intensity;
    private final double[] width;
    private int returns;

    public Receiver(Pulse pulse) {
        this.pulse = pulse;
        shape = pulse.shape;
        PulseSettings settings = pulse.settings();
        threshold = settings.get(PulseSetting.THRESHOLD);
        minRange = settings.get(PulseSetting.MIN_RANGE);
        double recordedBins = settings.get(PulseSetting.RECORDING_TIME) / settings.get(PulseSetting.BIN_SIZE);
        recordedM = recordedBins > 0 ? recordedBins * pulse.binM() : Double.POSITIVE_INFINITY;
        binNs = 1e9 * settings.get(PulseSetting.BIN_SIZE);
        fit = settings.fit();
        echoRange = new double[pulse.subRays().count()];
        echoPower = new double[echoRange.length];
        echoSource = new int[echoRange.length];
        peak = new long[(int) settings.get(PulseSetting.MAX_RETURNS)];
        range = new double[peak.length];
        intensity = new double[peak.length];
        width = new double[peak.length];
    }

    /** Starts the next pulse. */
    public void clear() {
        echoes = 0;
        returns = 0;
    }

    /** At most one for each sub-ray. The receiver is blind to those from within the minimum range. */
    public void add(double rangeM, double power, int source) {
        if (rangeM < minRange) {
            return;
        }
        if (echoes == 0) {
            anchorM = rangeM;
        }
        int at = echoes++;
        for (; at > 0 && echoRange[at - 1] > rangeM; at--) {
            echoRange[at] = echoRange[at - 1];
            echoPower[at] = echoPower[at - 1];
            echoSource[at] = echoSource[at - 1];
        }
        echoRange[at] = rangeM;
        echoPower[at] = power;
        echoSource[at] = source;
    }

    /** Finds the returns, and says how many there are. */
    public int detect() {
        while (echoes > 0 && echoRange[echoes - 1] - echoRange[0] > recordedM) {
            echoes--;
        }
        double apart = (shape.length + pulse.peakReach) * pulse.binM();
        for (int from = 0, to = 1; from < echoes && returns < peak.length; from = to++) {
            while (to < echoes && echoRange[to] - echoRange[to - 1] < apart) {
                to++;
            }
            int before = returns;
            digitise(from, to);
            findPeaks();
            if (fit != PulseSettings.Fit.NONE) {
                refine(before);
            }
        }
        return returns;
    }

    /** An echo's place in the waveform, in steps of one phase. */
    private long place(int echo) {
        return Math.round((echoRange[echo] - anchorM) * (PulseShape.PHASES / pulse.binM()));
    }

    private void digitise(int from, int to) {
        long firstPeak = Math.floorDiv(place(from), PulseShape.PHASES);
        int margin = shape.lead + 2;
        firstBin = firstPeak - shape.lead - margin;
        long needed = Math.floorDiv(place(to - 1), PulseShape.PHASES) - firstPeak + shape.length + margin + 1;
        if (needed > MOST_KEPT_BINS) {
            throw new IllegalArgumentException("this waveform would have " + Wording.count(needed, "sample")
                    + ". Make binSize larger, or set a recordingTime");
        }
        binCount = (int) needed;
        if (bins.length < binCount) {
            bins = new double[2 * binCount];
        }
        Arrays.fill(bins, 0, binCount, 0);
        for (int echo = from; echo < to; ) {
            long place = place(echo);
            double power = 0;
            // The sub-rays on a surface that faces the beam mostly share a place.
            do {
                power += echoPower[echo++];
            } while (echo < to && place(echo) == place);
            int first = (int) (Math.floorDiv(place, PulseShape.PHASES) - firstPeak) + margin;
            shape.add(power, Math.floorMod(place, PulseShape.PHASES), bins, first);
        }
    }

    private void findPeaks() {
        for (int i = 1; i < binCount - 1 && returns < peak.length; i++) {
            if (bins[i] > bins[i - 1] && bins[i] >= bins[i + 1] && bins[i] >= threshold && topsWindow(i)) {
                peak[returns] = firstBin + i;
                range[returns] = rangeAt((double) peak[returns]);
                intensity[returns] = bins[i];
                width[returns] = 0;
                returns += range[returns] >= minRange ? 1 : 0;
            }
        }
    }

    private boolean topsWindow(int bin) {
        int last = Math.min(binCount - 1, bin + pulse.peakReach);
        for (int other = Math.max(0, bin - pulse.peakReach); other <= last; other++) {
            if (bins[other] > bins[bin] || (bins[other] == bins[bin] && other < bin)) {
                return false;
            }
        }
        return true;
    }

    private double rangeAt(double bin) {
        return anchorM + bin * pulse.binM();
    }

    /** As samples of the stretch in hand. */
    private int[] peaksFrom(int firstReturn) {
        return Arrays.stream(peak, firstReturn, returns)
                .mapToInt(bin -> (int) (bin - firstBin))
                .toArray();
    }

    private void refine(int firstReturn) {
        for (EchoFits.Group group : EchoFits.of(bins, binCount, peaksFrom(firstReturn), shape)) {
            GaussianFit found = group.fit();
            for (int i = 0; found != null && i < group.peaks(); i++) {
                int at = firstReturn + group.firstPeak() + i;
                width[at] = found.peaks().get(i).width() * binNs;
                if (fit == PulseSettings.Fit.RANGE) {
                    range[at] = rangeAt((double) firstBin + found.peaks().get(i).center() - pulse.fitLag);
                }
            }
        }
    }

    public double rangeM(int number) {
        return range[number];
    }

    public double intensity(int number) {
        return intensity[number];
    }

    /** 0 if no fit was asked for, or if it failed. */
    public double widthNs(int number) {
        return width[number];
    }

    /** The caller's number of the echo that is nearest in range to a return. */
    public int source(int number) {
        int nearest = 0;
        for (int echo = 1; echo < echoes; echo++) {
            if (Math.abs(echoRange[echo] - range[number]) < Math.abs(echoRange[nearest] - range[number])) {
                nearest = echo;
            }
        }
        return echoSource[nearest];
    }

    /** The whole waveform of a pulse in which {@link #detect} found returns. */
    public Waveform waveform(Waveform.Shot shot) {
        digitise(0, echoes);
        return new Waveform(shot, pulse, rangeAt((double) firstBin), Arrays.copyOf(bins, binCount), peaksFrom(0));
    }
}
