package org.scanwright.scan.internal.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scanwright.scan.internal.ScanPlan;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.AngularGrid;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;
import org.scanwright.trace.Tracer;
import org.scanwright.trace.choice.Tracers;

/**
 * What a sample of a scan's rays hits: some of its rows and columns, from some of its stations. A small scan is cast
 * whole.
 *
 * @param nearest the object with the shortest range, or null if nothing was hit
 */
record SampledHits(int rays, int hits, @Nullable ShapeInstance nearest, double nearestM) {
    private static final int MOST_ANGLES = 64;
    private static final int FEWEST_STATIONS = 16;

    static SampledHits of(Snapshot scene, ScanPlan plan, Reach reach) {
        // A fixed seed: the verdict on a scan must not vary, nor use up the scan's own draws.
        SplittableRandom random = new SplittableRandom(0);
        AngularGrid whole = plan.first().outline();
        AngularGrid grid = new AngularGrid(
                sample(whole.columns(), MOST_ANGLES, random)
                        .mapToDouble(whole::thetaRad)
                        .toArray(),
                sample(whole.rows(), MOST_ANGLES, random)
                        .mapToDouble(whole::phiRad)
                        .toArray());
        int[] stations = sample(
                        plan.stationCount(), Math.max(FEWEST_STATIONS, MOST_ANGLES * MOST_ANGLES / grid.rays()), random)
                .toArray();
        Tracer tracer = Tracers.choose(scene, grid, reach, stations.length);
        List<SampledHits> blocks = new ArrayList<>();
        for (int station : stations) {
            tracer.traceAll(grid, plan.stations().get(station), rays -> blocks.add(of(scene, rays)));
        }
        return blocks.stream().reduce(new SampledHits(0, 0, null, Double.POSITIVE_INFINITY), SampledHits::plus);
    }

    /** Ascending numbers below {@code count}: all of them, or one from each of {@code most} equal stretches. */
    private static IntStream sample(int count, int most, SplittableRandom random) {
        return count <= most
                ? IntStream.range(0, count)
                : IntStream.range(0, most)
                        .map(i -> (int) random.nextLong((long) count * i / most, count * (i + 1L) / most));
    }

    private SampledHits plus(SampledHits other) {
        SampledHits nearer = other.nearestM < nearestM ? other : this;
        return new SampledHits(rays + other.rays, hits + other.hits, nearer.nearest, nearer.nearestM);
    }

    private static SampledHits of(Snapshot scene, RayBlock block) {
        int allHits = 0;
        ShapeInstance object = null;
        double rangeM = Double.POSITIVE_INFINITY;
        for (int i = 0; i < block.count(); i++) {
            if (block.surface[i] != Surface.NONE) {
                allHits++;
                if (1 / block.nearness[i] < rangeM) {
                    rangeM = 1 / block.nearness[i];
                    object = scene.get(Surface.object(block.surface[i]));
                }
            }
        }
        return new SampledHits(block.count(), allHits, object, rangeM);
    }
}
