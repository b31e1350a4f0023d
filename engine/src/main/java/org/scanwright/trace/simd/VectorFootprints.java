package org.scanwright.trace.simd;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.scanwright.trace.simd.VectorLanes.FLOAT;
import static org.scanwright.trace.simd.VectorLanes.FLOATS;
import static org.scanwright.trace.simd.VectorLanes.INT;
import static org.scanwright.trace.simd.VectorLanes.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.scanwright.geometry.Mesh;
import org.scanwright.trace.RoughVertices;
import org.scanwright.trace.sweep.KeyIndex;
import org.scanwright.trace.sweep.Projection;
import org.scanwright.trace.sweep.VisiblePatch;

/** {@link Kernels#findFootprints} on the Vector API, in single precision. */
final class VectorFootprints {
    // Where the rows of the table of keys start. First they hold the keys of each triangle's three corners; then the
    // first two of either kind hold the bins of its ends.
    private static final int ROW = Mesh.PATCH_SIZE;
    private static final int AZIMUTHS = 0;
    private static final int DIPS = 3 * ROW;

    /** In a patch no taller than this most triangles reach no row, which is then worth finding out first. */
    private static final int FEW_ROWS = 8;

    private VectorFootprints() {}

    /** Follows {@link org.scanwright.trace.sweep.Projection#prepareRoughly}. */
    static int find(Projection view, Mesh mesh, int patch, int[] into) {
        RoughVertices rough = RoughVertices.of(mesh);
        int first = mesh.patchStart(patch);
        int vertices = mesh.patchStart(patch + 1) - first;
        turn(view.roughTransform, rough, first, vertices, view.turned);
        findAzimuths(view, vertices);
        findDips(view, vertices);
        if (view.isNearSeam()) {
            return view.findFootprints(mesh, patch, into);
        }
        int firstFace = patch * Mesh.PATCH_SIZE;
        int count = mesh.patchEnd(patch) - firstFace;
        gatherKeys(view, mesh, firstFace, count);
        findExtents(view, count);
        findBins(view.cornerKeys, AZIMUTHS, count, view.grid.azimuths);
        findBins(view.cornerKeys, DIPS, count, view.grid.dips);
        return lookUp(view, firstFace, count, into);
    }

    /** Takes three rows of x, y, z and a constant. */
    static void turn(float[] transform, RoughVertices rough, int first, int count, float[][] turned) {
        for (int axis = 0; axis < 3; axis++) {
            turn(transform, 4 * axis, rough, first, count, turned[axis]);
        }
    }

    private static void turn(float[] transform, int row, RoughVertices rough, int first, int count, float[] turned) {
        float fromX = transform[row];
        float fromY = transform[row + 1];
        float fromZ = transform[row + 2];
        float shift = transform[row + 3];
        for (int at = 0; at < count; at += FLOATS.length()) {
            FloatVector x = FLOAT.cast(FloatVector.fromArray(FLOATS, rough.x, first + at));
            FloatVector y = FLOAT.cast(FloatVector.fromArray(FLOATS, rough.y, first + at));
            FloatVector z = FLOAT.cast(FloatVector.fromArray(FLOATS, rough.z, first + at));
            x.mul(fromX).add(y.mul(fromY)).add(z.mul(fromZ)).add(shift).intoArray(turned, at);
        }
    }

    /** This and the next give the keys of {@link org.scanwright.trace.sweep.AngleKeys} in single precision. Adding a constant leaves a float's bits in fixed point. */
    private static void findAzimuths(Projection view, int count) {
        for (int at = 0; at < count; at += FLOATS.length()) {
            FloatVector x = FLOAT.cast(FloatVector.fromArray(FLOATS, view.turned[0], at));
            FloatVector y = FLOAT.cast(FloatVector.fromArray(FLOATS, view.turned[1], at));
            FloatVector side = y.div(x.abs().add(y.abs()));
            FloatVector around =
                    FLOAT.cast(side.blend(side.neg().add(2f), x.lt(0f)).add(12f));
            INT.cast(around.reinterpretShape(INTS, 0)).lanewise(LSHL, 10).intoArray(view.azimuths, at);
        }
    }

    private static void findDips(Projection view, int count) {
        for (int at = 0; at < count; at += FLOATS.length()) {
            FloatVector x = FLOAT.cast(FloatVector.fromArray(FLOATS, view.turned[0], at));
            FloatVector y = FLOAT.cast(FloatVector.fromArray(FLOATS, view.turned[1], at));
            FloatVector z = FLOAT.cast(FloatVector.fromArray(FLOATS, view.turned[2], at));
            FloatVector down = FLOAT.cast(
                    z.div(z.abs().add(x.mul(x).add(y.mul(y)).sqrt())).neg().add(3f));
            INT.cast(down.reinterpretShape(INTS, 0))
                    .sub(Float.floatToRawIntBits(3f))
                    .lanewise(LSHL, 7)
                    .intoArray(view.dips, at);
        }
    }

    private static void gatherKeys(Projection view, Mesh mesh, int firstFace, int count) {
        int[] keys = view.cornerKeys;
        for (int i = 0; i < count; i++) {
            int a = mesh.vertexInPatch(firstFace + i, 0);
            int b = mesh.vertexInPatch(firstFace + i, 1);
            int c = mesh.vertexInPatch(firstFace + i, 2);
            keys[AZIMUTHS + i] = view.azimuths[a];
            keys[AZIMUTHS + ROW + i] = view.azimuths[b];
            keys[AZIMUTHS + 2 * ROW + i] = view.azimuths[c];
            keys[DIPS + i] = view.dips[a];
            keys[DIPS + ROW + i] = view.dips[b];
            keys[DIPS + 2 * ROW + i] = view.dips[c];
        }
    }

    /** As {@link org.scanwright.trace.sweep.Footprint#find} does, with the bulge rounded up so that it fits an int. */
    private static void findExtents(Projection view, int count) {
        int[] keys = view.cornerKeys;
        for (int i = 0; i < count; i += INTS.length()) {
            IntVector a = INT.cast(IntVector.fromArray(INTS, keys, AZIMUTHS + i));
            IntVector b = INT.cast(IntVector.fromArray(INTS, keys, AZIMUTHS + ROW + i));
            IntVector c = INT.cast(IntVector.fromArray(INTS, keys, AZIMUTHS + 2 * ROW + i));
            IntVector west = a.min(b).min(c).sub(Projection.ROUGH_AZIMUTH_MARGIN);
            IntVector east = a.max(b).max(c).add(Projection.ROUGH_AZIMUTH_MARGIN);
            west.intoArray(keys, AZIMUTHS + i);
            east.intoArray(keys, AZIMUTHS + ROW + i);
            IntVector span = east.sub(west).lanewise(LSHR, 16).add(1);
            span.mul(span).lanewise(LSHR, 1).add(1).intoArray(keys, AZIMUTHS + 2 * ROW + i);
        }
        addBulges(keys, count);
    }

    private static void addBulges(int[] keys, int count) {
        for (int i = 0; i < count; i += INTS.length()) {
            IntVector a = INT.cast(IntVector.fromArray(INTS, keys, DIPS + i));
            IntVector b = INT.cast(IntVector.fromArray(INTS, keys, DIPS + ROW + i));
            IntVector c = INT.cast(IntVector.fromArray(INTS, keys, DIPS + 2 * ROW + i));
            IntVector bulge = INT.cast(IntVector.fromArray(INTS, keys, AZIMUTHS + 2 * ROW + i));
            IntVector least = a.min(b).min(c).sub(Projection.ROUGH_DIP_MARGIN);
            IntVector most = a.max(b).max(c).add(Projection.ROUGH_DIP_MARGIN);
            least.sub(bulge.and(least.lanewise(ASHR, 31))).intoArray(keys, DIPS + i);
            most.add(bulge.and(most.neg().lanewise(ASHR, 31))).intoArray(keys, DIPS + ROW + i);
        }
    }

    private static void findBins(int[] keys, int from, int count, KeyIndex index) {
        for (int at = from; at < from + ROW + count; at += INTS.length()) {
            INT.cast(IntVector.fromArray(INTS, keys, at))
                    .lanewise(ASHR, index.shift)
                    .sub(index.firstBin)
                    .max(0)
                    .min(index.lastBin)
                    .intoArray(keys, at);
        }
    }

    /** Small triangles mostly fall between two rows or columns, in no pattern; this drops them without a branch. */
    private static int lookUp(Projection view, int firstFace, int count, int[] into) {
        int[] bins = view.cornerKeys;
        int[] rowsBelow = view.grid.dips.keysBelow;
        int[] columnsBelow = view.grid.azimuths.keysBelow;
        boolean sparse = view.footprint.endRow - view.footprint.firstRow <= FEW_ROWS;
        int at = 0;
        for (int from = 0; from < count; from += Long.SIZE) {
            int size = Math.min(Long.SIZE, count - from);
            long left = sparse ? inRows(bins, rowsBelow, from, size) : -1L >>> (Long.SIZE - size);
            for (; left != 0; left &= left - 1) {
                int i = from + Long.numberOfTrailingZeros(left);
                int firstRow = rowsBelow[bins[DIPS + i]];
                int endRow = rowsBelow[bins[DIPS + ROW + i] + 1];
                int firstColumn = columnsBelow[bins[AZIMUTHS + i]];
                int endColumn = columnsBelow[bins[AZIMUTHS + ROW + i] + 1];
                VisiblePatch.store(into, at, firstFace + i, firstRow, endRow, firstColumn, endColumn);
                at += VisiblePatch.STRIDE & (((firstRow - endRow) & (firstColumn - endColumn)) >> 31);
            }
        }
        return at;
    }

    /** A bit for each triangle of this stretch that reaches a row. */
    private static long inRows(int[] bins, int[] rowsBelow, int from, int size) {
        long reaching = 0;
        for (int i = from + size - 1; i >= from; i--) {
            reaching = 2 * reaching + ((rowsBelow[bins[DIPS + i]] - rowsBelow[bins[DIPS + ROW + i] + 1]) >>> 31);
        }
        return reaching;
    }
}
