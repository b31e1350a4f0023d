package org.scanwright.scan;

import java.util.SplittableRandom;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Cancelled;
import org.scanwright.geometry.Pose;
import org.scanwright.scene.Placed;
import org.scanwright.scene.Snapshot;
import org.scanwright.trace.Kernels;
import org.scanwright.trace.RayCaster;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;

/**
 * What a sample of a scan's rays hits. A small scan is cast whole.
 *
 * @param nearest the object with the shortest range, or null if nothing was hit
 */
record Probe(int rays, int hits, @Nullable Placed nearest, double nearestM) {
    private static final int MOST_RAYS = 4096;

    static Probe of(Snapshot scene, ScanPlan plan, Reach reach) {
        RayCaster caster = new RayCaster(scene, reach, Kernels.scalar());
        // A fixed seed: the verdict on a scan must not vary, nor use up the scan's own draws.
        SplittableRandom random = new SplittableRandom(0);
        int rays = (int) Math.min(MOST_RAYS, plan.rays());
        int hits = 0;
        Placed nearest = null;
        double nearestM = Double.POSITIVE_INFINITY;
        Vector3d along = new Vector3d();
        for (int i = 0; i < rays; i++) {
            Cancelled.check();
            long ray = rays == plan.rays() ? i : random.nextLong(plan.rays());
            Pose pose = plan.stations().get((int) (ray / plan.grid().rays()));
            plan.grid().direction(pose.basis(), (int) (ray % plan.grid().rays()), along);
            Vector3dc from = pose.position();
            long surface = caster.cast(from.x(), from.y(), from.z(), along.x, along.y, along.z);
            if (surface != Surface.NONE) {
                hits++;
                if (caster.range() < nearestM) {
                    nearestM = caster.range();
                    nearest = scene.get(Surface.object(surface));
                }
            }
        }
        return new Probe(rays, hits, nearest, nearestM);
    }
}
