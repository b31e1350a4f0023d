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
        int entered = 0;
        int children = Integer.bitCount(nodes[node + Bvh.IN_USE]);
        for (int child = 0; child < children; child++) {
            int low = nodes[node + child];
            int high = nodes[node + Bvh.WIDTH + child];
            int lowX = crossing(nodes, node, 0, low, ray.forLowX, ray.perX);
            int lowY = crossing(nodes, node, 1, low, ray.forLowY, ray.perY);
            int lowZ = crossing(nodes, node, 2, low, ray.forLowZ, ray.perZ);
            int highX = crossing(nodes, node, 0, high, ray.forHighX, ray.perX);
            int highY = crossing(nodes, node, 1, high, ray.forHighY, ray.perY);
            int highZ = crossing(nodes, node, 2, high, ray.forHighZ, ray.perZ);
            int entry = Math.max(
                    Math.max(Math.min(lowX, highX), Math.min(lowY, highY)), Math.max(Math.min(lowZ, highZ), 0));
            int exit = Math.min(
                    Math.min(Math.max(lowX, highX), Math.max(lowY, highY)), Math.min(Math.max(lowZ, highZ), ray.limit));
            ray.entries[child] = entry;
            entered |= (entry <= exit ? 1 : 0) << child;
        }
        return entered;
    }

    private static int crossing(int[] nodes, int node, int axis, int corner, float origin, float perUnit) {
        float f =
                Float.intBitsToFloat(((corner >> (Bvh.PLANE_BITS * axis) << Bvh.TO_FRACTION) & Bvh.FRACTION) | Bvh.ONE);
        float plane = f * Bvh.span(nodes, node, axis) + Bvh.offset(nodes, node, axis);
        return Float.floatToRawIntBits((plane - origin) * perUnit);
    }
}
