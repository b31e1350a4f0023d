package org.scanwright.trace.bvh;

/** The BVH's inner loop, which comes as vector code and as a scalar twin. */
public interface NodeKernel {
    /**
     * Returns a bit for each child box of a node that the ray enters, and writes where it enters them. Distances are
     * compared as the bits of floats. That misorders two negative ones, which both lie behind the ray and do not count.
     */
    int enter(int[] nodes, int node, BvhWalk ray);
}
