package org.scanwright.trace.bvh;

/** The BVH's inner loop, which comes as vector code and as a scalar twin. */
public interface NodeKernel {
    /**
     * Returns the bit {@code slot ^ octant} for each child box of a node that a ray enters, and writes where it enters
     * them. Distances are compared as the bits of floats. That misorders two negative ones, which both lie behind the
     * ray and do not count.
     *
     * @param rays has the {@link BoxRay} from {@code at} on
     */
    int enter(int[] nodes, int node, float[] rays, int at, int octant, int[] entries);
}
