package org.scanwright.bench;

import java.nio.DoubleBuffer;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.scanwright.cloud.PointCloud;
import org.scanwright.instrument.Scanner;
import org.scanwright.scan.DrawnRay;
import org.scanwright.scene.Scene;

/** A whole call of the tutorial scanner, cloud included. */
public final class ScanWorkload implements Workload {
    private final Scanner scanner;
    private final Consumer<Scanner> scan;
    private final int rows;

    /** The rays are spread evenly over the two ranges. */
    public ScanWorkload(
            Scene scene,
            int columns,
            int rows,
            double thetaRange,
            double phiRange,
            double maxRange,
            Consumer<Scanner> scan) {
        this.scan = scan;
        this.rows = rows;
        scanner = new Scanner(scene);
        scanner.getSimulation().setThreads(1);
        scanner.setRange(thetaRange, phiRange);
        scanner.setSteps(thetaRange / (thetaRange < 2 * Math.PI ? columns - 1 : columns), phiRange / (rows - 1));
        scanner.setRayLength(maxRange);
    }

    /** Taken from the scanner's drawn rays, so they are the very rays that it casts. */
    @Override
    public double[] rays() {
        scanner.setpDrawRay(1);
        run();
        scanner.setpDrawRay(0);
        DoubleBuffer rays = DoubleBuffer.allocate(6 * scanner.getDrawnRays().size());
        for (DrawnRay ray : scanner.getDrawnRays()) {
            Vector3d along = ray.end().sub(ray.start(), new Vector3d()).normalize();
            rays.put(new double[] {ray.start().x, ray.start().y, ray.start().z, along.x, along.y, along.z});
        }
        return rays.array();
    }

    @Override
    public double maxRange() {
        return scanner.getRayLength();
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public void run() {
        scan.accept(scanner);
    }

    void useThreads(int threads) {
        scanner.getSimulation().setThreads(threads);
    }

    PointCloud cloud() {
        run();
        return scanner.getScannedPoints();
    }

    @Override
    public double[] ranges(int rays) {
        return Workload.ranges(scanner.getScannedPoints(), scanner.getRayCount(), rays);
    }
}
