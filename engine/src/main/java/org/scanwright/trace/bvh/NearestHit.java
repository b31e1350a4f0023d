package org.scanwright.trace.bvh;

import org.joml.Vector3d;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.trace.Surface;
import org.scanwright.trace.SurfaceTest;

/** One ray, and the nearest of the surfaces that have been offered to it. It is filled again and again. */
final class NearestHit {
    final Vector3d origin = new Vector3d();
    final Vector3d direction = new Vector3d();
    double nearness;
    long surface;

    void start(double ox, double oy, double oz, double dx, double dy, double dz, double leastNearness) {
        origin.set(ox, oy, oz);
        direction.set(dx, dy, dz);
        nearness = leastNearness;
        surface = Surface.NONE;
    }

    /** Writes the ray in an object's own coordinates. */
    void localise(ShapeInstance object, Vector3d o, Vector3d d) {
        Transform t = object.toWorld();
        o.set(origin.x - t.tx(), origin.y - t.ty(), origin.z - t.tz());
        d.set(direction.x, direction.y, direction.z);
        if (object.turned()) {
            object.unturn().turn(o);
            object.unturn().turn(d);
        }
    }

    /** This and the next are true if it is the nearest so far. */
    boolean offer(SurfaceTest test, int index, ShapeInstance object, Solid solid) {
        test.face(object, origin.x, origin.y, origin.z);
        return take(test.nearness(solid, direction.x, direction.y, direction.z), Surface.of(index, 0));
    }

    boolean offer(SurfaceTest test, int index, ShapeInstance object, Mesh mesh, int face) {
        Vector3d d = direction;
        test.face(object, origin.x, origin.y, origin.z);
        double found = test.setUp(mesh, face) ? test.nearness(d.x, d.y, d.z) : 0;
        return found >= nearness
                && (!object.masked() || test.isStopped(object, face, d.x, d.y, d.z, found))
                && take(found, Surface.of(index, face));
    }

    private boolean take(double candidateNearness, long candidate) {
        if (!Surface.beats(candidateNearness, candidate, nearness, surface)) {
            return false;
        }
        nearness = candidateNearness;
        surface = candidate;
        return true;
    }

    double range() {
        return 1 / nearness;
    }
}
