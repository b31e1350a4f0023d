package org.scanwright.trace.bvh;

import org.joml.Vector3d;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;
import org.scanwright.trace.SurfaceTest;

/**
 * Casts single rays, from anywhere, through a scene's BVH. It allocates nothing per ray; use one per thread. For many
 * rays, a {@link RayBundle} is faster.
 */
public final class RayCaster {
    private static final Mesh ANY_MESH = Mesh.ground(1, 1);

    private final Snapshot scene;
    private final SceneBvh trees;
    private final SurfaceTest test;
    private final BvhWalk objects;
    private final BvhWalk triangles;
    private final double leastNearness;
    private final Vector3d origin = new Vector3d();
    private final Vector3d direction = new Vector3d();

    // Whichever of the two levels the ray is in.
    private BvhWalk walk;
    private int upperTree;
    // The mesh that the ray is in, and its object's index.
    private Mesh mesh = ANY_MESH;
    private int meshIndex;
    private boolean masked;
    private double nearness;
    private long surface;

    public RayCaster(Snapshot scene, Reach reach, NodeKernel kernels) {
        this.scene = scene;
        trees = SceneBvh.patched(scene);
        test = new SurfaceTest(reach);
        objects = new BvhWalk(kernels);
        triangles = new BvhWalk(kernels);
        walk = objects;
        leastNearness = reach.leastNearness();
    }

    /** The nearest {@link org.scanwright.trace.Surface} from o along the unit vector d, or {@link org.scanwright.trace.Surface#NONE}. */
    public long cast(double ox, double oy, double oz, double dx, double dy, double dz) {
        aim(ox, oy, oz, dx, dy, dz);
        boolean unfinished = true;
        while (unfinished) {
            if (walk.isAtNode()) {
                testNode();
                unfinished = descend();
            } else {
                unfinished = testTriangle();
            }
        }
        return surface;
    }

    /** Starts the ray from o along the unit vector d. */
    public void aim(double ox, double oy, double oz, double dx, double dy, double dz) {
        origin.set(ox, oy, oz);
        direction.set(dx, dy, dz);
        nearness = leastNearness;
        surface = Surface.NONE;
        startUpperTree(0);
        walk = objects;
    }

    private void startUpperTree(int number) {
        upperTree = number;
        objects.start(
                trees.upper[number].bvh, origin.x, origin.y, origin.z, direction.x, direction.y, direction.z, range());
    }

    /** 1 if the ray is at a triangle and 0 if it is at a node, without a branch. */
    int trianglesAhead() {
        return walk.primitivesAhead();
    }

    /** Brings the node into the cache. The result only keeps the compiler from dropping the reads. */
    int touchNode() {
        return walk.touchNode();
    }

    int touchTriangle() {
        return mesh.vertexInPatch(walk.primitive(), 0);
    }

    int touchCorners() {
        int face = walk.primitive();
        return (int) Double.doubleToRawLongBits(mesh.coordinate(mesh.vertex(face, 0), 0)
                + mesh.coordinate(mesh.vertex(face, 1), 1)
                + mesh.coordinate(mesh.vertex(face, 2), 2));
    }

    void testNode() {
        walk.testNode();
    }

    /** Follows {@link #testNode}. Returns false when the ray has finished. */
    boolean descend() {
        walk.descend();
        return settle();
    }

    /** Returns false when the ray has finished. */
    boolean testTriangle() {
        int face = triangles.primitive();
        if (test.setUp(mesh, face)) {
            double found = test.nearness(direction.x, direction.y, direction.z);
            if (found >= nearness && isStopped(face, found) && offer(found, Surface.of(meshIndex, face))) {
                triangles.shorten(range());
            }
        }
        triangles.moveOn();
        return settle();
    }

    private boolean isStopped(int face, double found) {
        return !masked || test.isStopped(scene.get(meshIndex), face, direction.x, direction.y, direction.z, found);
    }

    /** Changes level, and tries exact shapes, until the ray is at a node or a triangle or has finished. */
    private boolean settle() {
        if (walk == triangles) {
            if (!walk.isDone()) {
                return true;
            }
            walk = objects;
            leaveObject();
        }
        while (walk == objects && !walk.isAtNode() && !walk.isDone()) {
            int index = trees.upper[upperTree].index(walk.primitive());
            if (index >= 0) {
                visitObject(index);
            } else {
                objects.moveOn();
            }
        }
        if (walk.isDone() && upperTree + 1 < trees.upper.length) {
            startUpperTree(upperTree + 1);
        }
        return !walk.isDone();
    }

    private void visitObject(int index) {
        ShapeInstance object = scene.get(index);
        test.face(object, origin.x, origin.y, origin.z);
        if (object.shape() instanceof Mesh found) {
            enterMesh(index, found, object);
        } else {
            offer(test.nearness((Solid) object.shape(), direction.x, direction.y, direction.z), Surface.of(index, 0));
            leaveObject();
        }
    }

    private void leaveObject() {
        objects.shorten(range());
        objects.moveOn();
    }

    private void enterMesh(int index, Mesh found, ShapeInstance object) {
        walk = triangles;
        mesh = found;
        meshIndex = index;
        masked = object.masked();
        Vector3d d = direction;
        Transform t = object.unturn();
        triangles.start(
                trees.inside(index, found),
                test.localX(),
                test.localY(),
                test.localZ(),
                t.turnX(d.x, d.y, d.z),
                t.turnY(d.x, d.y, d.z),
                t.turnZ(d.x, d.y, d.z),
                range());
    }

    private boolean offer(double candidateNearness, long candidate) {
        if (!Surface.beats(candidateNearness, candidate, nearness, surface)) {
            return false;
        }
        nearness = candidateNearness;
        surface = candidate;
        return true;
    }

    /** The {@link org.scanwright.trace.Surface} last found. */
    public long surface() {
        return surface;
    }

    /** Metres to the surface last found. */
    public double range() {
        return 1 / nearness;
    }

    double nearness() {
        return nearness;
    }
}
