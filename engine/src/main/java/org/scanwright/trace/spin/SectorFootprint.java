package org.scanwright.trace.spin;

/** Finds the rays of a sector that can meet a convex body, from its corners in the sector's frame. Never too few. */
final class SectorFootprint {
    /** Covers the error of {@link SectorProjection#atan} and of single precision. */
    static final double SLOP_RAD = 4e-5;

    private static final int EVERYWHERE = 1 << 30;

    /** With a wider margin, the bounds below no longer hold. */
    private static final double WIDEST_MARGIN_RAD = 0.4;

    int firstRow;
    int endRow;
    int from;
    int to;

    private final SectorRays rays;
    private double cosHalf;
    private double sinHalf;

    SectorFootprint(SectorRays rays) {
        this.rays = rays;
    }

    void start() {
        cosHalf = Math.cos(rays.halfRad());
        sinHalf = Math.sin(rays.halfRad());
    }

    private static double azimuth(double x, double y) {
        if (Math.abs(y) > Math.abs(x)) {
            return Math.copySign(Math.PI / 2, y) - SectorProjection.atan((float) (x / y));
        }
        return x == 0 ? 0 : SectorProjection.atan((float) (y / x)) + (x < 0 ? Math.copySign(Math.PI, y) : 0);
    }

    /** A bit for each side of the sector's wedge, left, right and behind, beyond which no ray comes this near a point. */
    int outside(double x, double y, double z, double radius) {
        double gap =
                radius + rays.strayM + rays.strayRad * (Math.abs(x) + Math.abs(y) + Math.abs(z) + radius + rays.strayM);
        return (y * cosHalf - x * sinHalf > gap ? 1 : 0)
                | (-y * cosHalf - x * sinHalf > gap ? 2 : 0)
                | (-x > gap ? 4 : 0);
    }

    /** The angle by which rays may stray from the pattern, as seen from the frame's origin at this distance or more. */
    double marginRad(double distance) {
        double sine = rays.strayM == 0 ? 0 : rays.strayM / Math.max(0, distance);
        return SLOP_RAD + rays.strayRad + sine * (1 + sine * sine);
    }

    /** Takes x, y and z of each corner, and how near the body comes to the origin at most. False if no ray meets it. */
    boolean find(double[] corners, int count, double distance) {
        double right = Double.POSITIVE_INFINITY;
        double left = Double.NEGATIVE_INFINITY;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int at = 0; at < 3 * count; at += 3) {
            double azimuth = azimuth(corners[at], corners[at + 1]);
            double tangent =
                    corners[at + 2] / Math.sqrt(corners[at] * corners[at] + corners[at + 1] * corners[at + 1] + 1e-30);
            right = Math.min(right, azimuth);
            left = Math.max(left, azimuth);
            low = Math.min(low, tangent);
            high = Math.max(high, tangent);
        }
        // An edge bulges away from the horizon, by at most 1 / cos of half its span in azimuth.
        double span = left - right + 2 * SLOP_RAD;
        double cosine = 1 - span * span / 8;
        double bulge = cosine > 0 ? 1 / cosine : Double.POSITIVE_INFINITY;
        double margin = marginRad(distance);
        boolean wild = !(margin < WIDEST_MARGIN_RAD);
        high = wild ? Double.POSITIVE_INFINITY : raised(high > 0 ? high * bulge : high, margin);
        low = wild ? Double.NEGATIVE_INFINITY : -raised(low < 0 ? -low * bulge : -low, margin);
        firstRow = rays.firing.firstRow(rays.firing.bin(high));
        endRow = rays.firing.endRow(rays.firing.bin(low));
        double steepest = Math.max(high, -low);
        double across = 1.2 * margin * Math.sqrt(1 + steepest * steepest);
        boolean allRound = cosine <= 0 || !(across < 0.8);
        int one = rays.middle() + (int) ((right - across) * rays.partsPerRad());
        int other = rays.middle() + (int) ((left + across) * rays.partsPerRad());
        from = allRound ? -EVERYWHERE : Math.min(one, other) - 1;
        to = allRound ? EVERYWHERE : Math.max(one, other) + 1;
        return firstRow < endRow;
    }

    /** At least the tangent of an elevation that is raised by a small angle. */
    private static double raised(double tangent, double angle) {
        double rise = angle * (1 + angle * angle);
        return tangent * rise < 1 ? (tangent + rise) / (1 - tangent * rise) : Double.POSITIVE_INFINITY;
    }
}
