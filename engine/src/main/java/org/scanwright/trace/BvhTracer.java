package org.scanwright.trace;

import org.joml.Vector3dc;
import org.scanwright.base.Cancelled;
import org.scanwright.base.Pool;
import org.scanwright.base.Workers;
import org.scanwright.geometry.Pose;
import org.scanwright.scene.Snapshot;

/** Traces ray by ray through the scene's BVH: the cheaper way for few rays in a big scene. */
public final class BvhTracer implements Tracer {
    private static final int BLOCK_SIZE = 2048;

    private final Pool<RayCaster> casters;

    public BvhTracer(Snapshot scene, Reach reach, Kernels kernels) {
        casters = new Pool<>(() -> new RayCaster(scene, reach, kernels));
    }

    @Override
    public int blockSize() {
        return BLOCK_SIZE;
    }

    @Override
    public View from(Pose pose, Workers workers) {
        Vector3dc origin = pose.position();
        return rays -> {
            RayCaster caster = casters.take();
            for (int i = 0; i < rays.count(); i++) {
                Cancelled.check();
                rays.surface[i] = caster.cast(origin.x(), origin.y(), origin.z(), rays.dx[i], rays.dy[i], rays.dz[i]);
                rays.nearness[i] = caster.nearness();
            }
            casters.give(caster);
        };
    }
}
