package org.scanwright.trace.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.scanwright.trace.bvh.Bvh;

/**
 * The vector kernels' one size for each type of lane. With two, Java 17 mixes up their profiles and puts the vectors on
 * the heap: the BVH then ran at a third of its speed after a sweep.
 */
final class VectorLanes {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() > Bvh.WIDTH
            ? FloatVector.SPECIES_256
            : FloatVector.SPECIES_PREFERRED;
    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

    // Casts to these exact classes follow each load and conversion, so that the compiler need not guess the class.
    static final Class<? extends FloatVector> FLOAT = FLOATS.vectorType().asSubclass(FloatVector.class);
    static final Class<? extends IntVector> INT = INTS.vectorType().asSubclass(IntVector.class);
    static final Class<? extends DoubleVector> DOUBLE = DOUBLES.vectorType().asSubclass(DoubleVector.class);
    static final Class<? extends LongVector> LONG = LONGS.vectorType().asSubclass(LongVector.class);

    private VectorLanes() {}
}
