package org.scanwright.trace.simd;

import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.scene.Scene;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.AngularGrid;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Tracer;
import org.scanwright.trace.sweep.SweepTracer;

/**
 * Has Java compile the sweep while a large scene is still being built. Vector code runs many times slower than plain code until it
 * is compiled, which would otherwise cost the first large scan about a second.
 */
public final class Warmup {
    /** Smaller objects and files are ready before the compiler could be. */
    public static final int WORTH_TRIANGLES = 50_000;

    public static final int WORTH_BYTES = 1 << 22;

    private static final AtomicReference<@Nullable Thread> THREAD = new AtomicReference<>();

    /** The first few are slow, until the compiler has finished; the rest take a millisecond or two each. */
    private static final int ROUNDS = 60;

    private static final long HEAD_START_NANOS = 600_000_000;

    private Warmup() {}

    /** Once in a process, on a thread of its own, and only where a processor is free for it. It changes no result. */
    public static void start() {
        start(0);
    }

    /** For a scan that begins now. The compiler first gets time for the scalar code, which that scan runs on. */
    public static void startBesideScan() {
        start(HEAD_START_NANOS);
    }

    private static void start(long delayNanos) {
        if (THREAD.get() == null && Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(
                    () -> {
                        LockSupport.parkNanos(delayNanos);
                        run();
                    },
                    "scanwright-warmup");
            thread.setDaemon(true);
            if (THREAD.compareAndSet(null, thread)) {
                thread.start();
            }
        }
    }

    /** True while scans are better off with the scalar kernels. */
    public static boolean isUnderWay() {
        Thread thread = THREAD.get();
        return thread != null && thread.isAlive();
    }

    private static void run() {
        Snapshot scene = scene();
        AngularGrid grid = new AngularGrid(angles(-Math.PI, 2 * Math.PI, 400), angles(1, 1.2, 100));
        Tracer tracer = new SweepTracer(scene, grid, Reach.upTo(100), Kernels.best());
        for (int round = 0; round < ROUNDS && Kernels.best().isVector(); round++) {
            tracer.traceAll(grid, Pose.ORIGIN, rays -> {});
        }
    }

    private static double[] angles(double first, double span, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> first + span * i / count)
                .toArray();
    }

    /** Triangles of all sizes, near and far, so that the compiler sees every branch taken. */
    private static Snapshot scene() {
        Random random = new Random(1);
        Scene scene = new Scene();
        scene.add("ground", Mesh.ground(30, 30)).moveTo(new Point3d(0, 0, -1));
        Mesh leaves = new Mesh(
                random.doubles(9 * 600).toArray(), IntStream.range(0, 3 * 600).toArray());
        for (int i = 0; i < 12; i++) {
            scene.add("leaves" + i, leaves)
                    .moveTo(new Point3d(4 * i * Math.cos(i), 4 * i * Math.sin(i) - 0.5, 1 - i / 2.0));
        }
        return scene.snapshot();
    }
}
