package org.scanwright.trace;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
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
 * compiler would put it on the heap.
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
        double least = -test.slack;
        int from = start;
        int ray = start;
        int end = start + runs * stride;
        // One flat loop: most triangles need a few vectors, too few to repay the set-up of nested counted loops.
        while (from < end) {
            DoubleVector dx = DoubleVector.fromArray(DOUBLES, rays.dx, ray);
            DoubleVector dy = DoubleVector.fromArray(DOUBLES, rays.dy, ray);
            DoubleVector dz = DoubleVector.fromArray(DOUBLES, rays.dz, ray);
            DoubleVector q = dx.mul(test.qx).add(dy.mul(test.qy)).add(dz.mul(test.qz));
            DoubleVector u = dx.mul(test.ux).add(dy.mul(test.uy)).add(dz.mul(test.uz));
            DoubleVector v = dx.mul(test.vx).add(dy.mul(test.vy)).add(dz.mul(test.vz));
            DoubleVector best = DoubleVector.fromArray(DOUBLES, rays.nearness, ray);
            VectorMask<Double> hit = u.compare(GE, least)
                    .and(v.compare(GE, least))
                    .and(q.sub(u).sub(v).compare(GE, least))
                    .and(q.compare(LE, test.mostNearness));
            VectorMask<Double> nearer = hit.and(q.compare(GT, best));
            best.blend(q, nearer).intoArray(rays.nearness, ray);
            LongVector.fromArray(LONGS, rays.surface, ray)
                    .reinterpretAsDoubles()
                    .blend(LongVector.broadcast(LONGS, surface).reinterpretAsDoubles(), nearer)
                    .reinterpretAsLongs()
                    .intoArray(rays.surface, ray);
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
        for (int i = 0; i < count; i += FLOATS.length()) {
            project(view, rough, first + i, i);
        }
    }

    /** The keys of {@link AngleKeys} in single precision. Adding a constant leaves a float's bits in fixed point. */
    private static void project(Projection view, RoughVertices rough, int vertex, int at) {
        float[] m = view.roughTransform;
        FloatVector px = FloatVector.fromArray(FLOATS, rough.x, vertex);
        FloatVector py = FloatVector.fromArray(FLOATS, rough.y, vertex);
        FloatVector pz = FloatVector.fromArray(FLOATS, rough.z, vertex);
        FloatVector x = px.mul(m[0]).add(py.mul(m[1])).add(pz.mul(m[2])).add(m[3]);
        FloatVector y = px.mul(m[4]).add(py.mul(m[5])).add(pz.mul(m[6])).add(m[7]);
        FloatVector z = px.mul(m[8]).add(py.mul(m[9])).add(pz.mul(m[10])).add(m[11]);
        FloatVector side = y.div(x.abs().add(y.abs()));
        FloatVector around = side.blend(side.neg().add(2f), x.lt(0f));
        around.add(12f).reinterpretAsInts().lanewise(LSHL, 10).intoArray(view.azimuths, at);
        FloatVector down = z.div(z.abs().add(x.mul(x).add(y.mul(y)).sqrt())).neg();
        down.add(3f)
                .reinterpretAsInts()
                .sub(Float.floatToRawIntBits(3f))
                .lanewise(LSHL, 7)
                .intoArray(view.dips, at);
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
        int toX = Bvh.TO_FRACTION;
        int toY = toX - Bvh.PLANE_BITS;
        int toZ = Bvh.PLANE_BITS - toY;
        float spanX = Bvh.span(nodes, node, 0);
        float spanY = Bvh.span(nodes, node, 1);
        float spanZ = Bvh.span(nodes, node, 2);
        float offsetX = Bvh.offset(nodes, node, 0);
        float offsetY = Bvh.offset(nodes, node, 1);
        float offsetZ = Bvh.offset(nodes, node, 2);
        IntVector low = IntVector.fromArray(INTS, nodes, node + child);
        IntVector high = IntVector.fromArray(INTS, nodes, node + Bvh.WIDTH + child);
        // spotless:off
        IntVector lowX = low.lanewise(LSHL, toX).and(Bvh.FRACTION).or(Bvh.ONE).reinterpretAsFloats()
                .mul(spanX).add(offsetX).sub(ray.forLowX).mul(ray.perX).reinterpretAsInts();
        IntVector lowY = low.lanewise(LSHL, toY).and(Bvh.FRACTION).or(Bvh.ONE).reinterpretAsFloats()
                .mul(spanY).add(offsetY).sub(ray.forLowY).mul(ray.perY).reinterpretAsInts();
        IntVector lowZ = low.lanewise(LSHR, toZ).and(Bvh.FRACTION).or(Bvh.ONE).reinterpretAsFloats()
                .mul(spanZ).add(offsetZ).sub(ray.forLowZ).mul(ray.perZ).reinterpretAsInts();
        IntVector highX = high.lanewise(LSHL, toX).and(Bvh.FRACTION).or(Bvh.ONE).reinterpretAsFloats()
                .mul(spanX).add(offsetX).sub(ray.forHighX).mul(ray.perX).reinterpretAsInts();
        IntVector highY = high.lanewise(LSHL, toY).and(Bvh.FRACTION).or(Bvh.ONE).reinterpretAsFloats()
                .mul(spanY).add(offsetY).sub(ray.forHighY).mul(ray.perY).reinterpretAsInts();
        IntVector highZ = high.lanewise(LSHR, toZ).and(Bvh.FRACTION).or(Bvh.ONE).reinterpretAsFloats()
                .mul(spanZ).add(offsetZ).sub(ray.forHighZ).mul(ray.perZ).reinterpretAsInts();
        // spotless:on
        IntVector entry =
                lowX.min(highX).max(lowY.min(highY)).max(lowZ.min(highZ).max(0));
        IntVector exit =
                lowX.max(highX).min(lowY.max(highY)).min(lowZ.max(highZ).min(ray.limit));
        entry.intoArray(ray.entries, child);
        // VectorMask.toLong would say the same, but Java 17 does not compile it to one instruction.
        return IntVector.fromArray(INTS, CHILD_BITS, child)
                .blend(0, entry.compare(GT, exit))
                .reduceLanes(OR);
    }
}
