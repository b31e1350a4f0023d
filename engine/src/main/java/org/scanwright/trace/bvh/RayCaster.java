package org.scanwright.trace.bvh;

import org.joml.Vector3d;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Reach;
import org.scanwright.trace.SurfaceTest;

/**
 * Casts single rays, from anywhere, through a scene's BVH. It allocates nothing per ray; use one per thread. For many
 * rays, a {@link RayBundle} is faster.
 */
public final class RayCaster {
    private final Snapshot scene;
    private final SceneBvh trees;
    private final SurfaceTest test;
    private final BvhWalk objects;
    private final BvhWalk triangles;
    private final double leastNearness;

    private final NearestHit hit = new NearestHit();
    private final Vector3d localOrigin = new Vector3d();
    private final Vector3d localDirection = new Vector3d();

    public RayCaster(Snapshot scene, Reach reach, NodeKernel kernels) {
        this.scene = scene;
        trees = SceneBvh.patched(scene);
        test = new SurfaceTest(reach);
        objects = new BvhWalk(kernels);
        triangles = new BvhWalk(kernels);
        leastNearness = reach.leastNearness();
    }

    /** The nearest {@link Surface} from o along the unit vector d, or {@link Surface#NONE}. */
    public long cast(double ox, double oy, double oz, double dx, double dy, double dz) {
        hit.start(ox, oy, oz, dx, dy, dz, leastNearness);
        for (ObjectTree upper : trees.upper) {
            objects.start(upper.bvh, hit.origin, hit.direction, hit.range());
            for (int primitive = objects.next(); primitive >= 0; primitive = objects.next()) {
                if (upper.index(primitive) >= 0) {
                    visit(upper.index(primitive));
                    objects.shorten(hit.range());
                }
            }
        }
        return hit.surface;
    }

    private void visit(int index) {
        ShapeInstance object = scene.get(index);
        if (!(object.shape() instanceof Mesh mesh)) {
            hit.offer(test, index, object, (Solid) object.shape());
            return;
        }
        hit.localise(object, localOrigin, localDirection);
        triangles.start(trees.inside(index, mesh), localOrigin, localDirection, hit.range());
        for (int face = triangles.next(); face >= 0; face = triangles.next()) {
            if (hit.offer(test, index, object, mesh, face)) {
                triangles.shorten(hit.range());
            }
        }
    }

    /** The {@link Surface} last found. */
    public long surface() {
        return hit.surface;
    }

    /** Metres to the surface last found. */
    public double range() {
        return hit.range();
    }
}
