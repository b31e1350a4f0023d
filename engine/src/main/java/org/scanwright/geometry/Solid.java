package org.scanwright.geometry;

import org.joml.Vector3d;
import org.scanwright.Internal;

/** A convex shape that is intersected exactly, without triangles. */
public sealed interface Solid extends Shape permits Sphere, Frustum {
    /** The smallest t >= tMin at which o + t d lies on the surface, or infinity. d need not be a unit vector. */
    @Internal
    double firstHit(double ox, double oy, double oz, double dx, double dy, double dz, double tMin);

    /** Replaces a point of the surface with an outward normal there, of any length. */
    @Internal
    void toNormal(Vector3d point);

    /** Replaces a point with the nearest one of the surface, and returns the distance; it is negative from inside. */
    @Internal
    double toNearest(Vector3d point);

    /** Writes the point of the surface for two numbers from 0 to 1. Evenly spread numbers give evenly spread points. */
    @Internal
    Vector3d pointAt(double u, double v, Vector3d into);
}
