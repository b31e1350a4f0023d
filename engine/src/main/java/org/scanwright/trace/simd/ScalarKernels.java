package org.scanwright.trace.simd;

import org.scanwright.geometry.Mesh;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.RoughVertices;
import org.scanwright.trace.Surface;
import org.scanwright.trace.bvh.BoxRay;
import org.scanwright.trace.bvh.Bvh;
import org.scanwright.trace.spin.SectorCover;
import org.scanwright.trace.spin.SectorProjection;
import org.scanwright.trace.sweep.PatchCover;
import org.scanwright.trace.sweep.Projection;
import org.scanwright.trace.sweep.StripRays;
import org.scanwright.trace.sweep.TriangleTable;
import org.scanwright.trace.sweep.VisiblePatch;

/** The plain twins of the vector kernels. */
final class ScalarKernels extends Kernels {
    private final String reason;

    ScalarKernels(String reason) {
        this.reason = reason;
    }

    @Override
    public boolean isVector() {
        return false;
    }

    @Override
    public String toString() {
        return "scalar path, 1 lane (" + reason + ")";
    }

    @Override
    public void cover(PatchCover patch, int object, Mesh mesh, int from, int size, RayBlock rays) {
        for (int i = 0; i < size; i++) {
            if (patch.test.setUp(patch.table, i, TriangleTable.SIZE)) {
                offer(patch, from + i, Surface.of(object, patch.faces[from + i]), rays);
            }
        }
    }

    private static void offer(PatchCover patch, int footprint, long surface, RayBlock rays) {
        StripRays strip = patch.strip;
        int firstRow = VisiblePatch.firstRow(patch.rows[footprint]);
        int endRow = VisiblePatch.endRow(patch.rows[footprint]);
        int endColumn = patch.endColumns[footprint];
        int column = patch.firstColumns[footprint];
        int row = firstRow;
        // One flat loop: most triangles have a few rays, too few to repay the set-up of nested counted loops.
        while (column < endColumn) {
            double nearness = patch.test.nearness(strip.dx(column, row), strip.dy(column, row), strip.dz(column, row));
            if (nearness > 0) {
                rays.offer(column * strip.rows + row, nearness, surface);
            }
            if (++row == endRow) {
                row = firstRow;
                column++;
            }
        }
    }

    @Override
    public int findFootprints(Projection view, Mesh mesh, int patch, int[] into) {
        view.projectExactly(mesh, patch);
        return view.findFootprints(mesh, patch, into);
    }

    @Override
    public void project(SectorProjection view, RoughVertices vertices, int first, int count) {
        for (int i = 0; i < count; i++) {
            view.project(i, vertices.x[first + i], vertices.y[first + i], vertices.z[first + i]);
        }
    }

    @Override
    public void cover(SectorCover batch) {
        for (int i = 0; i < batch.count; i++) {
            if (batch.setUp(i)) {
                batch.offer(i);
            }
        }
    }

    @Override
    public int enter(int[] nodes, int node, float[] rays, int at, int octant, int[] entries) {
        int entered = 0;
        for (int slot = 0; slot < Bvh.WIDTH; slot++) {
            if (nodes[node + Bvh.CHILDREN + slot] == 0) {
                continue;
            }
            int entry = 0;
            int exit = Float.floatToRawIntBits(rays[at + BoxRay.LIMIT]);
            for (int axis = 0; axis < 3; axis++) {
                int own = at + axis * BoxRay.AXIS;
                float step = Bvh.step(nodes, node, axis);
                float offset = Bvh.offset(nodes, node, axis);
                float low = (nodes[node + slot] & Bvh.bitsOf(axis)) * step + (offset - rays[own + BoxRay.FOR_LOW]);
                float high = (nodes[node + Bvh.WIDTH + slot] & Bvh.bitsOf(axis)) * step
                        + (offset - rays[own + BoxRay.FOR_HIGH]);
                int toLow = Float.floatToRawIntBits(low * rays[own + BoxRay.LOW_PER_UNIT]);
                int toHigh = Float.floatToRawIntBits(high * rays[own + BoxRay.HIGH_PER_UNIT]);
                entry = Math.max(entry, Math.min(toLow, toHigh));
                exit = Math.min(exit, Math.max(toLow, toHigh));
            }
            entries[slot] = entry;
            entered |= (entry <= exit ? 1 : 0) << (slot ^ octant);
        }
        return entered;
    }
}
