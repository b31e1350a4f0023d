package org.scanwright.trace.simd;

import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static org.scanwright.trace.simd.VectorLanes.DOUBLE;
import static org.scanwright.trace.simd.VectorLanes.DOUBLES;
import static org.scanwright.trace.simd.VectorLanes.LONG;
import static org.scanwright.trace.simd.VectorLanes.LONGS;
import static org.scanwright.trace.sweep.TriangleTable.BREADTH;
import static org.scanwright.trace.sweep.TriangleTable.LEAST;
import static org.scanwright.trace.sweep.TriangleTable.Q;
import static org.scanwright.trace.sweep.TriangleTable.U;
import static org.scanwright.trace.sweep.TriangleTable.V;
import static org.scanwright.trace.sweep.TriangleTable.X;
import static org.scanwright.trace.sweep.TriangleTable.Y;
import static org.scanwright.trace.sweep.TriangleTable.Z;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import org.scanwright.geometry.Mesh;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Surface;
import org.scanwright.trace.sweep.PatchCover;
import org.scanwright.trace.sweep.RunList;
import org.scanwright.trace.sweep.StripRays;
import org.scanwright.trace.sweep.TriangleTable;
import org.scanwright.trace.sweep.VisiblePatch;

/** {@link Kernels#cover} on the Vector API. Fetching corners ahead helps dense grids as much as it hurts sparse ones. */
final class VectorCover {
    /** A footprint of more vectors than this is listed column by column, as its rays lie in memory. */
    private static final int SMALL = 48;

    /** From this many rows on, a column is worth a loop of its own. */
    private static final int TALL = 32;

    private VectorCover() {}

    static void cover(PatchCover patch, int object, Mesh mesh, int from, int size, RayBlock rays) {
        VectorSetUp.setUp(patch.table, size, patch.test);
        for (int i = 0; i < size; i++) {
            if (patch.table[BREADTH + i] < 0) {
                TriangleTable.store(patch.test, patch.test.setUp(mesh, patch.faces[from + i]), patch.table, i);
            }
        }
        for (int i = 0; i < size; ) {
            i = listSmall(patch, from, i, size);
            if (i < size && runsOf(patch, from + i) > SMALL) {
                coverLarge(patch, object, from, i++, rays);
            }
            offer(patch, object, from, rays);
        }
    }

    private static int runsOf(PatchCover patch, int footprint) {
        int rows = VisiblePatch.endRow(patch.rows[footprint]) - VisiblePatch.firstRow(patch.rows[footprint]);
        return (patch.endColumns[footprint] - patch.firstColumns[footprint])
                * ((rows + DOUBLES.length() - 1) >> Integer.numberOfTrailingZeros(DOUBLES.length()));
    }

    /** Stops at a large footprint or when the list is full, and returns where. */
    private static int listSmall(PatchCover patch, int from, int first, int size) {
        RunList list = patch.runs;
        int i = first;
        for (; i < size && list.count <= RunList.CAPACITY - SMALL && runsOf(patch, from + i) <= SMALL; i++) {
            int column = patch.firstColumns[from + i];
            int row = VisiblePatch.firstRow(patch.rows[from + i]);
            int endRow = VisiblePatch.endRow(patch.rows[from + i]);
            do {
                list.addAcross(list.run(i, column, row), patch.endColumns[from + i] - column);
                row += DOUBLES.length();
            } while (row < endRow);
        }
        return i;
    }

    private static void coverLarge(PatchCover patch, int object, int from, int i, RayBlock rays) {
        RunList list = patch.runs;
        int firstRow = VisiblePatch.firstRow(patch.rows[from + i]);
        int endRow = VisiblePatch.endRow(patch.rows[from + i]);
        for (int column = patch.firstColumns[from + i]; column < patch.endColumns[from + i]; column++) {
            if (endRow - firstRow >= TALL) {
                offerDown(patch, i, Surface.of(object, patch.faces[from + i]), column, firstRow, endRow, rays);
                continue;
            }
            if (list.count > RunList.CAPACITY - TALL) {
                offer(patch, object, from, rays);
            }
            for (int row = firstRow; row < endRow; row += DOUBLES.length()) {
                list.runs[list.count++] = list.run(i, column, row);
            }
        }
    }

    /** As {@link #offer}, but down one column, where a branch can be foreseen and the triangle stays in registers. */
    private static void offerDown(
            PatchCover patch, int i, long surface, int column, int firstRow, int endRow, RayBlock rays) {
        StripRays strip = patch.strip;
        double[] table = patch.table;
        double levelX = strip.level[3 * column];
        double levelY = strip.level[3 * column + 1];
        double levelZ = strip.level[3 * column + 2];
        double qx = table[Q + X + i];
        double qy = table[Q + Y + i];
        double qz = table[Q + Z + i];
        double ux = table[U + X + i];
        double uy = table[U + Y + i];
        double uz = table[U + Z + i];
        double vx = table[V + X + i];
        double vy = table[V + Y + i];
        double vz = table[V + Z + i];
        double least = table[LEAST + i];
        double most = patch.test.mostNearness;
        int top = column * strip.rows;
        for (int row = firstRow; row < endRow; row += DOUBLES.length()) {
            DoubleVector sine = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, strip.sine, row));
            DoubleVector dx = sine.mul(levelX).add(DOUBLE.cast(DoubleVector.fromArray(DOUBLES, strip.riseX, row)));
            DoubleVector dy = sine.mul(levelY).add(DOUBLE.cast(DoubleVector.fromArray(DOUBLES, strip.riseY, row)));
            DoubleVector dz = sine.mul(levelZ).add(DOUBLE.cast(DoubleVector.fromArray(DOUBLES, strip.riseZ, row)));
            DoubleVector q = dx.mul(qx).add(dy.mul(qy)).add(dz.mul(qz));
            DoubleVector best = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays.nearness, top + row));
            if (!q.compare(GE, best).anyTrue()) {
                continue;
            }
            DoubleVector u = dx.mul(ux).add(dy.mul(uy)).add(dz.mul(uz));
            DoubleVector v = dx.mul(vx).add(dy.mul(vy)).add(dz.mul(vz));
            VectorMask<Double> hit = u.compare(GE, least)
                    .and(v.compare(GE, least))
                    .and(q.sub(u).sub(v).compare(GE, least))
                    .and(q.compare(LE, most));
            if (hit.anyTrue()) {
                DoubleVector before = DOUBLE.cast(LONG.cast(LongVector.fromArray(LONGS, rays.surface, top + row))
                        .reinterpretShape(DOUBLES, 0));
                DoubleVector offered = DOUBLE.cast(DoubleVector.broadcast(DOUBLES, Double.longBitsToDouble(surface)));
                VectorMask<Double> nearer =
                        hit.and(q.compare(GT, best).or(q.compare(EQ, best).and(before.compare(GT, offered))));
                best.blend(q, nearer).intoArray(rays.nearness, top + row);
                LONG.cast(before.blend(offered, nearer).reinterpretShape(LONGS, 0))
                        .intoArray(rays.surface, top + row);
            }
        }
    }

    /** Empties the list. */
    private static void offer(PatchCover patch, int object, int from, RayBlock rays) {
        RunList list = patch.runs;
        StripRays strip = patch.strip;
        double[] table = patch.table;
        for (int at = 0; at < list.count; at++) {
            int i = list.runs[at] >> RunList.TRIANGLE_SHIFT;
            int column = (list.runs[at] & ((1 << RunList.TRIANGLE_SHIFT) - 1)) >> list.columnShift;
            int row = list.runs[at] & ((1 << list.columnShift) - 1);
            int ray = column * strip.rows + row;
            DoubleVector sine = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, strip.sine, row));
            DoubleVector dx = sine.mul(strip.level[3 * column])
                    .add(DOUBLE.cast(DoubleVector.fromArray(DOUBLES, strip.riseX, row)));
            DoubleVector dy = sine.mul(strip.level[3 * column + 1])
                    .add(DOUBLE.cast(DoubleVector.fromArray(DOUBLES, strip.riseY, row)));
            DoubleVector dz = sine.mul(strip.level[3 * column + 2])
                    .add(DOUBLE.cast(DoubleVector.fromArray(DOUBLES, strip.riseZ, row)));
            DoubleVector q =
                    dx.mul(table[Q + X + i]).add(dy.mul(table[Q + Y + i])).add(dz.mul(table[Q + Z + i]));
            DoubleVector u =
                    dx.mul(table[U + X + i]).add(dy.mul(table[U + Y + i])).add(dz.mul(table[U + Z + i]));
            DoubleVector v =
                    dx.mul(table[V + X + i]).add(dy.mul(table[V + Y + i])).add(dz.mul(table[V + Z + i]));
            double least = table[LEAST + i];
            VectorMask<Double> hit = u.compare(GE, least)
                    .and(v.compare(GE, least))
                    .and(q.sub(u).sub(v).compare(GE, least))
                    .and(q.compare(LE, patch.test.mostNearness));

            // Read as doubles, the names of surfaces keep their order.
            DoubleVector best = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays.nearness, ray));
            DoubleVector before = DOUBLE.cast(
                    LONG.cast(LongVector.fromArray(LONGS, rays.surface, ray)).reinterpretShape(DOUBLES, 0));
            DoubleVector offered = DOUBLE.cast(DoubleVector.broadcast(
                    DOUBLES, Double.longBitsToDouble(Surface.of(object, patch.faces[from + i]))));
            VectorMask<Double> nearer =
                    hit.and(q.compare(GT, best).or(q.compare(EQ, best).and(before.compare(GT, offered))));
            best.blend(q, nearer).intoArray(rays.nearness, ray);
            LONG.cast(before.blend(offered, nearer).reinterpretShape(LONGS, 0)).intoArray(rays.surface, ray);
        }
        list.count = 0;
    }
}
