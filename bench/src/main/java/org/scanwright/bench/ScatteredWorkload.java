package org.scanwright.bench;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Random;
import org.joml.Vector3d;
import org.scanwright.geometry.Point3d;
import org.scanwright.scene.Scene;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;
import org.scanwright.trace.bvh.RayBundle;
import org.scanwright.trace.bvh.RayCaster;
import org.scanwright.trace.simd.Kernels;

/** Rays from anywhere among the forest's trees, in any direction, cast through the BVH in the order they come. */
final class ScatteredWorkload implements Workload, RayBundle.Rays {
    private static final double MAX_RANGE_M = 200;

    private final RayBundle bundle;
    private final double[] rays;
    private final double[] ranges;

    ScatteredWorkload(Scene forest, int count) {
        bundle = new RayBundle(forest.snapshot(), Reach.upTo(MAX_RANGE_M), Kernels.best());
        Random random = new Random(2);
        DoubleBuffer buffer = DoubleBuffer.allocate(6 * count);
        for (int ray = 0; ray < count; ray++) {
            Point3d from =
                    Forest.above(random.nextDouble(-60, 60), random.nextDouble(-60, 60), random.nextDouble(1, 15));
            Vector3d along = Forest.gaussian(random).normalize();
            buffer.put(new double[] {from.x, from.y, from.z, along.x, along.y, along.z});
        }
        rays = buffer.array();
        ranges = new double[count];
    }

    @Override
    public double[] rays() {
        return rays;
    }

    @Override
    public double maxRange() {
        return MAX_RANGE_M;
    }

    @Override
    public int rows() {
        return 0;
    }

    @Override
    public void run() {
        bundle.cast(this);
    }

    @Override
    public int count() {
        return ranges.length;
    }

    @Override
    public void land(int ray, RayCaster caster) {
        ranges[ray] = caster.surface() == Surface.NONE ? Double.POSITIVE_INFINITY : caster.range();
    }

    @Override
    public void aim(int ray, RayCaster caster) {
        int at = 6 * ray;
        caster.aim(rays[at], rays[at + 1], rays[at + 2], rays[at + 3], rays[at + 4], rays[at + 5]);
    }

    @Override
    public double[] ranges(int count) {
        return Arrays.copyOf(ranges, count);
    }
}
