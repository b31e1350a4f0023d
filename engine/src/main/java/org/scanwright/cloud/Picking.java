package org.scanwright.cloud;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.scanwright.Cancelled;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.PointBlock;

/** Gives some of a cloud's points, with all their columns. */
final class Picking {
    private Picking() {}

    interface PositionTest {
        boolean test(double x, double y, double z);
    }

    static PointCloud byPosition(PointCloud cloud, PositionTest test) {
        return where(cloud, block -> {
            double[] x = block.column(Columns.X);
            double[] y = block.column(Columns.Y);
            double[] z = block.column(Columns.Z);
            return point -> test.test(x[point], y[point], z[point]);
        });
    }

    static PointCloud where(PointCloud cloud, Function<PointBlock, IntPredicate> tests) {
        cloud.requireKept();
        List<PointBlock> kept = new ArrayList<>();
        for (PointBlock block : cloud.blocks()) {
            Cancelled.check();
            IntPredicate test = tests.apply(block);
            int[] points = new int[block.size()];
            int count = 0;
            for (int point = 0; point < points.length; point++) {
                points[count] = point;
                count += test.test(point) ? 1 : 0;
            }
            kept.add(count == block.size() ? block : block.subset(Arrays.copyOf(points, count)));
        }
        return of(cloud, kept);
    }

    private static PointCloud of(PointCloud cloud, List<PointBlock> kept) {
        return new PointCloud(cloud.getColumns(), kept, cloud.metadata().without(Metadata.Organized.class));
    }

    static PointCloud at(PointCloud cloud, int[] indices) {
        cloud.requireKept();
        Arrays.stream(indices)
                .filter(index -> index < 0 || index >= cloud.size())
                .forEach(cloud::get);
        if (IntStream.range(1, indices.length).anyMatch(i -> indices[i] < indices[i - 1])) {
            return of(cloud, List.of(PickedBlock.of(cloud, indices)));
        }
        List<PointBlock> kept = new ArrayList<>();
        int start = 0;
        int next = 0;
        for (PointBlock block : cloud.blocks()) {
            int first = next;
            int offset = start;
            start += block.size();
            while (next < indices.length && indices[next] < start) {
                next++;
            }
            kept.add(block.subset(Arrays.stream(indices, first, next)
                    .map(index -> index - offset)
                    .toArray()));
        }
        return of(cloud, kept);
    }

    /** Knuth's selection sampling, which keeps the order. */
    static PointCloud sample(PointCloud cloud, int count, long seed) {
        cloud.requireKept();
        if (Checks.between("the number of points", count, 0, Integer.MAX_VALUE) > cloud.size()) {
            throw new IllegalArgumentException("a sample of " + Wording.count(count, "point")
                    + " needs as many, and this cloud has " + cloud.size() + ". With replace: true, points may repeat");
        }
        SplittableRandom draws = new SplittableRandom(seed);
        int[] chosen = new int[count];
        for (int point = 0, found = 0; found < count; point++) {
            if (draws.nextDouble() * (cloud.size() - point) < count - found) {
                chosen[found++] = point;
            }
        }
        return at(cloud, chosen);
    }
}
