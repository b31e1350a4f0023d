package org.scanwright.trace.bvh;

import java.util.function.Supplier;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Pool;
import org.scanwright.base.Workers;
import org.scanwright.geometry.Pose;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Tracer;

/** Traces ray by ray through the scene's BVH: for rays that have nothing in common, and for few rays in a big scene. */
public final class BvhTracer implements Tracer {
    private static final int BLOCK_SIZE = 4096;

    /** Rays with origins of their own. Several threads may ask at once. */
    public interface Rays {
        /** Writes a run of them from the array's start on, as a {@link RayBundle} takes them. */
        void aim(int first, int count, double[] into);
    }

    private final Pool<RayBundle> bundles;
    private final @Nullable Rays own;

    /** For the rays of a grid. */
    public BvhTracer(Snapshot scene, Reach reach, NodeKernel kernels) {
        this(scene, reach, () -> kernels, null);
    }

    public BvhTracer(Snapshot scene, Reach reach, Supplier<NodeKernel> kernels, @Nullable Rays own) {
        this.own = own;
        bundles = new Pool<>(() -> new RayBundle(scene, reach, kernels.get()));
    }

    @Override
    public int blockSize() {
        return BLOCK_SIZE;
    }

    @Override
    public View from(Pose pose, Workers workers) {
        return block -> {
            RayBundle bundle = bundles.take();
            if (own != null) {
                own.aim(block.first(), block.count(), bundle.rays(block.count()));
            } else {
                aim(pose.position(), block, bundle.rays(block.count()));
            }
            bundle.cast(block);
            bundles.give(bundle);
        };
    }

    private static void aim(Vector3dc origin, RayBlock block, double[] rays) {
        for (int ray = 0; ray < block.count(); ray++) {
            RayBundle.set(rays, ray, origin, block.dx[ray], block.dy[ray], block.dz[ray]);
        }
    }
}
