package org.scanwright.trace.bvh;

import org.joml.Vector3dc;
import org.scanwright.base.Pool;
import org.scanwright.base.Workers;
import org.scanwright.geometry.Pose;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Tracer;

/** Traces ray by ray through the scene's BVH: the cheaper way for few rays in a big scene. */
public final class BvhTracer implements Tracer {
    private static final int BLOCK_SIZE = 2048;

    private final Pool<RayBundle> bundles;

    public BvhTracer(Snapshot scene, Reach reach, NodeKernel kernels) {
        bundles = new Pool<>(() -> new RayBundle(scene, reach, kernels));
    }

    @Override
    public int blockSize() {
        return BLOCK_SIZE;
    }

    @Override
    public View from(Pose pose, Workers workers) {
        return rays -> {
            RayBundle bundle = bundles.take();
            bundle.cast(new FromStation(pose.position(), rays));
            bundles.give(bundle);
        };
    }

    private record FromStation(Vector3dc origin, RayBlock block) implements RayBundle.Rays {
        @Override
        public int count() {
            return block.count();
        }

        @Override
        public void aim(int ray, RayCaster caster) {
            caster.aim(origin.x(), origin.y(), origin.z(), block.dx[ray], block.dy[ray], block.dz[ray]);
        }

        @Override
        public void land(int ray, RayCaster caster) {
            block.surface[ray] = caster.surface();
            block.nearness[ray] = caster.nearness();
        }
    }
}
