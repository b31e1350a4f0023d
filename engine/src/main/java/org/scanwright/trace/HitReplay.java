package org.scanwright.trace;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.Finish;
import org.scanwright.scene.Placed;
import org.scanwright.scene.Snapshot;

/**
 * Recomputes all that is known of one station's hits, to the bit, so that clouds need not store it. Neighbouring rays
 * often hit one face, whose work is then done once.
 */
public final class HitReplay {
    private final Snapshot scene;
    private final SurfaceTest test;
    private final Vector3dc origin;
    private final Vector3d direction = new Vector3d();
    // Of unit length, on either side.
    private final Vector3d outward = new Vector3d();
    private final Vector3d facing = new Vector3d();

    private long surface;
    private Placed object;
    private Finish finish;
    private boolean knowsOutward;
    private boolean colorVaries;
    private int evenRgb;
    private double nearness;

    /** The scene must not be empty. */
    public HitReplay(Snapshot scene, Reach reach, Vector3dc origin) {
        this.scene = scene;
        this.origin = origin;
        test = new SurfaceTest(reach);
        object = scene.get(0);
        finish = object.finish(0);
        surface = Surface.NONE;
    }

    /** Moves on to a ray, by its unit direction, and the surface that it hit. */
    public void replay(long hitSurface, Vector3dc unitDirection) {
        if (hitSurface != surface) {
            moveTo(hitSurface);
        }
        Vector3d d = direction.set(unitDirection);
        if (object.shape() instanceof Solid solid) {
            nearness = test.nearness(solid, d.x, d.y, d.z);
            knowsOutward = false;
        } else {
            nearness = test.nearness(d.x, d.y, d.z);
        }
    }

    private void moveTo(long next) {
        if (Surface.object(next) != Surface.object(surface)) {
            object = scene.get(Surface.object(next));
            test.face(object, origin.x(), origin.y(), origin.z());
        }
        surface = next;
        int face = Surface.face(next);
        if (object.shape() instanceof Mesh mesh) {
            test.setUp(mesh, face);
        }
        finish = object.finish(face);
        colorVaries = object.colorVaries(face);
        evenRgb = colorVaries ? 0 : object.rgb(face, 0, 0);
        knowsOutward = false;
    }

    public Placed object() {
        return object;
    }

    public Finish finish() {
        return finish;
    }

    public double range() {
        return 1 / nearness;
    }

    /** As 0xRRGGBB. */
    public int rgb() {
        Vector3d d = direction;
        return colorVaries
                ? object.rgb(
                        Surface.face(surface),
                        test.weightOfB(d.x, d.y, d.z, nearness),
                        test.weightOfC(d.x, d.y, d.z, nearness))
                : evenRgb;
    }

    /** The unit normal on the side that the ray came from. The next ray overwrites it. */
    public Vector3dc normal() {
        Vector3d n = outward();
        double side = n.dot(direction) > 0 ? -1 : 1;
        // Adding 0 turns -0 into 0.
        return facing.set(side * n.x + 0.0, side * n.y + 0.0, side * n.z + 0.0);
    }

    private Vector3d outward() {
        Vector3d n = outward;
        if (knowsOutward) {
            return n;
        }
        Transform t = object.unturn();
        if (object.shape() instanceof Solid solid) {
            n.set(direction).mul(range());
            n.set(t.turnX(n.x, n.y, n.z), t.turnY(n.x, n.y, n.z), t.turnZ(n.x, n.y, n.z));
            solid.toNormal(n.add(test.localX(), test.localY(), test.localZ()));
        } else {
            ((Mesh) object.shape()).normal(Surface.face(surface), n);
        }
        // Normals transform by the transpose of the inverse.
        n.set(
                t.xx() * n.x + t.yx() * n.y + t.zx() * n.z,
                t.xy() * n.x + t.yy() * n.y + t.zy() * n.z,
                t.xz() * n.x + t.yz() * n.y + t.zz() * n.z);
        double length = n.length();
        knowsOutward = true;
        return n.set(n.x / length, n.y / length, n.z / length);
    }

    /** The angle between the ray and the normal: 0 head-on, pi / 2 when grazing. */
    public double incidenceRad() {
        Vector3d n = outward();
        Vector3d d = direction;
        double sine = Vector3d.length(n.y * d.z - n.z * d.y, n.z * d.x - n.x * d.z, n.x * d.y - n.y * d.x);
        return AcuteAngle.of(sine, Math.abs(n.dot(d)));
    }
}
