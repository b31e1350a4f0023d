package org.scanwright.trace.spin;

import static org.scanwright.trace.sweep.TriangleTable.B;
import static org.scanwright.trace.sweep.TriangleTable.C;
import static org.scanwright.trace.sweep.TriangleTable.Q;
import static org.scanwright.trace.sweep.TriangleTable.U;
import static org.scanwright.trace.sweep.TriangleTable.V;
import static org.scanwright.trace.sweep.TriangleTable.VOLUME;
import static org.scanwright.trace.sweep.TriangleTable.X;
import static org.scanwright.trace.sweep.TriangleTable.Y;
import static org.scanwright.trace.sweep.TriangleTable.Z;

import org.joml.Vector3d;
import org.scanwright.base.QuickMath;

/**
 * Narrows a wide footprint to the stretch of each row that lies between its triangle's edges. Never too much. Long, thin
 * triangles such as those of branches fill little of their footprints, and would have most of a street's tests.
 *
 * <p>A ray is inside an edge where W.d is not negative, with W as for a weight in {@link SurfaceTest}. Divided by d's x,
 * that is Wx + Wy tan(azimuth) + Wz tan(elevation) / cos(azimuth), which bounds the tangent of the azimuth.
 */
final class RowSpans {
    /** Covers the test's slack and all rounding. */
    private static final double SLACK = 1e-6;

    /** The span of the row last asked for, as places. */
    int from;

    int to;

    private final SectorRays rays;
    private final Vector3d plane = new Vector3d();
    private final Vector3d weight = new Vector3d();
    private final Vector3d edge = new Vector3d();
    private final Vector3d other = new Vector3d();

    // For each edge: Wx, Wz, by how much straying rays can change W.d, and -1 / Wy.
    private final double[] edges = new double[3 * 4];
    private double leastSecant;
    private double mostSecant;
    private int footprintFrom;
    private int footprintTo;

    RowSpans(SectorRays rays) {
        this.rays = rays;
    }

    /** For one triangle of a table, with its footprint's places. False if rays may start on either side of it. */
    boolean start(double[] table, int i, int firstPlace, int lastPlace) {
        if (!(Math.abs(table[VOLUME + i]) > read(table, Q + i, plane).length() * rays.strayM * (1 + SLACK))) {
            return false;
        }
        double sign = Math.signum(table[VOLUME + i]);
        keep(0, sign, read(table, U + i, weight), read(table, C + i, edge));
        keep(4, sign, read(table, V + i, weight), read(table, B + i, edge));
        plane.sub(weight, weight).sub(read(table, U + i, other));
        keep(8, sign, weight, edge.sub(read(table, C + i, other)));
        footprintFrom = firstPlace;
        footprintTo = lastPlace;
        double one = azimuthRad(firstPlace - 2.0);
        double another = azimuthRad(lastPlace + 2.0);
        leastSecant = one * another <= 0 ? 1 : 1 / QuickMath.cos(Math.min(Math.abs(one), Math.abs(another)));
        mostSecant = 1 / QuickMath.cos(Math.max(Math.abs(one), Math.abs(another)));
        return true;
    }

    private static Vector3d read(double[] table, int at, Vector3d into) {
        return into.set(table[at + X], table[at + Y], table[at + Z]);
    }

    private void keep(int at, double sign, Vector3d w, Vector3d along) {
        edges[at] = sign * w.x;
        edges[at + 1] = sign * w.z;
        edges[at + 2] = w.length() * (rays.strayRad + SLACK) + along.length() * rays.strayM + SLACK * plane.length();
        edges[at + 3] = -1 / (sign * w.y);
    }

    private double azimuthRad(double place) {
        return Math.max(-rays.halfRad(), Math.min(rays.halfRad(), (place - rays.middle()) / rays.partsPerRad()));
    }

    void find(int row) {
        double perLevel = 1 / rays.firing.cosElevation[row];
        double tangent = rays.firing.sinElevation[row] * perLevel;
        double least = -1;
        double most = 1;
        for (int at = 0; at < edges.length; at += 4) {
            double rise = edges[at + 1] * tangent + edges[at + 2] * perLevel;
            double bound = (edges[at] + rise * (rise > 0 ? mostSecant : leastSecant)) * edges[at + 3];
            // For a level edge through the row this is NaN, and bounds nothing.
            least = edges[at + 3] < 0 && bound > least ? bound : least;
            most = edges[at + 3] > 0 && bound < most ? bound : most;
        }
        double one =
                least <= -1 ? -Math.PI : SectorProjection.atan((float) Math.min(least, 1)) - SectorFootprint.SLOP_RAD;
        double another =
                most >= 1 ? Math.PI : SectorProjection.atan((float) Math.max(most, -1)) + SectorFootprint.SLOP_RAD;
        double perRad = rays.partsPerRad();
        from = Math.max(footprintFrom, rays.middle() + (int) (perRad * (perRad > 0 ? one : another)) - 1);
        to = Math.min(footprintTo, rays.middle() + (int) (perRad * (perRad > 0 ? another : one)) + 1);
    }
}
