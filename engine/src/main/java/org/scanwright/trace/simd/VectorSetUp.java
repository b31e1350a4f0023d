package org.scanwright.trace.simd;

import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.scanwright.trace.simd.VectorLanes.DOUBLE;
import static org.scanwright.trace.simd.VectorLanes.DOUBLES;
import static org.scanwright.trace.sweep.TriangleTable.A;
import static org.scanwright.trace.sweep.TriangleTable.AREA;
import static org.scanwright.trace.sweep.TriangleTable.B;
import static org.scanwright.trace.sweep.TriangleTable.BREADTH;
import static org.scanwright.trace.sweep.TriangleTable.C;
import static org.scanwright.trace.sweep.TriangleTable.DISTANCE;
import static org.scanwright.trace.sweep.TriangleTable.EDGES;
import static org.scanwright.trace.sweep.TriangleTable.LEAST;
import static org.scanwright.trace.sweep.TriangleTable.Q;
import static org.scanwright.trace.sweep.TriangleTable.SCALE;
import static org.scanwright.trace.sweep.TriangleTable.U;
import static org.scanwright.trace.sweep.TriangleTable.V;
import static org.scanwright.trace.sweep.TriangleTable.VOLUME;
import static org.scanwright.trace.sweep.TriangleTable.X;
import static org.scanwright.trace.sweep.TriangleTable.Y;
import static org.scanwright.trace.sweep.TriangleTable.Z;

import jdk.incubator.vector.DoubleVector;
import org.scanwright.geometry.Transform;
import org.scanwright.trace.SurfaceTest;

/** {@link org.scanwright.trace.SurfaceTest}'s set-up across the triangles of a {@link org.scanwright.trace.sweep.TriangleTable}. It gives the same bits, except for slivers. */
final class VectorSetUp {
    private VectorSetUp() {}

    static void setUp(double[] table, int count, SurfaceTest test) {
        findEdgesAndNormals(table, count, test);
        findPlanes(table, count);
        findSlack(table, count);
        findWeights(table, count);
    }

    static void setUpForStrays(double[] table, int count, SurfaceTest test) {
        findEdgesAndNormals(table, count, test);
        findVolumes(table, count);
        findWeights(table, count);
    }

    private static void findEdgesAndNormals(double[] table, int count, SurfaceTest test) {
        if (test.turned) {
            turn(table, count, A, test.toWorld);
            turn(table, count, B, test.toWorld);
            turn(table, count, C, test.toWorld);
        }
        findEdges(table, count, X, test.offsetX);
        findEdges(table, count, Y, test.offsetY);
        findEdges(table, count, Z, test.offsetZ);
        findNormals(table, count);
    }

    private static void turn(double[] table, int count, int corner, Transform by) {
        for (int i = corner; i < corner + count; i += DOUBLES.length()) {
            DoubleVector x = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + X));
            DoubleVector y = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + Y));
            DoubleVector z = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + Z));
            x.mul(by.xx()).add(y.mul(by.xy())).add(z.mul(by.xz())).intoArray(table, i + X);
            x.mul(by.yx()).add(y.mul(by.yy())).add(z.mul(by.yz())).intoArray(table, i + Y);
            x.mul(by.zx()).add(y.mul(by.zy())).add(z.mul(by.zz())).intoArray(table, i + Z);
        }
    }

    private static void findEdges(double[] table, int count, int axis, double offset) {
        for (int i = axis; i < axis + count; i += DOUBLES.length()) {
            DoubleVector a =
                    DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + A)).add(offset);
            DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + B))
                    .add(offset)
                    .sub(a)
                    .intoArray(table, i + B);
            DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + C))
                    .add(offset)
                    .sub(a)
                    .intoArray(table, i + C);
            a.intoArray(table, i + A);
        }
    }

    private static void findNormals(double[] table, int count) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector bx = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + B + X));
            DoubleVector by = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + B + Y));
            DoubleVector bz = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + B + Z));
            DoubleVector cx = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + C + X));
            DoubleVector cy = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + C + Y));
            DoubleVector cz = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + C + Z));
            DoubleVector nx = by.mul(cz).sub(bz.mul(cy));
            DoubleVector ny = bz.mul(cx).sub(bx.mul(cz));
            DoubleVector nz = bx.mul(cy).sub(by.mul(cx));
            DoubleVector edges = bx.abs()
                    .add(by.abs())
                    .add(bz.abs())
                    .add(cx.abs().add(cy.abs()).add(cz.abs()));
            nx.intoArray(table, i + Q + X);
            ny.intoArray(table, i + Q + Y);
            nz.intoArray(table, i + Q + Z);
            edges.intoArray(table, i + EDGES);
            nx.abs()
                    .add(ny.abs())
                    .add(nz.abs())
                    .sub(edges.mul(SurfaceTest.SLIVER).mul(edges))
                    .intoArray(table, i + BREADTH);
        }
    }

    private static void findPlanes(double[] table, int count) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector ax = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + A + X));
            DoubleVector ay = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + A + Y));
            DoubleVector az = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + A + Z));
            DoubleVector nx = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + Q + X));
            DoubleVector ny = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + Q + Y));
            DoubleVector nz = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + Q + Z));
            DoubleVector volume = ax.mul(nx).add(ay.mul(ny)).add(az.mul(nz));
            DoubleVector scale =
                    DOUBLE.cast(DoubleVector.broadcast(DOUBLES, 1.0)).div(volume);
            nx.mul(scale).intoArray(table, i + Q + X);
            ny.mul(scale).intoArray(table, i + Q + Y);
            nz.mul(scale).intoArray(table, i + Q + Z);
            volume.intoArray(table, i + VOLUME);
            scale.intoArray(table, i + SCALE);
            ax.abs()
                    .add(ay.abs())
                    .add(az.abs())
                    .add(DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + EDGES)))
                    .intoArray(table, i + DISTANCE);
        }
    }

    private static void findVolumes(double[] table, int count) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector ax = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + A + X));
            DoubleVector ay = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + A + Y));
            DoubleVector az = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + A + Z));
            DoubleVector nx = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + Q + X));
            DoubleVector ny = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + Q + Y));
            DoubleVector nz = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + Q + Z));
            ax.mul(nx).add(ay.mul(ny)).add(az.mul(nz)).intoArray(table, i + VOLUME);
            nx.mul(nx).add(ny.mul(ny)).add(nz.mul(nz)).intoArray(table, i + AREA);
            DOUBLE.cast(DoubleVector.broadcast(DOUBLES, 1.0)).intoArray(table, i + SCALE);
        }
    }

    private static void findSlack(double[] table, int count) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector distance = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + DISTANCE));
            DoubleVector error = distance.mul(SurfaceTest.TOLERANCE)
                    .mul(DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + EDGES)));
            DoubleVector needed = error.mul(DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + SCALE))
                    .abs());
            DoubleVector most = DOUBLE.cast(DoubleVector.broadcast(DOUBLES, SurfaceTest.MOST_OVERHANG))
                    .div(distance);
            DoubleVector slack =
                    DOUBLE.cast(most.blend(needed, needed.mul(distance).compare(LT, SurfaceTest.MOST_OVERHANG)));
            slack.neg()
                    .blend(
                            Double.NaN,
                            DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + VOLUME))
                                    .abs()
                                    .compare(LE, error.mul(distance).mul(1.0 / 16)))
                    .intoArray(table, i + LEAST);
        }
    }

    private static void findWeights(double[] table, int count) {
        for (int i = 0; i < count; i += DOUBLES.length()) {
            DoubleVector ax = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + A + X));
            DoubleVector ay = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + A + Y));
            DoubleVector az = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + A + Z));
            DoubleVector bx = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + B + X));
            DoubleVector by = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + B + Y));
            DoubleVector bz = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + B + Z));
            DoubleVector cx = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + C + X));
            DoubleVector cy = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + C + Y));
            DoubleVector cz = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + C + Z));
            DoubleVector scale = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, table, i + SCALE));
            cy.mul(az).sub(cz.mul(ay)).mul(scale).intoArray(table, i + U + X);
            cz.mul(ax).sub(cx.mul(az)).mul(scale).intoArray(table, i + U + Y);
            cx.mul(ay).sub(cy.mul(ax)).mul(scale).intoArray(table, i + U + Z);
            ay.mul(bz).sub(az.mul(by)).mul(scale).intoArray(table, i + V + X);
            az.mul(bx).sub(ax.mul(bz)).mul(scale).intoArray(table, i + V + Y);
            ax.mul(by).sub(ay.mul(bx)).mul(scale).intoArray(table, i + V + Z);
        }
    }
}
