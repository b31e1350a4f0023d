package org.scanwright.trace.bvh;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.scanwright.Cancelled;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Reach;

/**
 * Casts many unrelated rays through a scene's BVH, on one thread.
 *
 * <p>A ray alone spends most of its time waiting for its next node or triangle to come from memory. So several rays
 * take turns, each in a lane: all read their next data in one short loop, where the waits overlap, and then each takes
 * one step.
 */
public final class RayBundle {
    private static final int LANES = 64;

    private final Supplier<RayCaster> newCaster;
    private RayCaster[] casters = {};
    private final int[] rayInLane = new int[LANES];
    // The lanes that are at a node and those that are at a triangle, and a copy of either while it is worked through.
    private final int[] atNode = new int[LANES + 1];
    private final int[] atTriangle = new int[LANES + 1];
    private final int[] turn = new int[LANES];
    private int nodes;
    private int triangles;
    private int started;

    @SuppressWarnings("UnusedVariable") // Without a place for their sum, the compiler would drop the early reads.
    private int touched;

    /** The rays to cast, by number. */
    public interface Rays {
        int count();

        /** Must {@link RayCaster#aim} the caster along this ray. */
        void aim(int ray, RayCaster caster);

        /** Takes this ray's result from the caster. Rays land in no fixed order. */
        void land(int ray, RayCaster caster);
    }

    public RayBundle(Snapshot scene, Reach reach, NodeKernel kernels) {
        newCaster = () -> new RayCaster(scene, reach, kernels);
    }

    public void cast(Rays rays) {
        int lanes = Math.min(rays.count(), LANES);
        if (casters.length < lanes) {
            casters = Stream.generate(newCaster).limit(lanes).toArray(RayCaster[]::new);
        }
        started = 0;
        nodes = 0;
        triangles = 0;
        for (int lane = 0; lane < lanes; lane++) {
            startNext(lane, rays);
        }
        while (nodes + triangles > 0) {
            Cancelled.check();
            // Triangles are the rarer stop, so they wait for company.
            if (2 * triangles > nodes) {
                passTriangles(rays);
            } else {
                passNodes(rays);
            }
        }
    }

    private void passNodes(Rays rays) {
        int count = nodes;
        System.arraycopy(atNode, 0, turn, 0, count);
        nodes = 0;
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += casters[turn[i]].touchNode();
        }
        touched = sum;
        // In a loop of its own, no branch waits for the vector arithmetic.
        for (int i = 0; i < count; i++) {
            casters[turn[i]].testNode();
        }
        for (int i = 0; i < count; i++) {
            goOn(turn[i], casters[turn[i]].descend(), rays);
        }
    }

    private void passTriangles(Rays rays) {
        int count = triangles;
        System.arraycopy(atTriangle, 0, turn, 0, count);
        triangles = 0;
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += casters[turn[i]].touchTriangle();
        }
        for (int i = 0; i < count; i++) {
            sum += casters[turn[i]].touchCorners();
        }
        touched = sum;
        for (int i = 0; i < count; i++) {
            goOn(turn[i], casters[turn[i]].testTriangle(), rays);
        }
    }

    private void goOn(int lane, boolean unfinished, Rays rays) {
        if (unfinished) {
            int isTriangle = casters[lane].trianglesAhead();
            atNode[nodes] = lane;
            atTriangle[triangles] = lane;
            nodes += 1 - isTriangle;
            triangles += isTriangle;
        } else {
            rays.land(rayInLane[lane], casters[lane]);
            startNext(lane, rays);
        }
    }

    private void startNext(int lane, Rays rays) {
        if (started < rays.count()) {
            rayInLane[lane] = started;
            rays.aim(started++, casters[lane]);
            atNode[nodes++] = lane;
        }
    }
}
