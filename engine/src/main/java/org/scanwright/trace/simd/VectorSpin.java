package org.scanwright.trace.simd;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.OR;
import static org.scanwright.trace.simd.VectorLanes.DOUBLE;
import static org.scanwright.trace.simd.VectorLanes.DOUBLES;
import static org.scanwright.trace.simd.VectorLanes.FLOAT;
import static org.scanwright.trace.simd.VectorLanes.FLOATS;
import static org.scanwright.trace.simd.VectorLanes.INT;
import static org.scanwright.trace.simd.VectorLanes.INTS;
import static org.scanwright.trace.simd.VectorLanes.LONG;
import static org.scanwright.trace.simd.VectorLanes.LONGS;
import static org.scanwright.trace.spin.SectorCover.TRIANGLE_SHIFT;
import static org.scanwright.trace.spin.SectorProjection.WHOLE;
import static org.scanwright.trace.spin.SectorProjection.WHOLE_BITS;
import static org.scanwright.trace.sweep.TriangleTable.B;
import static org.scanwright.trace.sweep.TriangleTable.BREADTH;
import static org.scanwright.trace.sweep.TriangleTable.C;
import static org.scanwright.trace.sweep.TriangleTable.Q;
import static org.scanwright.trace.sweep.TriangleTable.U;
import static org.scanwright.trace.sweep.TriangleTable.V;
import static org.scanwright.trace.sweep.TriangleTable.VOLUME;
import static org.scanwright.trace.sweep.TriangleTable.X;
import static org.scanwright.trace.sweep.TriangleTable.Y;
import static org.scanwright.trace.sweep.TriangleTable.Z;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import org.scanwright.trace.RoughVertices;
import org.scanwright.trace.SurfaceTest;
import org.scanwright.trace.spin.SectorCover;
import org.scanwright.trace.spin.SectorProjection;
import org.scanwright.trace.sweep.TriangleTable;

/** The {@link SpinKernels} on the Vector API. */
final class VectorSpin {
    private static final int RAY_BITS = (1 << TRIANGLE_SHIFT) - 1;

    // Where a run's results start.
    private static final int SLOPES = 0;
    private static final int DEPTHS = DOUBLES.length();
    private static final int WEIGHTS_B = 2 * DOUBLES.length();
    private static final int WEIGHTS_C = 3 * DOUBLES.length();

    private static final double[] LANE_BITS = IntStream.range(0, DOUBLES.length())
            .mapToDouble(lane -> Double.longBitsToDouble(1L << lane))
            .toArray();

    private VectorSpin() {}

    static void project(SectorProjection view, RoughVertices vertices, int first, int count) {
        VectorFootprints.turn(view.transform, vertices, first, count, view.turned);
        findPlaces(view, count);
        findBins(view, count);
    }

    private static void findPlaces(SectorProjection view, int count) {
        for (int at = 0; at < count; at += FLOATS.length()) {
            FloatVector x = FLOAT.cast(FloatVector.fromArray(FLOATS, view.turned[0], at));
            FloatVector t = FLOAT.cast(FloatVector.fromArray(FLOATS, view.turned[1], at))
                    .div(x);
            FloatVector square = t.mul(t);
            FloatVector series = square.mul(SectorProjection.ATAN_4)
                    .add(SectorProjection.ATAN_3)
                    .mul(square)
                    .add(SectorProjection.ATAN_2)
                    .mul(square)
                    .add(SectorProjection.ATAN_1)
                    .mul(square)
                    .add(SectorProjection.ATAN_0);
            INT.cast(FLOAT.cast(series.mul(t).mul(view.partsPerRad).add(WHOLE)).reinterpretShape(INTS, 0))
                    .sub(WHOLE_BITS)
                    .intoArray(view.places, at);
        }
    }

    private static void findBins(SectorProjection view, int count) {
        for (int at = 0; at < count; at += FLOATS.length()) {
            FloatVector x = FLOAT.cast(FloatVector.fromArray(FLOATS, view.turned[0], at));
            FloatVector y = FLOAT.cast(FloatVector.fromArray(FLOATS, view.turned[1], at));
            FloatVector z = FLOAT.cast(FloatVector.fromArray(FLOATS, view.turned[2], at));
            FloatVector tangent = z.div(x.mul(x).add(y.mul(y)).sqrt());
            INT.cast(FLOAT.cast(tangent.mul(view.binsPerTangent)
                                    .sub(view.lowestBin)
                                    .add(WHOLE))
                            .reinterpretShape(INTS, 0))
                    .sub(WHOLE_BITS)
                    .max(0)
                    .min(SectorProjection.LAST_BIN)
                    .intoArray(view.bins, at);
        }
    }

    static void cover(SectorCover batch) {
        VectorSetUp.setUpForStrays(batch.table, batch.count, batch.test);
        for (int i = 0; i < batch.count; i++) {
            if (batch.table[BREADTH + i] < 0) {
                batch.setUp(i);
                TriangleTable.storeForStrays(batch.test, batch.table, i);
            }
        }
        for (int runs = batch.listRuns(DOUBLES.length()); runs > 0; runs = batch.listRuns(DOUBLES.length())) {
            multiplyDirections(batch, runs);
            if (batch.rays.strayM > 0) {
                addOrigins(batch, runs);
            }
            judge(batch, runs);
            batch.takeResults(runs, Integer.numberOfTrailingZeros(DOUBLES.length()));
        }
    }

    /** This and the next two are {@link SurfaceTest#meetsStray}, which is too long for one method. */
    private static void multiplyDirections(SectorCover batch, int runs) {
        double[] table = batch.table;
        double[] rays = batch.rays.table;
        double[] results = batch.results;
        int step = batch.rays.count;
        for (int run = 0; run < runs; run++) {
            int i = batch.runs[run] >> TRIANGLE_SHIFT;
            int ray = batch.runs[run] & RAY_BITS;
            int at = SectorCover.RESULTS * run * DOUBLES.length();
            DoubleVector dx = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays, ray));
            DoubleVector dy = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays, ray + step));
            DoubleVector dz = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays, ray + 2 * step));
            DoubleVector slope =
                    dx.mul(table[Q + X + i]).add(dy.mul(table[Q + Y + i])).add(dz.mul(table[Q + Z + i]));
            DoubleVector b =
                    dx.mul(table[U + X + i]).add(dy.mul(table[U + Y + i])).add(dz.mul(table[U + Z + i]));
            DoubleVector c =
                    dx.mul(table[V + X + i]).add(dy.mul(table[V + Y + i])).add(dz.mul(table[V + Z + i]));
            slope.intoArray(results, SLOPES + at);
            b.intoArray(results, WEIGHTS_B + at);
            c.intoArray(results, WEIGHTS_C + at);
            DOUBLE.cast(DoubleVector.broadcast(DOUBLES, table[VOLUME + i])).intoArray(results, DEPTHS + at);
        }
    }

    private static void addOrigins(SectorCover batch, int runs) {
        double[] table = batch.table;
        double[] rays = batch.rays.table;
        double[] results = batch.results;
        int step = batch.rays.count;
        for (int run = 0; run < runs; run++) {
            int i = batch.runs[run] >> TRIANGLE_SHIFT;
            int ray = batch.runs[run] & RAY_BITS;
            int at = SectorCover.RESULTS * run * DOUBLES.length();
            DoubleVector ox = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays, ray + 3 * step));
            DoubleVector oy = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays, ray + 4 * step));
            DoubleVector oz = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays, ray + 5 * step));
            DoubleVector mx = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays, ray + 6 * step));
            DoubleVector my = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays, ray + 7 * step));
            DoubleVector mz = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays, ray + 8 * step));
            DOUBLE.cast(DoubleVector.fromArray(DOUBLES, results, DEPTHS + at))
                    .sub(ox.mul(table[Q + X + i]).add(oy.mul(table[Q + Y + i])).add(oz.mul(table[Q + Z + i])))
                    .intoArray(results, DEPTHS + at);
            DOUBLE.cast(DoubleVector.fromArray(DOUBLES, results, WEIGHTS_B + at))
                    .sub(mx.mul(table[C + X + i]).add(my.mul(table[C + Y + i])).add(mz.mul(table[C + Z + i])))
                    .intoArray(results, WEIGHTS_B + at);
            DOUBLE.cast(DoubleVector.fromArray(DOUBLES, results, WEIGHTS_C + at))
                    .add(mx.mul(table[B + X + i]).add(my.mul(table[B + Y + i])).add(mz.mul(table[B + Z + i])))
                    .intoArray(results, WEIGHTS_C + at);
        }
    }

    private static void judge(SectorCover batch, int runs) {
        double[] results = batch.results;
        double[] ranges = batch.rays.ranges;
        for (int run = 0; run < runs; run++) {
            int at = SectorCover.RESULTS * run * DOUBLES.length();
            DoubleVector slope = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, results, SLOPES + at));
            DoubleVector depth = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, results, DEPTHS + at));
            DoubleVector b = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, results, WEIGHTS_B + at));
            DoubleVector c = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, results, WEIGHTS_C + at));
            DoubleVector limit = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, ranges, batch.runs[run] & RAY_BITS));
            DoubleVector square = slope.mul(slope);
            DoubleVector margin = square.mul(SurfaceTest.STRAY_SLACK);
            VectorMask<Double> hit = b.mul(slope)
                    .add(margin)
                    .compare(GE, 0.0)
                    .and(c.mul(slope).add(margin).compare(GE, 0.0))
                    .and(square.add(margin).compare(GE, b.add(c).mul(slope)))
                    .and(limit.mul(square).compare(GE, depth.mul(slope)));
            // As in the BVH, this stands in for VectorMask.toLong.
            DoubleVector bits = DOUBLE.cast(DoubleVector.zero(DOUBLES))
                    .blend(DOUBLE.cast(DoubleVector.fromArray(DOUBLES, LANE_BITS, 0)), hit);
            int lane = run * DOUBLES.length();
            batch.hits[lane / Long.SIZE] |=
                    LONG.cast(bits.reinterpretShape(LONGS, 0)).reduceLanes(OR) << lane;
        }
    }
}
