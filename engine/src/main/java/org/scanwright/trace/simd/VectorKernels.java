package org.scanwright.trace.simd;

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
import org.scanwright.trace.bvh.Bvh;
import org.scanwright.trace.bvh.BvhWalk;
import org.scanwright.trace.sweep.PatchCover;
import org.scanwright.trace.sweep.Projection;

/**
 * The kernels on the Vector API, loaded by name. No vector is passed to a method or kept in an instance field: the
 * compiler would put it on the heap. It does so too in a method of more than about fifty vector operations.
 */
final class VectorKernels extends Kernels {
    private static final Kernels PLAIN = scalar();

    private static final int[] CHILD_BITS =
            IntStream.range(0, Bvh.WIDTH).map(child -> 1 << child).toArray();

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
    public int enter(int[] nodes, int node, BvhWalk ray) {
        if (INTS.length() == Bvh.WIDTH) {
            return enter(nodes, node, ray, 0);
        }
        int entered = 0;
        for (int child = 0; nodes[node + Bvh.IN_USE] >> child != 0; child += INTS.length()) {
            entered |= enter(nodes, node, ray, child);
        }
        return entered;
    }

    private static int enter(int[] nodes, int node, BvhWalk ray, int child) {
        IntVector lows = INT.cast(IntVector.fromArray(INTS, nodes, node + child));
        IntVector highs = INT.cast(IntVector.fromArray(INTS, nodes, node + Bvh.WIDTH + child));
        IntVector entry = INT.cast(IntVector.broadcast(INTS, 0));
        IntVector exit = INT.cast(IntVector.broadcast(INTS, ray.limit));
        // Written out for three axes, this outgrows Java 17's inlining, and the vectors then go on the heap.
        for (int axis = 0; axis < 3; axis++) {
            int bits = Bvh.bitsOf(axis);
            float step = Bvh.step(nodes, node, axis);
            float offset = Bvh.offset(nodes, node, axis);
            FloatVector low = FLOAT.cast(lows.and(bits).convertShape(I2F, FLOATS, 0))
                    .mul(step)
                    .add(offset - ray.forLow[axis]);
            FloatVector high = FLOAT.cast(highs.and(bits).convertShape(I2F, FLOATS, 0))
                    .mul(step)
                    .add(offset - ray.forHigh[axis]);
            IntVector toLow = INT.cast(low.mul(ray.lowPerUnit[axis]).reinterpretShape(INTS, 0));
            IntVector toHigh = INT.cast(high.mul(ray.highPerUnit[axis]).reinterpretShape(INTS, 0));
            entry = entry.max(toLow.min(toHigh));
            exit = exit.min(toLow.max(toHigh));
        }
        entry.intoArray(ray.entries, child);
        // VectorMask.toLong would say the same, but Java 17 does not compile it to one instruction.
        return INT.cast(IntVector.fromArray(INTS, CHILD_BITS, child))
                .blend(0, entry.compare(GT, exit))
                .reduceLanes(OR);
    }
}
