package org.scanwright.trace

import groovy.transform.CompileStatic
import org.scanwright.base.Workers
import org.scanwright.geometry.Pose
import org.scanwright.scene.internal.Snapshot
import org.scanwright.trace.bvh.BvhTracer
import org.scanwright.trace.simd.Kernels
import org.scanwright.trace.sweep.SweepTracer

/** The surface and the range that one tracer found for each ray of a station. */
@CompileStatic
class Traced {
    // Shared, so that bins come back for other grids and scenes.
    final long[] surfaces
    final double[] ranges

    private Traced(int rays) {
        surfaces = new long[rays]
        ranges = new double[rays]
    }

    static Map<String, Traced> byEveryTracer(Snapshot scene, AngularGrid grid, Pose pose, Reach reach) {
        Map<String, Tracer> tracers = [
            'scalar sweep': (Tracer) new SweepTracer(scene, grid, reach, Kernels.scalar()),
            'vector sweep': new SweepTracer(scene, grid, reach, Kernels.best()),
            'scalar BVH': new BvhTracer(scene, reach, Kernels.scalar()),
            'vector BVH': new BvhTracer(scene, reach, Kernels.best()),
        ]
        tracers.collectEntries { name, tracer -> [name, by(tracer, grid, pose)] }
    }

    static Traced by(Tracer tracer, AngularGrid grid, Pose pose) {
        def result = new Traced(grid.rays())
        def rays = new RayBlock(tracer.blockSize())
        try (def workers = new Workers(3)) {
            def view = tracer.from(pose, workers)
            for (int first = 0; first < grid.rays(); first += tracer.blockSize()) {
                rays.aim(grid, pose.basis(), first, Math.min(tracer.blockSize(), grid.rays() - first))
                view.trace(rays)
                result.take(rays)
            }
        }
        result
    }

    static Traced byBruteForce(Snapshot scene, AngularGrid grid, Pose pose, Reach reach) {
        def result = new Traced(grid.rays())
        def rays = new RayBlock(grid.rays())
        rays.aim(grid, pose.basis(), 0, grid.rays())
        BruteForce.trace(scene, reach, pose.position(), rays)
        result.take(rays)
        result
    }

    void take(RayBlock rays) {
        for (int i = 0; i < rays.count(); i++) {
            surfaces[rays.first() + i] = rays.surface[i]
            ranges[rays.first() + i] = rays.surface[i] == Surface.NONE ? Double.NaN : 1d / rays.nearness[i]
        }
    }

    int misses() {
        (int) Arrays.stream(surfaces).filter { long surface -> surface == Surface.NONE }.count()
    }

    /** The first ray on which the two differ by a single bit, or -1. */
    int firstDifference(Traced other) {
        Math.max(Arrays.mismatch(surfaces, other.surfaces), Arrays.mismatch(ranges, other.ranges))
    }
}
