package org.scanwright.bench;

import java.nio.DoubleBuffer;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.scanwright.cloud.PointCloud;
import org.scanwright.geometry.Point3d;
import org.scanwright.scan.Simulation;
import org.scanwright.scene.Scene;

/** Rays from anywhere among the forest's trees, in any direction, through the call that a script makes. */
final class ScatteredWorkload implements Workload {
    private static final double MAX_RANGE_M = 200;

    private final Simulation simulation;
    private final double[] rays;
    private final double[] origins;
    private final double[] directions;
    private PointCloud hits = PointCloud.EMPTY;

    ScatteredWorkload(Scene forest, int count) {
        simulation = new Simulation(forest);
        simulation.setThreads(1);
        Random random = new Random(2);
        DoubleBuffer buffer = DoubleBuffer.allocate(6 * count);
        for (int ray = 0; ray < count; ray++) {
            Point3d from =
                    Forest.above(random.nextDouble(-60, 60), random.nextDouble(-60, 60), random.nextDouble(1, 15));
            Vector3d along = Forest.gaussian(random).normalize();
            buffer.put(new double[] {from.x, from.y, from.z, along.x, along.y, along.z});
        }
        rays = buffer.array();
        origins = IntStream.range(0, 3 * count)
                .mapToDouble(at -> rays[at / 3 * 6 + at % 3])
                .toArray();
        directions = IntStream.range(0, 3 * count)
                .mapToDouble(at -> rays[at / 3 * 6 + 3 + at % 3])
                .toArray();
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
        hits = simulation.castAll(origins, directions, MAX_RANGE_M);
    }

    @Override
    public double[] ranges(int count) {
        return Workload.ranges(hits, 0, count);
    }
}
