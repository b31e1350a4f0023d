package org.scanwright.trace.cone;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.scene.internal.CellNormals;
import org.scanwright.scene.internal.Filling;
import org.scanwright.scene.internal.Foliage;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;
import org.scanwright.trace.SurfaceTest;
import org.scanwright.trace.bvh.Bvh;
import org.scanwright.trace.bvh.BvhWalk;
import org.scanwright.trace.bvh.NodeKernel;
import org.scanwright.trace.bvh.ObjectTree;
import org.scanwright.trace.bvh.SceneBvh;

/**
 * Casts a packet of nearly parallel rays from one origin. Their cone goes through the BVH once, and each triangle that
 * it meets is set up once for all of them. It allocates nothing per packet; use one per thread.
 */
public final class ConeCaster {
    /** How deep rays get into foliage. */
    public interface Luck {
        /** The optical depth at which a ray of the packet ends in the object of this index. */
        double depth(int ray, int object);
    }

    private final Snapshot scene;
    private final SceneBvh trees;
    private final Reach reach;
    private final Luck luck;
    private final SurfaceTest test;
    private final BvhWalk objects;
    private final BvhWalk triangles;
    private final RayBlock rays;
    private final double[] cosines;
    private final Vector3d localOrigin = new Vector3d();
    private final Vector3d localDirection = new Vector3d();
    private final Vector3d normal = new Vector3d();

    /** No ray needs anything beyond this. */
    private double farthest;

    public ConeCaster(Snapshot scene, Reach reach, int rayCount, Luck luck, NodeKernel kernels) {
        this.scene = scene;
        this.reach = reach;
        this.luck = luck;
        trees = SceneBvh.patched(scene);
        test = new SurfaceTest(reach);
        objects = new BvhWalk(kernels);
        triangles = new BvhWalk(kernels);
        rays = new RayBlock(rayCount);
        rays.select(0, rayCount);
        cosines = new double[rayCount];
    }

    /** Takes the unit directions before a cast, and has the hits after it. Ray 0 is the cone's axis. */
    public RayBlock rays() {
        return rays;
    }

    /** Of the incidence of a ray that hit. */
    public double cosine(int ray) {
        return Math.min(1, cosines[ray]);
    }

    /** No ray may be more than {@code spreadRad} off the axis. */
    public void cast(Vector3dc origin, double spreadRad) {
        rays.forgetHits(reach);
        farthest = 1 / reach.leastNearness();
        for (ObjectTree upper : trees.upper) {
            localOrigin.set(origin);
            localDirection.set(rays.dx[0], rays.dy[0], rays.dz[0]);
            start(objects, upper.bvh, spreadRad, 1);
            while (reachPrimitive(objects)) {
                int index = upper.index(objects.primitive());
                if (index >= 0) {
                    visit(index, origin, spreadRad);
                    objects.shorten(farthest);
                }
                objects.moveOn();
            }
        }
    }

    /** {@code shrink} is the most metres that one unit of the tree's coordinates can be. */
    private void start(BvhWalk walk, Bvh tree, double spread, double shrink) {
        Vector3d o = localOrigin;
        Vector3d d = localDirection;
        walk.start(tree, o.x, o.y, o.z, d.x, d.y, d.z, farthest);
        double beyondTree = shrink * (tree.bounds.distanceTo(o.x, o.y, o.z) + tree.size);
        walk.widen(d.x, d.y, d.z, spread, Math.min(farthest, beyondTree));
    }

    private static boolean reachPrimitive(BvhWalk walk) {
        while (walk.isAtNode()) {
            walk.testNode();
            walk.descend();
        }
        return !walk.isDone();
    }

    private void visit(int index, Vector3dc origin, double spreadRad) {
        ShapeInstance object = scene.get(index);
        test.face(object, origin.x(), origin.y(), origin.z());
        localOrigin.set(test.localX(), test.localY(), test.localZ());
        Filling filling = object.finishes().get(0).part().material().filling();
        if (filling instanceof Foliage foliage) {
            crossFoliage(index, object, foliage);
        } else if (object.shape() instanceof Mesh mesh) {
            crossMesh(index, object, mesh, spreadRad);
            if (filling instanceof CellNormals normals) {
                useNormals(index, object, normals);
            }
        } else {
            crossSolid(index, object, (Solid) object.shape());
        }
    }

    private void crossMesh(int index, ShapeInstance object, Mesh mesh, double spreadRad) {
        aimLocally(object, 0);
        boolean turned = object.turned();
        start(
                triangles,
                trees.inside(index, mesh),
                turned ? spreadRad * object.unturn().mostStretch() : spreadRad,
                turned ? object.toWorld().mostStretch() : 1);
        while (reachPrimitive(triangles)) {
            int face = triangles.primitive();
            if (test.setUp(mesh, face) && offerTriangle(object, Surface.of(index, face))) {
                findFarthest();
                triangles.shorten(farthest);
            }
            triangles.moveOn();
        }
    }

    /** True if any ray took it. */
    private boolean offerTriangle(ShapeInstance object, long surface) {
        double planeDistance = 0;
        for (int ray = 0; ray < cosines.length; ray++) {
            double dx = rays.dx[ray];
            double dy = rays.dy[ray];
            double dz = rays.dz[ray];
            double nearness = test.nearness(dx, dy, dz);
            if (Surface.beats(nearness, surface, rays.nearness[ray], rays.surface[ray])
                    && (!object.masked() || test.isStopped(object, Surface.face(surface), dx, dy, dz, nearness))) {
                if (planeDistance == 0) {
                    planeDistance = 1 / Math.sqrt(test.qx * test.qx + test.qy * test.qy + test.qz * test.qz);
                }
                take(ray, nearness, surface, nearness * planeDistance);
            }
        }
        return planeDistance > 0;
    }

    private void crossSolid(int index, ShapeInstance object, Solid solid) {
        long surface = Surface.of(index, 0);
        for (int ray = 0; ray < cosines.length; ray++) {
            double nearness = test.nearness(solid, rays.dx[ray], rays.dy[ray], rays.dz[ray]);
            if (Surface.beats(nearness, surface, rays.nearness[ray], rays.surface[ray])) {
                aimLocally(object, ray);
                solid.toNormal(localOrigin.fma(1 / nearness, localDirection, normal));
                take(ray, nearness, surface, cosineWithNormal(object));
            }
        }
        findFarthest();
    }

    private void crossFoliage(int index, ShapeInstance object, Foliage foliage) {
        for (int ray = 0; ray < cosines.length; ray++) {
            aimLocally(object, ray);
            double range = foliage.stop(localOrigin, localDirection, luck.depth(ray, index), 1 / rays.nearness[ray]);
            if (range < Double.POSITIVE_INFINITY) {
                take(ray, 1 / Math.max(range, reach.minM()), Surface.of(index, 0), Foliage.MEAN_COSINE);
            }
        }
        findFarthest();
    }

    private void useNormals(int index, ShapeInstance object, CellNormals normals) {
        for (int ray = 0; ray < cosines.length; ray++) {
            if (rays.surface[ray] != Surface.NONE && Surface.object(rays.surface[ray]) == index) {
                aimLocally(object, ray);
                if (normals.toNormal(localOrigin.fma(1 / rays.nearness[ray], localDirection, normal), localDirection)) {
                    cosines[ray] = cosineWithNormal(object);
                }
            }
        }
    }

    /** Between the local direction and the local normal, as they lie in the world. */
    private double cosineWithNormal(ShapeInstance object) {
        double along = Math.abs(normal.dot(localDirection));
        double length = object.normalToWorld(normal).length();
        return length > 0 ? along / length : 1;
    }

    private void aimLocally(ShapeInstance object, int ray) {
        object.unturn().apply(rays.dx[ray], rays.dy[ray], rays.dz[ray], localDirection);
    }

    private void take(int ray, double nearness, long surface, double cosine) {
        rays.nearness[ray] = nearness;
        rays.surface[ray] = surface;
        cosines[ray] = cosine;
    }

    private void findFarthest() {
        double least = rays.nearness[0];
        for (int ray = 1; ray < cosines.length; ray++) {
            least = rays.nearness[ray] < least ? rays.nearness[ray] : least;
        }
        farthest = 1 / least;
    }
}
