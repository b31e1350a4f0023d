package org.scanwright.geometry;

import org.joml.Vector3d;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;

/** An exact sphere about the origin. */
public record Sphere(double radius) implements Solid {
    public Sphere {
        Checks.length("radius", radius);
    }

    @Internal
    @Override
    public double reach(double x, double y, double z) {
        return radius * Vector3d.length(x, y, z);
    }

    @Internal
    @Override
    public double firstHit(double ox, double oy, double oz, double dx, double dy, double dz, double tMin) {
        // Solving from the ray's nearest point to the centre keeps all digits for a small, far sphere.
        double speedSquared = dx * dx + dy * dy + dz * dz;
        double nearest = -(ox * dx + oy * dy + oz * dz) / speedSquared;
        double missSquared = Vector3d.lengthSquared(ox + nearest * dx, oy + nearest * dy, oz + nearest * dz);
        if (missSquared > radius * radius) {
            return Double.POSITIVE_INFINITY;
        }
        double halfChord = Math.sqrt((radius * radius - missSquared) / speedSquared);
        if (nearest - halfChord >= tMin) {
            return nearest - halfChord;
        }
        return nearest + halfChord >= tMin ? nearest + halfChord : Double.POSITIVE_INFINITY;
    }

    @Override
    public double area(Transform transform) {
        return 4 * Math.PI * radius * radius * transform.areaFactor();
    }

    @Internal
    @Override
    public void toNormal(Vector3d point) {
        point.div(radius);
    }

    @Internal
    @Override
    public double toNearest(Vector3d point) {
        double fromCentre = point.length();
        if (fromCentre == 0) {
            point.set(0, 0, radius);
        } else {
            point.mul(radius / fromCentre);
        }
        return fromCentre - radius;
    }

    @Internal
    @Override
    public Vector3d pointAt(double u, double v, Vector3d into) {
        double level = 2 * Math.sqrt(u * (1 - u));
        return into.set(level * StrictMath.cos(2 * Math.PI * v), level * StrictMath.sin(2 * Math.PI * v), 2 * u - 1)
                .mul(radius);
    }

    @Override
    public String toString() {
        return "sphere of radius " + Wording.number(radius);
    }
}
