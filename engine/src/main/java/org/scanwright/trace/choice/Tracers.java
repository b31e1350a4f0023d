package org.scanwright.trace.choice;

import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Supplier;
import org.scanwright.base.Derived;
import org.scanwright.geometry.Mesh;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.AngularGrid;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Tracer;
import org.scanwright.trace.bvh.Bvh;
import org.scanwright.trace.bvh.BvhTracer;
import org.scanwright.trace.bvh.NodeKernel;
import org.scanwright.trace.bvh.SceneBvh;
import org.scanwright.trace.simd.Kernels;
import org.scanwright.trace.simd.Warmup;
import org.scanwright.trace.spin.Spin;
import org.scanwright.trace.spin.SpinTracer;
import org.scanwright.trace.sweep.SweepTracer;

/** Picks the tracer that should finish first. Both give the same result. */
public final class Tracers {
    // Rough costs in nanoseconds, measured on the benchmark's forest. Only their ratios matter.
    private static final double SWEEP_PER_OBJECT = 200;
    private static final double SWEEP_PER_TRIANGLE = 7;
    private static final double SWEEP_PER_RAY = 15;
    private static final double BVH_PER_RAY_AND_DOUBLING = 50;
    private static final double BUILD_PER_PRIMITIVE = 900;
    /** Shorter work is over before the compiler has made vector code fast, and is slower with it. */
    private static final double WORTH_VECTORS = 3e6;

    private static final int FEW_PRIMITIVES = 5000;
    private static final long MANY_CONES = 10_000_000;

    private static final double SWEEP_BYTES_PER_TRIANGLE = 32;

    private Tracers() {}

    /** Builds all of a scene's trees now, which rays would otherwise do as they reach them. */
    public static void buildTrees(Snapshot scene) {
        SceneBvh trees = SceneBvh.whole(scene);
        for (int object = 0; object < scene.size(); object++) {
            if (scene.get(object).shape() instanceof Mesh mesh) {
                trees.inside(object, mesh);
            }
        }
    }

    /** Says that so many rays will be cast one by one. If they repay it, the scene gets a single upper tree. */
    public static void expect(Snapshot scene, double rays) {
        if (rays > scene.size()) {
            SceneBvh.whole(scene);
        }
    }

    public static Tracer forSpin(Snapshot scene, Spin spin, Reach reach) {
        double rays = (double) spin.firing().columns() * spin.firing().rows();
        return new SpinTracer(scene, spin, reach, onceWarm(Warmup.SPIN, sweepCost(scene, rays))::get);
    }

    private static double sweepCost(Snapshot scene, double rays) {
        return SWEEP_PER_OBJECT * scene.size()
                + SWEEP_PER_TRIANGLE * (double) scene.triangleCount()
                + SWEEP_PER_RAY * rays;
    }

    /** The vector kernels from when they are compiled, if work of this cost is worth them. */
    private static Supplier<Kernels> onceWarm(Warmup warmup, double cost) {
        if (cost < WORTH_VECTORS) {
            return Kernels::scalar;
        }
        warmup.startBesideScan();
        return warmup::kernels;
    }

    public static Tracer forScattered(Snapshot scene, Reach reach, BvhTracer.Rays rays, double count) {
        expect(scene, count);
        return new BvhTracer(scene, reach, () -> kernels(BVH_PER_RAY_AND_DOUBLING * doublings(scene) * count), rays);
    }

    private static double doublings(Snapshot scene) {
        return Math.log((double) scene.triangleCount() + scene.size() + 2) / Math.log(2);
    }

    /** Cones share their nodes, so in a small scene only a long run has enough of those to repay vector code. */
    public static NodeKernel forCones(Snapshot scene, long cones) {
        boolean worth = scene.triangleCount() + scene.size() > FEW_PRIMITIVES || cones > MANY_CONES;
        return worth ? Kernels.best() : Kernels.scalar();
    }

    /** The time that sweeps have lost for want of a tree. */
    private static final class Lost {
        final DoubleAdder nanoseconds = new DoubleAdder();
    }

    public static Tracer choose(Snapshot scene, AngularGrid grid, Reach reach, int stations) {
        double triangles = (double) scene.triangleCount();
        double sweep = stations * sweepCost(scene, grid.rays());
        double bvh = stations * BVH_PER_RAY_AND_DOUBLING * doublings(scene) * grid.rays();
        if (grid.rows() > SweepTracer.MOST_ROWS
                || outgrowsSweep(scene, triangles)
                || (bvh < sweep && repaysBuilding(scene, sweep - bvh))) {
            if (bvh > BUILD_PER_PRIMITIVE * scene.size()) {
                SceneBvh.whole(scene);
            }
            return new BvhTracer(scene, reach, kernels(bvh));
        }
        return new SweepTracer(scene, grid, reach, onceWarm(Warmup.SWEEP, sweep)::get);
    }

    /** The sweep keeps footprints for every instance of a mesh, where the BVH's trees are shared. */
    private static boolean outgrowsSweep(Snapshot scene, double triangles) {
        if (SWEEP_BYTES_PER_TRIANGLE * triangles < (double) Runtime.getRuntime().maxMemory() / 4) {
            return false;
        }
        double distinct = scene.objects()
                .map(ShapeInstance::shape)
                .distinct()
                .mapToDouble(shape -> shape instanceof Mesh mesh ? mesh.getTriangleCount() : 0)
                .sum();
        return triangles > 4 * distinct;
    }

    private static Kernels kernels(double cost) {
        return cost < WORTH_VECTORS ? Kernels.scalar() : Kernels.best();
    }

    /** Many small scans repay a tree that none would alone, so it is built once their losses match its price. */
    private static boolean repaysBuilding(Snapshot scene, double gain) {
        // A small mesh's tree is cheap, and is built only if a ray comes near it.
        List<Mesh> unbuilt = scene.largeMeshes()
                .filter(mesh -> !mesh.derived().has(Bvh.class))
                .toList();
        double primitives = unbuilt.stream().mapToDouble(Mesh::getTriangleCount).sum() + SceneBvh.unbuilt(scene);
        // Booked on what outlives the snapshot when objects move between scans.
        Derived account = unbuilt.stream()
                .max(Comparator.comparingInt(Mesh::getTriangleCount))
                .map(Mesh::derived)
                .orElse(scene.inherited());
        DoubleAdder lost = account.get(Lost.class, Lost::new).nanoseconds;
        lost.add(gain);
        boolean repaid = lost.sum() >= BUILD_PER_PRIMITIVE * primitives;
        if (repaid) {
            lost.reset();
        }
        return repaid;
    }
}
