package org.scanwright.trace;

import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.OR;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;
import org.scanwright.geometry.Mesh;

/**
 * The kernels on the Vector API, loaded by name. No vector is passed to a method or kept in an instance field: the
 * compiler would put it on the heap. It does so too in a method of more than about fifty vector operations.
 */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
    // One size for each type of lane. With two, Java 17 mixes up their profiles and puts the vectors on the heap:
    // the BVH then ran at a third of its speed after a sweep.
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() > Bvh.WIDTH
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    // Casts to these exact classes follow each load and conversion, so that the compiler need not guess the class.
    private static final Class<? extends FloatVector> FLOAT =
            FLOATS.vectorType().asSubclass(FloatVector.class);
    private static final Class<? extends IntVector> INT = INTS.vectorType().asSubclass(IntVector.class);
    private static final Class<? extends DoubleVector> DOUBLE =
            DOUBLES.vectorType().asSubclass(DoubleVector.class);
    private static final Class<? extends LongVector> LONG = LONGS.vectorType().asSubclass(LongVector.class);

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
    void cover(SurfaceTest test, long surface, RayBlock rays, int start, int length, int runs, int stride) {
        // On two lanes the vector loop runs at a fifth of the plain one's speed, on Java 17 and 25 alike.
        if (DOUBLES.length() > 2) {
            coverInLanes(test, surface, rays, start, length, runs, stride);
        } else {
            PLAIN.cover(test, surface, rays, start, length, runs, stride);
        }
    }

    private static void coverInLanes(
            SurfaceTest test, long surface, RayBlock rays, int start, int length, int runs, int stride) {
        double least = -test.slack;
        int from = start;
        int ray = start;
        int end = start + runs * stride;
        // One flat loop: most triangles need a few vectors, too few to repay the set-up of nested counted loops.
        while (from < end) {
            DoubleVector dx = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays.dx, ray));
            DoubleVector dy = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays.dy, ray));
            DoubleVector dz = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays.dz, ray));
            DoubleVector q = dx.mul(test.qx).add(dy.mul(test.qy)).add(dz.mul(test.qz));
            DoubleVector u = dx.mul(test.ux).add(dy.mul(test.uy)).add(dz.mul(test.uz));
            DoubleVector v = dx.mul(test.vx).add(dy.mul(test.vy)).add(dz.mul(test.vz));
            DoubleVector best = DOUBLE.cast(DoubleVector.fromArray(DOUBLES, rays.nearness, ray));
            VectorMask<Double> hit = u.compare(GE, least)
                    .and(v.compare(GE, least))
                    .and(q.sub(u).sub(v).compare(GE, least))
                    .and(q.compare(LE, test.mostNearness));

            DoubleVector before = DOUBLE.cast(
                    LONG.cast(LongVector.fromArray(LONGS, rays.surface, ray)).reinterpretShape(DOUBLES, 0));
            DoubleVector offered =
                    DOUBLE.cast(LONG.cast(LongVector.broadcast(LONGS, surface)).reinterpretShape(DOUBLES, 0));
            // Read as doubles, the names of surfaces keep their order.
            VectorMask<Double> nearer =
                    hit.and(q.compare(GT, best).or(q.compare(EQ, best).and(before.compare(GT, offered))));
            best.blend(q, nearer).intoArray(rays.nearness, ray);
            LONG.cast(before.blend(offered, nearer).reinterpretShape(LONGS, 0)).intoArray(rays.surface, ray);
            ray += DOUBLES.length();
            if (ray >= from + length) {
                from += stride;
                ray = from;
            }
        }
    }

    @Override
    void project(Projection view, Mesh mesh, int patch) {
        if (!view.prepareRoughly()) {
            view.projectExactly(mesh, patch);
            return;
        }
        RoughVertices rough = RoughVertices.of(mesh);
        int first = mesh.patchStart(patch);
        int count = mesh.patchStart(patch + 1) - first;
        for (int axis = 0; axis < 3; axis++) {
            turn(view, rough, first, count, axis);
        }
        findAzimuths(view, count);
        findDips(view, count);
    }

    private static void turn(Projection view, RoughVertices rough, int first, int count, int axis) {
        float fromX = view.roughTransform[4 * axis];
        float fromY = view.roughTransform[4 * axis + 1];
        float fromZ = view.roughTransform[4 * axis + 2];
        float shift = view.roughTransform[4 * axis + 3];
        float[] turned = view.turned[axis];
        for (int at = 0; at < count; at += FLOATS.length()) {
            FloatVector x = FLOAT.cast(FloatVector.fromArray(FLOATS, rough.x, first + at));
            FloatVector y = FLOAT.cast(FloatVector.fromArray(FLOATS, rough.y, first + at));
            FloatVector z = FLOAT.cast(FloatVector.fromArray(FLOATS, rough.z, first + at));
            x.mul(fromX).add(y.mul(fromY)).add(z.mul(fromZ)).add(shift).intoArray(turned, at);
        }
    }

    /** This and the next give the keys of {@link AngleKeys} in single precision. Adding a constant leaves a float's bits in fixed point. */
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

    @Override
    int enter(int[] nodes, int node, BvhWalk ray) {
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
