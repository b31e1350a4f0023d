package org.scanwright.trace;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.base.Words;
import org.scanwright.geometry.Point3d;
import org.scanwright.scene.Placed;
import org.scanwright.scene.Scene;
import org.scanwright.scene.Snapshot;

/**
 * Where one ray met the scene.
 *
 * @param range metres from the ray's origin
 * @param normal of unit length, on the side that the ray came from
 * @param incidence radians between the ray and the normal
 * @param object the object's name
 */
public record Hit(double range, Point3d point, Point3d normal, double incidence, String object, int label) {
    /** The nearest surface along one ray of unlimited length, or null. */
    public static @Nullable Hit cast(Scene scene, Vector3dc origin, Vector3dc direction) {
        return cast(scene, origin, direction, Double.MAX_VALUE);
    }

    public static @Nullable Hit cast(Scene scene, Vector3dc origin, Vector3dc direction, double maxRange) {
        Vector3d from = Checks.point("origin", origin);
        Vector3d along = Checks.direction("direction", direction);
        Reach reach = Reach.upTo(Checks.positive("maxRange", maxRange));
        Snapshot snapshot = scene.snapshot();
        RayCaster caster = new RayCaster(snapshot, reach, Kernels.scalar());
        long surface = caster.cast(from.x, from.y, from.z, along.x, along.y, along.z);
        if (surface == Surface.NONE) {
            return null;
        }
        Placed object = snapshot.get(Surface.object(surface));
        Point3d normal = new Point3d(new HitReplay(snapshot, reach).normal(surface, from, along, new Vector3d()));
        Point3d point = new Point3d(from.fma(caster.range(), along));
        return new Hit(
                caster.range(), point, normal, HitReplay.incidenceRad(normal, along), object.name(), object.label());
    }

    @Override
    public String toString() {
        return "Hit on '" + object + "' at " + point + ", range " + Words.number(range) + " m, incidence "
                + Words.number(Math.toDegrees(incidence)) + " deg";
    }
}
