package org.scanwright.trace;

import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.internal.Placed;

/**
 * The one test of a ray against a surface, in double precision and relative to the ray's origin.
 *
 * <p>With a triangle's corners a, b, c, a ray of direction d has the nearness q = Q.d and the weights U.d and V.d
 * of corners b and c, where Q = (b - a) x (c - a), U = (c - a) x a and V = a x (b - a), each divided by a.Q. It hits
 * when those two weights and the third, q minus both, are not negative.
 *
 * <p>The weights may be negative by {@link #slack}, which is more than their rounding error. So a ray through an
 * edge or a vertex hits every triangle that meets there, and none can leak out of a closed mesh.
 */
final class SurfaceTest {
    /** A weight is off by under 8 roundings of 2^-53 of its terms' size; this allows 128. */
    static final double TOLERANCE = 0x1p-46;

    /** Seen nearly edge-on, a triangle's slack would reach far beyond it. It stops at this share of its size. */
    static final double MOST_OVERHANG = 0x1p-12;
    /** A triangle this much narrower than long loses its normal to cancellation. */
    static final double SLIVER = 0x1p-16;

    final double mostNearness;
    private final double minRange;
    private final double[] ownCorners = new double[9];

    // The triangle last set up. The vector kernels repeat the sums of setUp() and nearness() in the same order.
    double qx;
    double qy;
    double qz;
    double ux;
    double uy;
    double uz;
    double vx;
    double vy;
    double vz;
    double slack;

    // The object's position relative to the origin.
    double offsetX;
    double offsetY;
    double offsetZ;
    Transform toWorld = Transform.IDENTITY;
    private Transform unturn = Transform.IDENTITY;
    boolean turned;

    SurfaceTest(Reach reach) {
        mostNearness = reach.mostNearness();
        minRange = reach.minM();
    }

    /** Chooses the object and the rays' origin for the calls that follow. */
    void face(Placed object, double ox, double oy, double oz) {
        toWorld = object.toWorld();
        unturn = object.unturn();
        turned = object.turned();
        offsetX = toWorld.tx() - ox;
        offsetY = toWorld.ty() - oy;
        offsetZ = toWorld.tz() - oz;
    }

    /** False for a triangle that is seen edge-on or has no area. Its neighbours' slack covers that sliver. */
    boolean setUp(Mesh mesh, int triangle) {
        mesh.copyCorners(triangle, ownCorners);
        return setUp(ownCorners, 0, 1);
    }

    /** The same for three corners that lie as x, y, z from this place on, a step apart. */
    boolean setUp(double[] corners, int at, int step) {
        double ax = corners[at];
        double ay = corners[at + step];
        double az = corners[at + 2 * step];
        double bx = corners[at + 3 * step];
        double by = corners[at + 4 * step];
        double bz = corners[at + 5 * step];
        double cx = corners[at + 6 * step];
        double cy = corners[at + 7 * step];
        double cz = corners[at + 8 * step];
        if (!turned) {
            return setUp(ax, ay, az, bx, by, bz, cx, cy, cz);
        }
        Transform t = toWorld;
        return setUp(
                t.turnX(ax, ay, az),
                t.turnY(ax, ay, az),
                t.turnZ(ax, ay, az),
                t.turnX(bx, by, bz),
                t.turnY(bx, by, bz),
                t.turnZ(bx, by, bz),
                t.turnX(cx, cy, cz),
                t.turnY(cx, cy, cz),
                t.turnZ(cx, cy, cz));
    }

    private boolean setUp(
            double x0, double y0, double z0, double x1, double y1, double z1, double x2, double y2, double z2) {
        // Each corner is rounded on its own, so triangles that share one agree on where it is.
        double ax = x0 + offsetX;
        double ay = y0 + offsetY;
        double az = z0 + offsetZ;
        double abx = (x1 + offsetX) - ax;
        double aby = (y1 + offsetY) - ay;
        double abz = (z1 + offsetZ) - az;
        double acx = (x2 + offsetX) - ax;
        double acy = (y2 + offsetY) - ay;
        double acz = (z2 + offsetZ) - az;
        double nx = aby * acz - abz * acy;
        double ny = abz * acx - abx * acz;
        double nz = abx * acy - aby * acx;
        double edges = size(abx, aby, abz) + size(acx, acy, acz);
        if (size(nx, ny, nz) < SLIVER * edges * edges) {
            nx = exactDifference(aby, acz, abz, acy);
            ny = exactDifference(abz, acx, abx, acz);
            nz = exactDifference(abx, acy, aby, acx);
        }
        double volume = ax * nx + ay * ny + az * nz;
        double distance = size(ax, ay, az) + edges;
        double error = TOLERANCE * distance * edges;
        double scale = 1 / volume;
        qx = nx * scale;
        qy = ny * scale;
        qz = nz * scale;
        ux = (acy * az - acz * ay) * scale;
        uy = (acz * ax - acx * az) * scale;
        uz = (acx * ay - acy * ax) * scale;
        vx = (ay * abz - az * aby) * scale;
        vy = (az * abx - ax * abz) * scale;
        vz = (ax * aby - ay * abx) * scale;
        double needed = error * Math.abs(scale);
        slack = needed * distance < MOST_OVERHANG ? needed : MOST_OVERHANG / distance;
        return Math.abs(volume) > error * distance / 16;
    }

    /** a b - c d, right to the last digits although the products nearly cancel. The method is Kahan's. */
    private static double exactDifference(double a, double b, double c, double d) {
        double rounded = c * d;
        return Math.fma(a, b, -rounded) - Math.fma(c, d, -rounded);
    }

    private static double size(double x, double y, double z) {
        return Math.abs(x) + Math.abs(y) + Math.abs(z);
    }

    /** The nearness of the triangle last set up along a unit direction; at most 0 for a miss. */
    double nearness(double dx, double dy, double dz) {
        double q = nearnessOfPlane(dx, dy, dz);
        double u = ux * dx + uy * dy + uz * dz;
        double v = vx * dx + vy * dy + vz * dz;
        return u >= -slack && v >= -slack && q - u - v >= -slack && q <= mostNearness ? q : 0;
    }

    /** The same for a ray that is known to hit it. */
    double nearnessOfPlane(double dx, double dy, double dz) {
        return qx * dx + qy * dy + qz * dz;
    }

    /** Where a ray that hits the triangle last set up does so: the weight of its second corner. */
    double weightOfB(double dx, double dy, double dz, double nearness) {
        return (ux * dx + uy * dy + uz * dz) / nearness;
    }

    double weightOfC(double dx, double dy, double dz, double nearness) {
        return (vx * dx + vy * dy + vz * dz) / nearness;
    }

    /** False if a ray that hits the triangle last set up passes through its mask. */
    boolean isStopped(Placed object, int face, double dx, double dy, double dz, double nearness) {
        return object.stops(face, weightOfB(dx, dy, dz, nearness), weightOfC(dx, dy, dz, nearness));
    }

    /** The nearness of an exact shape along a unit direction; 0 for a miss. */
    double nearness(Solid solid, double dx, double dy, double dz) {
        Transform t = unturn;
        return 1
                / solid.firstHit(
                        localX(),
                        localY(),
                        localZ(),
                        t.turnX(dx, dy, dz),
                        t.turnY(dx, dy, dz),
                        t.turnZ(dx, dy, dz),
                        minRange);
    }

    /** The rays' origin in the object's own coordinates. */
    double localX() {
        return -unturn.turnX(offsetX, offsetY, offsetZ);
    }

    double localY() {
        return -unturn.turnY(offsetX, offsetY, offsetZ);
    }

    double localZ() {
        return -unturn.turnZ(offsetX, offsetY, offsetZ);
    }
}
