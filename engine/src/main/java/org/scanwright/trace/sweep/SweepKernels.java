package org.scanwright.trace.sweep;

import org.scanwright.geometry.Mesh;
import org.scanwright.trace.RayBlock;

/** The sweep's inner loops, which come as vector code and as scalar twins. */
public interface SweepKernels {
    /**
     * Offers a stretch of a patch's triangles, whose corners are in its table, to the rays of their footprints. They
     * may be offered to a few rays more, which is harmless: the test is right for any ray.
     */
    void cover(PatchCover patch, int object, Mesh mesh, int from, int size, RayBlock rays);

    /**
     * Writes the footprints of the triangles of the patch whose box was last seen, as a {@link VisiblePatch} keeps them.
     * Returns the number of ints written.
     */
    int findFootprints(Projection view, Mesh mesh, int patch, int[] into);
}
