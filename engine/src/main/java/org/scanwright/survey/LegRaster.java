package org.scanwright.survey;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scanwright.cloud.internal.RayGrid;
import org.scanwright.survey.internal.DeflectorMotion;
import org.scanwright.trace.AngularGrid;

/** Lays out the shots of a leg that stands still as an image: a column for each line, and its channels one below another. */
final class LegRaster {
    private final LegPlan plan;
    private final List<DeflectorMotion.Raster> rasters;

    // By channel: how many lie higher.
    private final int[] ranks;
    private final long places;
    private final long lines;

    private LegRaster(LegPlan plan, List<DeflectorMotion.Raster> rasters) {
        this.plan = plan;
        this.rasters = rasters;
        List<Channel> channels = plan.rig.device().channels();
        List<Integer> fromTop = IntStream.range(0, channels.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        channel -> -channels.get(channel).emitter().basis().x().z()))
                .toList();
        ranks = new int[channels.size()];
        IntStream.range(0, ranks.length).forEach(rank -> ranks[fromTop.get(rank)] = rank);
        places =
                rasters.stream().mapToLong(DeflectorMotion.Raster::places).max().orElseThrow();
        lines = rasters.stream()
                .mapToLong(raster -> line(raster, plan.steps) + 1)
                .max()
                .orElseThrow();
    }

    /** Empty if the leg moves, draws no lines, or has more rays than an image can hold. */
    static Optional<LegRaster> of(LegPlan plan) {
        List<DeflectorMotion.Raster> rasters = plan.sweeps.stream()
                .map(DeflectorMotion::raster)
                .filter(Objects::nonNull)
                .toList();
        if (plan.moves() || rasters.size() < plan.sweeps.size()) {
            return Optional.empty();
        }
        return Optional.of(new LegRaster(plan, rasters))
                .filter(raster -> (double) raster.lines * raster.rows() <= Integer.MAX_VALUE);
    }

    private static long line(DeflectorMotion.Raster raster, long step) {
        return raster.line().applyAsLong(step) - raster.line().applyAsLong(1);
    }

    private long rows() {
        return places * ranks.length;
    }

    /** Counts the image's cells column after column, each from the top. */
    double ray(long shot) {
        int channel = plan.channelOf(shot);
        long step = plan.stepOf(shot);
        DeflectorMotion.Raster raster = rasters.get(channel);
        return (double) (line(raster, step) * rows()
                + (ranks[channel] + 1) * places
                - 1
                - raster.place().applyAsLong(step));
    }

    /** The outline gives its elevations. */
    RayGrid grid(AngularGrid outline) {
        RayGrid field = RayGrid.of(outline, false);
        return new RayGrid(
                (int) lines,
                (int) rows(),
                false,
                plan.head.angleRad(0),
                plan.head.angleRad(plan.seconds()),
                field.topRad(),
                field.bottomRad());
    }
}
