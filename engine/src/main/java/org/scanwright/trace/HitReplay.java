package org.scanwright.trace;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.Placed;
import org.scanwright.scene.Snapshot;

/** Recomputes the range and the normal of a known hit, to the bit, so that clouds need not store them. */
public final class HitReplay {
    private final Snapshot scene;
    private final SurfaceTest test;

    public HitReplay(Snapshot scene, Reach reach) {
        this.scene = scene;
        test = new SurfaceTest(reach);
    }

    public double range(long surface, Vector3dc origin, Vector3dc direction) {
        Placed object = scene.get(Surface.object(surface));
        test.face(object, origin.x(), origin.y(), origin.z());
        if (object.shape() instanceof Solid solid) {
            return 1 / test.nearness(solid, direction.x(), direction.y(), direction.z());
        }
        test.setUp((Mesh) object.shape(), Surface.face(surface));
        return 1 / test.nearness(direction.x(), direction.y(), direction.z());
    }

    /** Writes the unit normal on the side that the ray came from, and returns {@code into}. */
    public Vector3d normal(long surface, Vector3dc origin, Vector3dc direction, Vector3d into) {
        Placed object = scene.get(Surface.object(surface));
        Transform t = object.unturn();
        if (object.shape() instanceof Solid solid) {
            into.set(direction).mul(range(surface, origin, direction));
            into.set(t.turnX(into.x, into.y, into.z), t.turnY(into.x, into.y, into.z), t.turnZ(into.x, into.y, into.z));
            solid.toNormal(into.add(test.localX(), test.localY(), test.localZ()));
        } else {
            ((Mesh) object.shape()).normal(Surface.face(surface), into);
        }
        // Normals transform by the transpose of the inverse.
        into.set(
                t.xx() * into.x + t.yx() * into.y + t.zx() * into.z,
                t.xy() * into.x + t.yy() * into.y + t.zy() * into.z,
                t.xz() * into.x + t.yz() * into.y + t.zz() * into.z);
        double length = into.dot(direction) > 0 ? -into.length() : into.length();
        // Adding 0 turns -0 into 0.
        return into.set(into.x / length + 0.0, into.y / length + 0.0, into.z / length + 0.0);
    }

    /** The angle between a ray and the normal that faces it: 0 head-on, pi / 2 when grazing. */
    public static double incidenceRad(Vector3dc normal, Vector3dc direction) {
        double sine = Vector3d.length(
                normal.y() * direction.z() - normal.z() * direction.y(),
                normal.z() * direction.x() - normal.x() * direction.z(),
                normal.x() * direction.y() - normal.y() * direction.x());
        return StrictMath.atan2(sine, -normal.dot(direction));
    }
}
