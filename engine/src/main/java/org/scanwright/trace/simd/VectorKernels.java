package org.scanwright.trace.simd;

import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.OR;
import static org.scanwright.trace.simd.VectorLanes.DOUBLES;
import static org.scanwright.trace.simd.VectorLanes.FLOAT;
import static org.scanwright.trace.simd.VectorLanes.FLOATS;
import static org.scanwright.trace.simd.VectorLanes.INT;
import static org.scanwright.trace.simd.VectorLanes.INTS;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.scanwright.geometry.Mesh;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.RoughVertices;
import org.scanwright.trace.bvh.BoxRay;
import org.scanwright.trace.bvh.Bvh;
import org.scanwright.trace.spin.SectorCover;
import org.scanwright.trace.spin.SectorProjection;
import org.scanwright.trace.spin.SectorRays;
import org.scanwright.trace.sweep.PatchCover;
import org.scanwright.trace.sweep.Projection;

/**
 * The kernels on the Vector API, loaded by name. No vector is passed to a method or kept in an instance field: the
 * compiler would put it on the heap. It does so too in a method of more than about fifty vector operations.
 */
final class VectorKernels extends Kernels {
    private static final Kernels PLAIN = scalar();

    // By octant and slot.
    private static final int[] CHILD_BITS = IntStream.range(0, 8 * Bvh.WIDTH)
            .map(at -> 1 << ((at % Bvh.WIDTH) ^ (at / Bvh.WIDTH)))
            .toArray();

    VectorKernels() {
        // Narrower registers are emulated, far more slowly than the scalar twins run.
        if (DOUBLES.length() < 2 || IntVector.SPECIES_PREFERRED.length() < INTS.length()) {
            throw new UnsupportedOperationException("this processor has no suitable vector registers");
        }
    }

    @Override
    public boolean isVector() {
        return true;
    }

    @Override
    public String toString() {
        return "vector path, " + FLOATS.length() + " float lanes and " + DOUBLES.length() + " double lanes ("
                + DOUBLES.vectorBitSize() + " bits)";
    }

    @Override
    public void cover(PatchCover patch, int object, Mesh mesh, int from, int size, RayBlock rays) {
        // On two lanes the vector loop runs at a fifth of the plain one's speed, on Java 17 and 25 alike.
        if (DOUBLES.length() > 2) {
            VectorCover.cover(patch, object, mesh, from, size, rays);
        } else {
            PLAIN.cover(patch, object, mesh, from, size, rays);
        }
    }

    @Override
    public int findFootprints(Projection view, Mesh mesh, int patch, int[] into) {
        return view.prepareRoughly()
                ? VectorFootprints.find(view, mesh, patch, into)
                : PLAIN.findFootprints(view, mesh, patch, into);
    }

    @Override
    public void project(SectorProjection view, RoughVertices vertices, int first, int count) {
        VectorSpin.project(view, vertices, first, count);
    }

    @Override
    public void cover(SectorCover batch) {
        if (DOUBLES.length() > 2 && DOUBLES.length() <= SectorRays.SPARE) {
            VectorSpin.cover(batch);
        } else {
            PLAIN.cover(batch);
        }
    }

    @Override
    public int enter(int[] nodes, int node, float[] rays, int at, int octant, int[] entries) {
        int entered = enterFrom(0, nodes, node, rays, at, octant, entries);
        return INTS.length() == Bvh.WIDTH
                ? entered
                : entered | enterFrom(INTS.length(), nodes, node, rays, at, octant, entries);
    }

    private static int enterFrom(int slot, int[] nodes, int node, float[] rays, int at, int octant, int[] entries) {
        IntVector lows = INT.cast(IntVector.fromArray(INTS, nodes, node + slot));
        IntVector highs = INT.cast(IntVector.fromArray(INTS, nodes, node + Bvh.WIDTH + slot));
        IntVector entry = INT.cast(IntVector.broadcast(INTS, 0));
        IntVector exit = INT.cast(IntVector.broadcast(INTS, Float.floatToRawIntBits(rays[at + BoxRay.LIMIT])));
        // Written out for three axes, this outgrows Java 17's inlining, and the vectors then go on the heap.
        for (int axis = 0; axis < 3; axis++) {
            int own = at + axis * BoxRay.AXIS;
            int bits = Bvh.bitsOf(axis);
            float step = Bvh.step(nodes, node, axis);
            float offset = Bvh.offset(nodes, node, axis);
            FloatVector low = FLOAT.cast(lows.and(bits).convertShape(I2F, FLOATS, 0))
                    .mul(step)
                    .add(offset - rays[own + BoxRay.FOR_LOW]);
            FloatVector high = FLOAT.cast(highs.and(bits).convertShape(I2F, FLOATS, 0))
                    .mul(step)
                    .add(offset - rays[own + BoxRay.FOR_HIGH]);
            IntVector toLow = INT.cast(low.mul(rays[own + BoxRay.LOW_PER_UNIT]).reinterpretShape(INTS, 0));
            IntVector toHigh =
                    INT.cast(high.mul(rays[own + BoxRay.HIGH_PER_UNIT]).reinterpretShape(INTS, 0));
            entry = entry.max(toLow.min(toHigh));
            exit = exit.min(toLow.max(toHigh));
        }
        entry.intoArray(entries, slot);
        IntVector children = INT.cast(IntVector.fromArray(INTS, nodes, node + Bvh.CHILDREN + slot));
        // VectorMask.toLong would say the same, but Java 17 does not compile it to one instruction.
        return INT.cast(IntVector.fromArray(INTS, CHILD_BITS, octant * Bvh.WIDTH + slot))
                .blend(0, entry.compare(GT, exit).or(children.compare(EQ, 0)))
                .reduceLanes(OR);
    }
}
