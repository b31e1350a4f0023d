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
        for (int child = 0; child < Bvh.WIDTH; child++) {
            int at = node + child;
            int entry = Math.max(
                    Math.max(crossing(nodes[at + ray.nearX], ray.aheadX, ray.perX), 0),
                    Math.max(
                            crossing(nodes[at + ray.nearY], ray.aheadY, ray.perY),
                            crossing(nodes[at + ray.nearZ], ray.aheadZ, ray.perZ)));
            int exit = Math.min(
                    Math.min(crossing(nodes[at + ray.farX], ray.behindX, ray.perX), ray.limit),
                    Math.min(
                            crossing(nodes[at + ray.farY], ray.behindY, ray.perY),
                            crossing(nodes[at + ray.farZ], ray.behindZ, ray.perZ)));
            ray.entries[child] = entry;
            entered |= (entry <= exit ? 1 : 0) << child;
        }
        return entered;
    }

    private static int crossing(int plane, float origin, float perUnit) {
        return Float.floatToRawIntBits((Float.intBitsToFloat(plane) - origin) * perUnit);
    }
}
