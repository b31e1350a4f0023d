package org.scanwright.scan.internal;

import java.util.List;
import java.util.function.IntFunction;
import org.scanwright.scan.Stations;
import org.scanwright.scan.internal.shots.Shots;
import org.scanwright.scene.Sight;
import org.scanwright.trace.Reach;

/**
 * All that an instrument decides about a scan.
 *
 * @param measurements by station
 * @param drawProbability the chance of each ray to be kept for drawing
 */
public record ScanPlan(
        Stations stations,
        Shots.Source shots,
        IntFunction<Measurement> measurements,
        Reach reach,
        Sight sight,
        Recording recording,
        double drawProbability,
        NoHitHints controls) {

    /** For an instrument that sees everything, and draws no rays. */
    public static ScanPlan of(
            Stations stations,
            Shots.Source shots,
            IntFunction<Measurement> measurements,
            double rangeM,
            NoHitHints controls) {
        return new ScanPlan(stations, shots, measurements, Reach.upTo(rangeM), Sight.ALL, Recording.PLAIN, 0, controls);
    }

    /** The same rays from other stations. */
    public ScanPlan from(Stations others) {
        return new ScanPlan(others, shots, measurements, reach, sight, recording, drawProbability, controls);
    }

    /** With plain rays and no noise, for points whose order does not matter. */
    public ScanPlan exact() {
        return new ScanPlan(
                stations,
                shots,
                station -> measurements.apply(station).exact(),
                reach,
                sight,
                Recording.PLAIN,
                0,
                controls);
    }

    public int stationCount() {
        return (int) stations.count();
    }

    /** Those of the first station. */
    public Shots first() {
        return shots.at(0, stations.get(0));
    }

    /** That of the first station. */
    public Measurement measurement() {
        return measurements.apply(0);
    }

    /** How many rays or pulses all stations fire. */
    public long rays() {
        return shots.fired(stationCount(), first());
    }

    /** Those that its points have unless others are asked for. */
    public List<String> columns() {
        Measurement measurement = measurement();
        return recording.columns(first().usualColumns(measurement.pulse() != null, measurement.isNoisy()));
    }
}
