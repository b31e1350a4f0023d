package org.scanwright.analysis;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.geometry.Pose;
import org.scanwright.instrument.Instrument;

/** Where to stand, with the station that brings the most first. Shares run from 0 to 1. */
public final class StationPlan implements Instrument {
    private final StationPlanner planner;
    private final List<Pose> poses;
    private final List<Double> shares;
    private final double reachable;

    StationPlan(StationPlanner planner, List<Pose> poses, List<Double> shares, double reachable) {
        this.planner = planner;
        this.poses = poses;
        this.shares = shares;
        this.reachable = reachable;
    }

    public int size() {
        return poses.size();
    }

    public List<Pose> getPoses() {
        return poses.stream().map(Pose::copy).toList();
    }

    /** All that were tried. */
    public List<Pose> getCandidates() {
        return planner.candidates().stream().map(Pose::copy).toList();
    }

    /** The coverage of all its stations. */
    public double getShare() {
        return shares.get(size() - 1);
    }

    /** The coverage after each station. */
    public List<Double> getShares() {
        return shares;
    }

    /** What each station adds to those before it. */
    public List<Double> getGains() {
        return IntStream.range(0, size()).mapToObj(this::gain).toList();
    }

    private double gain(int station) {
        return shares.get(station) - (station == 0 ? 0 : shares.get(station - 1));
    }

    /** The coverage of all candidates together. */
    public double getReachable() {
        return reachable;
    }

    /** The best plan with another number of stations. Nothing is scanned again. */
    public StationPlan withCount(int count) {
        return planner.best(count);
    }

    /** From all its stations, with the settings that the scanner had when it was planned, noise included. */
    public PointCloud scan() {
        return planner.scan(poses);
    }

    @Override
    public PointCloud asItStands() {
        return planner.surfaceFrom(poses);
    }

    @Override
    public String toString() {
        return "Plan of " + Wording.count(size(), "station") + ": " + Wording.percent(getShare()) + " covered within "
                + Wording.number(planner.spacing()) + " m. All "
                + Wording.count(planner.candidates().size(), "candidate") + " would cover " + Wording.percent(reachable)
                + "\n  station    adds   total  at"
                + IntStream.range(0, size())
                        .mapToObj(i -> String.format(
                                Locale.ROOT,
                                "\n  %7d %7s %7s  %s",
                                i,
                                Wording.percent(gain(i)),
                                Wording.percent(shares.get(i)),
                                Wording.vector(poses.get(i).position())))
                        .collect(Collectors.joining());
    }
}
