package org.scanwright.bench;

import java.nio.DoubleBuffer;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.cloud.PointCloud;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Pose;
import org.scanwright.instrument.Lidar;
import org.scanwright.instrument.LidarModel;
import org.scanwright.instrument.LidarSettings;
import org.scanwright.scan.Simulation;
import org.scanwright.scene.Scene;

/** A whole frame of an Ouster with 128 lasers and 2048 columns, from the forest's centre. */
final class SpinWorkload implements Workload {
    private static final double MAX_RANGE_M = 200;
    private static final Pose PLACE = new Pose(Forest.above(0, 0, 2), Basis.WORLD);

    private final Lidar lidar;
    private PointCloud frame = PointCloud.EMPTY;

    SpinWorkload(Scene forest) {
        Simulation simulation = new Simulation(forest);
        simulation.setThreads(1);
        lidar = new Lidar(
                simulation,
                new LidarSettings(LidarModel.named("OS1Gen2-128"))
                        .azimuthResolution(2 * Math.PI / 2048)
                        .mount(Pose.ORIGIN)
                        .range(MAX_RANGE_M)
                        .accuracy(0));
    }

    @Override
    public double[] rays() {
        DoubleBuffer rays = DoubleBuffer.allocate(6 * lidar.getColumnCount() * rows());
        Vector3dc from = PLACE.position();
        for (int ray = 0; rays.hasRemaining(); ray++) {
            Vector3d along = lidar.firing().point(ray / rows(), ray % rows(), 1, new Vector3d());
            rays.put(new double[] {from.x(), from.y(), from.z(), along.x, along.y, along.z});
        }
        return rays.array();
    }

    @Override
    public double maxRange() {
        return MAX_RANGE_M;
    }

    @Override
    public int rows() {
        return lidar.getRowCount();
    }

    @Override
    public void run() {
        frame = lidar.scan(PLACE);
    }

    @Override
    public double[] ranges(int rays) {
        return Workload.ranges(frame, 0, rays);
    }
}
