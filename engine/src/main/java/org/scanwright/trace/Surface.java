package org.scanwright.trace;

/**
 * Names one face of one object in a long: the object's index in its snapshot, then the triangle (0 for an exact
 * shape). Where two surfaces are equally near, the lower name wins, so the order of the tests never matters.
 */
public final class Surface {
    public static final long NONE = Long.MAX_VALUE;

    private Surface() {}

    public static long of(int object, int face) {
        return (long) object << 32 | face;
    }

    public static int object(long surface) {
        return (int) (surface >>> 32);
    }

    public static int face(long surface) {
        return (int) surface;
    }

    public static boolean beats(double nearness, long surface, double bestNearness, long bestSurface) {
        return nearness > bestNearness || (nearness == bestNearness && surface < bestSurface);
    }
}
