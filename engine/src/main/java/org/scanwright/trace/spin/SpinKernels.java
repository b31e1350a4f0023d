package org.scanwright.trace.spin;

import org.scanwright.trace.RoughVertices;

/** The spin tracer's inner loops, which come as vector code and as scalar twins. */
public interface SpinKernels {
    /** Gives a stretch of vertices their places across the sector and their bins of elevation. */
    void project(SectorProjection view, RoughVertices vertices, int first, int count);

    /**
     * Offers a batch of triangles, whose corners are in its table, to the rays of their footprints. They may be offered to
     * a few rays more, which is harmless: the test is right for any ray.
     */
    void cover(SectorCover batch);
}
