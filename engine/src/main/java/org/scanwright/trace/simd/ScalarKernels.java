package org.scanwright.trace.simd;

import org.scanwright.geometry.Mesh;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Surface;
import org.scanwright.trace.bvh.Bvh;
import org.scanwright.trace.bvh.BvhWalk;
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
    public int enter(int[] nodes, int node, BvhWalk ray) {
        int children = Integer.bitCount(nodes[node + Bvh.IN_USE]);
        int entered = 0;
        for (int child = 0; child < children; child++) {
            int entry = 0;
            int exit = ray.limit;
            for (int axis = 0; axis < 3; axis++) {
                float step = Bvh.step(nodes, node, axis);
                float offset = Bvh.offset(nodes, node, axis);
                float low = (nodes[node + child] & Bvh.bitsOf(axis)) * step + (offset - ray.forLow[axis]);
                float high = (nodes[node + Bvh.WIDTH + child] & Bvh.bitsOf(axis)) * step + (offset - ray.forHigh[axis]);
                int toLow = Float.floatToRawIntBits(low * ray.lowPerUnit[axis]);
                int toHigh = Float.floatToRawIntBits(high * ray.highPerUnit[axis]);
                entry = Math.max(entry, Math.min(toLow, toHigh));
                exit = Math.min(exit, Math.max(toLow, toHigh));
            }
            ray.entries[child] = entry;
            entered |= (entry <= exit ? 1 : 0) << child;
        }
        return entered;
    }
}
