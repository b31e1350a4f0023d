package org.scanwright.geometry;

import org.joml.Vector3d;

/** A convex shape that is intersected exactly, without triangles. */
public sealed interface Solid extends Shape permits Sphere, Frustum {
    /** The smallest t >= tMin at which o + t d lies on the surface, or infinity. d need not be a unit vector. */
    double firstHit(double ox, double oy, double oz, double dx, double dy, double dz, double tMin);

    /** Replaces a point of the surface with an outward normal there, of any length. */
    void toNormal(Vector3d point);
}
