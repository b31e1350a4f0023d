package org.scanwright.trace;

import org.scanwright.geometry.Mesh;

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
    void cover(SurfaceTest test, long surface, RayBlock rays, int start, int length, int runs, int stride) {
        for (int run = 0, from = start; run < runs; run++, from += stride) {
            for (int ray = from; ray < from + length; ray++) {
                rays.offer(ray, test.nearness(rays.dx[ray], rays.dy[ray], rays.dz[ray]), surface);
            }
        }
    }

    @Override
    void project(Projection view, Mesh mesh, int patch) {
        view.projectExactly(mesh, patch);
    }

    @Override
    int enter(int[] nodes, int node, BvhWalk ray) {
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
