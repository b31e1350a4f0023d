package org.scanwright.bench;

import java.io.IOException;
import java.util.List;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.geometry.Point3d;
import org.scanwright.instrument.Placement;
import org.scanwright.instrument.ScannerArray;
import org.scanwright.procedural.Tree;
import org.scanwright.scan.Simulation;
import org.scanwright.scene.Scene;

/** Scans a forest of instances in a process of its own, whose heap is the target. */
public final class InstanceBenchmark {
    private static final int TREES = 10_000;
    private static final double SIZE_M = 630;

    private InstanceBenchmark() {}

    /** Returns false if the heap was too small. */
    static boolean run() throws IOException, InterruptedException {

        return new ProcessBuilder(
                                Child.JAVA,
                                "-Xmx1g",
                                "-cp",
                                System.getProperty("java.class.path"),
                                InstanceBenchmark.class.getName())
                        .inheritIO()
                        .start()
                        .waitFor()
                == 0;
    }

    public static void main(String[] args) {
        Scene scene = new Scene();
        List<Tree> species = List.of(Tree.of(Tree.Kind.BROADLEAF, 13));
        new org.scanwright.procedural.Forest(TREES, SIZE_M, SIZE_M, 3, 10, 16, species, 1)
                .plant("stand", 1)
                .forEach(scene::add);
        PointCloud cloud = new ScannerArray(
                        new Simulation(scene), Placement.ceiling(new Point3d(), 1, 1, SIZE_M / 2, 1))
                .setFov(Math.PI / 2, Math.PI / 2)
                .setResolution(1000, 1000)
                .setRange(SIZE_M)
                .scan();
        double used = Figures.bytesInUse();
        System.out.printf(
                "%n%s of one tree, %s in all, scanned in a heap of 1 GB: %s in use, with the cloud of %s%n",
                Wording.count(scene.getObjects().size(), "instance"),
                Wording.count(scene.getTriangleCount(), "triangle"),
                Wording.bytes(used),
                Wording.count(cloud.size(), "point"));
    }
}
