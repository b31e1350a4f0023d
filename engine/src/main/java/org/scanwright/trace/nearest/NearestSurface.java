package org.scanwright.trace.nearest;

import org.joml.Intersectiond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Surface;
import org.scanwright.trace.bvh.SceneBvh;

/** Finds the place on a scene's surfaces that is nearest to a point. Masks are ignored. Use one per thread. */
public final class NearestSurface {
    /** Faces that share an edge are equally near but for this much rounding. */
    private static final double TIE = 1e-9;

    private static final int MOST_STEPS = 5000;

    private final Snapshot scene;
    private final SceneBvh trees;
    private final BvhSearch objects = new BvhSearch();
    private final BvhSearch triangles = new BvhSearch();
    private final double[] corners = new double[9];
    private final Vector3d point = new Vector3d();
    private final Vector3d local = new Vector3d();
    private final Vector3d foot = new Vector3d();
    private final Vector3d toFoot = new Vector3d();
    private final Vector3d tried = new Vector3d();

    private long surface = Surface.NONE;
    private double distance;
    /** From the point to the nearest place, and the outward normal there. */
    private final Vector3d way = new Vector3d();

    private final Vector3d normal = new Vector3d();

    public NearestSurface(Snapshot scene) {
        this.scene = scene;
        trees = SceneBvh.whole(scene);
    }

    /** The nearest {@link org.scanwright.trace.Surface} within a distance, or {@link org.scanwright.trace.Surface#NONE}. */
    public long find(double x, double y, double z, double within) {
        point.set(x, y, z);
        long before = surface;
        surface = Surface.NONE;
        distance = within;
        // Neighbours in a cloud lie on much the same face, which makes a good first guess.
        if (before != Surface.NONE && scene.get(Surface.object(before)).shape() instanceof Mesh mesh) {
            toLocal(scene.get(Surface.object(before)), point);
            tryFace(Surface.object(before), mesh, Surface.face(before));
        }
        objects.start(trees.upper[0].bvh, x, y, z);
        for (int index = objects.next(distance); index >= 0; index = objects.next(distance)) {
            ShapeInstance object = scene.get(index);
            toLocal(object, point);
            if (object.shape() instanceof Mesh mesh) {
                double stretch = object.turned() ? object.unturn().mostStretch() : 1;
                triangles.start(trees.inside(index, mesh), local.x, local.y, local.z);
                for (int face = triangles.next(stretch * distance);
                        face >= 0;
                        face = triangles.next(stretch * distance)) {
                    tryFace(index, mesh, face);
                }
            } else {
                trySolid(index, (Solid) object.shape());
            }
        }
        return surface;
    }

    private Vector3d toLocal(ShapeInstance object, Vector3dc world) {
        Transform map = object.toWorld();
        return object.unturn().turn(world.sub(map.tx(), map.ty(), map.tz(), local));
    }

    private void tryFace(int index, Mesh mesh, int face) {
        ShapeInstance object = scene.get(index);
        double[] c = corners;
        mesh.copyCorners(face, c);
        // From the point, and along the world's axes: that keeps the digits, and undoes any uneven scale.
        for (int at = 0; at < c.length; at += 3) {
            object.toWorld().turn(tried.set(c[at], c[at + 1], c[at + 2]).sub(local));
            c[at] = tried.x;
            c[at + 1] = tried.y;
            c[at + 2] = tried.z;
        }
        Intersectiond.findClosestPointOnTriangle(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], 0, 0, 0, toFoot);
        if (toFoot.length() <= distance * (1 + TIE)) {
            offer(Surface.of(index, face), object.unturn().turnBack(mesh.normal(face, tried)));
        }
    }

    private void trySolid(int index, Solid solid) {
        ShapeInstance object = scene.get(index);
        Transform map = object.toWorld();
        solid.toNearest(foot.set(local));
        map.turn(foot.sub(local, toFoot));
        // Under an uneven scale the nearest place is another. Steps down the slope of the distance lead to it.
        double rate = 1 / (map.mostStretch() * map.mostStretch());
        for (int step = 0; object.turned() && step < MOST_STEPS; step++) {
            map.turnBack(tried.set(toFoot)).mul(-rate).add(foot);
            solid.toNearest(tried);
            double before = toFoot.length();
            if (!(map.turn(tried.sub(local, toFoot)).length() < before * (1 - 1e-13))) {
                break;
            }
            foot.set(tried);
        }
        map.turn(foot.sub(local, toFoot));
        solid.toNormal(foot);
        offer(Surface.of(index, 0), object.unturn().turnBack(foot));
    }

    /** Of two faces that meet at the nearest place, the one that the point stands more squarely over tells its side. */
    private void offer(long candidate, Vector3d outward) {
        double length = toFoot.length();
        outward.normalize();
        boolean nearer = surface == Surface.NONE
                ? length <= distance
                : length < distance * (1 - TIE)
                        || (length <= distance * (1 + TIE)
                                && Math.abs(outward.dot(toFoot)) > Math.abs(normal.dot(way)));
        if (nearer
                && outward.isFinite()
                && scene.get(Surface.object(candidate))
                        .finish(Surface.face(candidate))
                        .recorded()) {
            surface = candidate;
            distance = length;
            way.set(toFoot);
            normal.set(outward);
        }
    }

    /** To the surface last found: positive outside an exact shape, and where a triangle's corners run anticlockwise. */
    public double signedDistance() {
        return normal.dot(way) > 0 ? -distance : distance;
    }

    /** The same, but positive on the side that this vector points to. */
    public double signedAlong(double x, double y, double z) {
        return normal.dot(x, y, z) < 0 ? -signedDistance() : signedDistance();
    }

    /** The same, but positive on the side of a viewer. */
    public double signedToward(Vector3dc viewer) {
        ShapeInstance object = scene.get(Surface.object(surface));
        if (object.shape() instanceof Solid solid) {
            return solid.toNearest(toLocal(object, viewer)) < 0 ? -signedDistance() : signedDistance();
        }
        viewer.sub(point, tried).sub(way);
        return signedAlong(tried.x, tried.y, tried.z);
    }
}
