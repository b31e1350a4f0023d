package org.scanwright.trace;

import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.Placed;
import org.scanwright.scene.Snapshot;

/** Casts single rays, from anywhere, through a scene's BVH. It allocates nothing per ray; use one per thread. */
public final class RayCaster {
    private final Snapshot scene;
    private final SceneBvh trees;
    private final SurfaceTest test;
    private final BvhWalk objects;
    private final BvhWalk triangles;
    private final double leastNearness;
    private double nearness;
    private long surface;

    public RayCaster(Snapshot scene, Reach reach, Kernels kernels) {
        this.scene = scene;
        trees = SceneBvh.of(scene);
        test = new SurfaceTest(reach);
        objects = new BvhWalk(kernels);
        triangles = new BvhWalk(kernels);
        leastNearness = reach.leastNearness();
    }

    /** The nearest {@link Surface} from o along the unit vector d, or {@link Surface#NONE}. */
    public long cast(double ox, double oy, double oz, double dx, double dy, double dz) {
        nearness = leastNearness;
        surface = Surface.NONE;
        if (scene.size() == 0) {
            return surface;
        }
        objects.start(trees.objects, ox, oy, oz, dx, dy, dz, range());
        for (int index = objects.next(); index != BvhWalk.DONE; index = objects.next()) {
            Placed object = scene.get(index);
            test.face(object, ox, oy, oz);
            if (object.shape() instanceof Mesh mesh) {
                castAtMesh(index, mesh, object.unturn(), dx, dy, dz);
            } else {
                offer(test.nearness((Solid) object.shape(), dx, dy, dz), Surface.of(index, 0));
            }
            objects.shorten(range());
        }
        return surface;
    }

    private void castAtMesh(int index, Mesh mesh, Transform t, double dx, double dy, double dz) {
        triangles.start(
                trees.inside(index, mesh),
                test.localX(),
                test.localY(),
                test.localZ(),
                t.turnX(dx, dy, dz),
                t.turnY(dx, dy, dz),
                t.turnZ(dx, dy, dz),
                range());
        for (int face = triangles.next(); face != BvhWalk.DONE; face = triangles.next()) {
            if (test.setUp(mesh, face) && offer(test.nearness(dx, dy, dz), Surface.of(index, face))) {
                triangles.shorten(range());
            }
        }
    }

    private boolean offer(double candidateNearness, long candidate) {
        if (!Surface.beats(candidateNearness, candidate, nearness, surface)) {
            return false;
        }
        nearness = candidateNearness;
        surface = candidate;
        return true;
    }

    /** Metres to the surface last found. */
    public double range() {
        return 1 / nearness;
    }

    double nearness() {
        return nearness;
    }
}
