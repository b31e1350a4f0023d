package org.scanwright.trace.bvh;

import java.util.Arrays;
import java.util.Objects;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Reach;
import org.scanwright.trace.SurfaceTest;

/**
 * Casts many unrelated rays through a scene's BVH, on one thread.
 *
 * <p>A ray alone spends most of its time waiting for its next node or triangle to come from memory, and on branches that
 * cannot be foreseen. So several rays take turns, each in a lane: all read their next data in one short loop, where the
 * waits overlap, and then each takes one step, which needs no branch. A node's children are taken in the order of the
 * ray's octant, as in Ylitie, Karras and Laine's wide BVH (High-Performance Graphics, 2017).
 *
 * <p>The rays are not sorted: on the benchmark's forest that saves a seventh before the sort is paid for. One merged tree
 * over all still meshes saves a fifth, but costs as much to build as a million rays gain.
 */
public final class RayBundle {
    /** A ray is x, y and z of its origin, and then of its unit direction. */
    public static final int RAY = 6;

    private static final int LANES = 64;
    private static final int INTS_PER_CACHE_LINE = 16;

    private final Snapshot scene;
    private final SceneBvh trees;
    private final NodeKernel kernels;
    private final SurfaceTest test;
    private final double leastNearness;
    private final int[] entries = new int[Bvh.WIDTH];
    private final Vector3d localOrigin = new Vector3d();
    private final Vector3d localDirection = new Vector3d();

    // What each step needs, by lane. Each has two BoxRays: for the upper tree, and for a mesh.
    private final int[][] nodes = new int[LANES][0];
    private final float[] boxRays = new float[2 * LANES * BoxRay.SIZE];
    private final int[] boxRayAt = new int[LANES];
    private final int[] octants = new int[LANES];
    // The node to test next, the complement of a primitive, or Bvh.END.
    private final int[] next = new int[LANES];
    private final int[] tops = new int[LANES];

    // Layout: the stacks' first entries, lane by lane, then their second ones, and so on. An entry has a node in its
    // upper half, and in its lower one the children that are still to be visited, as the kernel gives them.
    private long[] stacks = {};

    private final Lane[] lanes = new Lane[LANES];

    // The lanes that are at a node, those at a triangle, and those between two trees or at another shape.
    private final int[] atNode = new int[LANES + 1];
    private final int[] atTriangle = new int[LANES + 1];
    private final int[] between = new int[LANES + 1];
    private final int[] entered = new int[LANES];
    private int nodeCount;
    private int triangleCount;
    private int betweenCount;

    private double[] rays = {};
    private RayBlock results = new RayBlock(0);
    private int started;

    @SuppressWarnings("UnusedVariable") // Without a place for their sum, the compiler would drop the early reads.
    private int touched;

    /** What a lane needs only at a primitive. */
    private static final class Lane {
        final NearestHit hit = new NearestHit();
        int ray;
        int upperTree;
        double upperSkipped;
        int upperOctant;

        // The mesh that it is in.
        @Nullable
        ShapeInstance object;

        int index;
        double skipped;
    }

    public RayBundle(Snapshot scene, Reach reach, NodeKernel kernels) {
        this.scene = scene;
        this.kernels = kernels;
        trees = SceneBvh.patched(scene);
        test = new SurfaceTest(reach);
        leastNearness = reach.leastNearness();
        Arrays.setAll(lanes, lane -> new Lane());
    }

    /** Where so many rays must be put before they are cast. */
    public double[] rays(int count) {
        if (rays.length < RAY * count) {
            rays = new double[RAY * count];
        }
        return rays;
    }

    public static void set(double[] rays, int ray, Vector3dc origin, double dx, double dy, double dz) {
        int at = RAY * ray;
        rays[at] = origin.x();
        rays[at + 1] = origin.y();
        rays[at + 2] = origin.z();
        rays[at + 3] = dx;
        rays[at + 4] = dy;
        rays[at + 5] = dz;
    }

    /** Finds the nearness and the surface for each of the block's rays. */
    public void cast(RayBlock into) {
        results = into;
        started = 0;
        for (int lane = 0; lane < LANES; lane++) {
            startNext(lane);
        }
        while (nodeCount + triangleCount > 0) {
            Cancelled.check();
            // Triangles are the rarer stop, so they wait for company.
            if (2 * triangleCount > nodeCount) {
                passTriangles();
            } else {
                touchNodes();
                testNodes();
                descend();
            }
            while (betweenCount > 0) {
                changeTree(between[--betweenCount]);
            }
        }
    }

    /** Brings the nodes into the cache. Java has no prefetch, so this reads from each of their lines. */
    private void touchNodes() {
        int sum = 0;
        for (int i = 0; i < nodeCount; i++) {
            int[] tree = nodes[atNode[i]];
            int node = next[atNode[i]];
            sum += tree[node] + tree[node + INTS_PER_CACHE_LINE] + tree[node + Bvh.NODE_SIZE - 1];
        }
        touched = sum;
    }

    private void testNodes() {
        for (int i = 0; i < nodeCount; i++) {
            int lane = atNode[i];
            entered[i] = kernels.enter(nodes[lane], next[lane], boxRays, boxRayAt[lane], octants[lane], entries);
        }
    }

    private void descend() {
        int count = nodeCount;
        nodeCount = 0;
        for (int i = 0; i < count; i++) {
            int lane = atNode[i];
            int top = tops[lane];
            stacks[top + LANES] = (long) next[lane] << 32 | entered[i];
            moveOn(lane, top + (LANES & (-entered[i] >> 31)));
        }
    }

    /** Takes the next child off a lane's stack, and puts the lane on the list for that. */
    private void moveOn(int lane, int top) {
        long entry = stacks[top];
        long rest = entry & (entry - 1);
        stacks[top] = rest;
        tops[lane] = top - (LANES & (((int) rest - 1) >> 31));
        int child =
                nodes[lane][(int) (entry >> 32) + Bvh.CHILDREN + (Long.numberOfTrailingZeros(entry) ^ octants[lane])];
        next[lane] = child;
        int isLeaf = child >>> 31;
        int isTriangle = isLeaf & ((child - 1) >>> 31) & (boxRayAt[lane] / BoxRay.SIZE);
        atNode[nodeCount] = lane;
        atTriangle[triangleCount] = lane;
        between[betweenCount] = lane;
        nodeCount += 1 - isLeaf;
        triangleCount += isTriangle;
        betweenCount += isLeaf - isTriangle;
    }

    private void passTriangles() {
        int count = triangleCount;
        triangleCount = 0;
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += meshOf(atTriangle[i]).vertexInPatch(~next[atTriangle[i]], 0);
        }
        for (int i = 0; i < count; i++) {
            sum += touchCorners(meshOf(atTriangle[i]), ~next[atTriangle[i]]);
        }
        touched = sum;
        for (int i = 0; i < count; i++) {
            testTriangle(atTriangle[i]);
        }
    }

    private Mesh meshOf(int lane) {
        return (Mesh) Objects.requireNonNull(lanes[lane].object).shape();
    }

    private static int touchCorners(Mesh mesh, int face) {
        return (int) Double.doubleToRawLongBits(mesh.coordinate(mesh.vertex(face, 0), 0)
                + mesh.coordinate(mesh.vertex(face, 1), 1)
                + mesh.coordinate(mesh.vertex(face, 2), 2));
    }

    private void testTriangle(int lane) {
        Lane own = lanes[lane];
        if (own.hit.offer(test, own.index, Objects.requireNonNull(own.object), meshOf(lane), ~next[lane])) {
            BoxRay.shorten(boxRays, boxRayAt[lane], own.hit.range() - own.skipped);
        }
        moveOn(lane, tops[lane]);
    }

    /** For a lane that is at an object, or at the end of a tree. */
    private void changeTree(int lane) {
        Lane own = lanes[lane];
        if (next[lane] != Bvh.END) {
            visit(lane, trees.upper[own.upperTree].index(~next[lane]));
        } else if (boxRayAt[lane] != upperAt(lane)) {
            resumeUpperTree(lane);
        } else if (own.upperTree + 1 < trees.upper.length) {
            startUpperTree(lane, own.upperTree + 1);
        } else {
            results.nearness[own.ray] = own.hit.nearness;
            results.surface[own.ray] = own.hit.surface;
            startNext(lane);
        }
    }

    private static int upperAt(int lane) {
        return 2 * lane * BoxRay.SIZE;
    }

    private void visit(int lane, int index) {
        Lane own = lanes[lane];
        ShapeInstance object = index < 0 ? null : scene.get(index);
        if (object != null && object.shape() instanceof Mesh mesh) {
            own.object = object;
            own.index = index;
            own.hit.localise(object, localOrigin, localDirection);
            own.skipped =
                    enter(lane, upperAt(lane) + BoxRay.SIZE, trees.inside(index, mesh), localOrigin, localDirection);
            return;
        }
        if (object != null) {
            own.hit.offer(test, index, object, (Solid) object.shape());
        }
        resumeUpperTree(lane);
    }

    private void resumeUpperTree(int lane) {
        Lane own = lanes[lane];
        nodes[lane] = trees.upper[own.upperTree].bvh.nodes;
        boxRayAt[lane] = upperAt(lane);
        octants[lane] = own.upperOctant;
        BoxRay.shorten(boxRays, upperAt(lane), own.hit.range() - own.upperSkipped);
        moveOn(lane, tops[lane]);
    }

    private void startNext(int lane) {
        if (started < results.count()) {
            Lane own = lanes[lane];
            own.ray = started++;
            int at = RAY * own.ray;
            own.hit.start(
                    rays[at], rays[at + 1], rays[at + 2], rays[at + 3], rays[at + 4], rays[at + 5], leastNearness);
            startUpperTree(lane, 0);
        }
    }

    private void startUpperTree(int lane, int number) {
        Lane own = lanes[lane];
        own.upperTree = number;
        tops[lane] = lane - LANES;
        own.upperSkipped = enter(lane, upperAt(lane), trees.upper[number].bvh, own.hit.origin, own.hit.direction);
        own.upperOctant = octants[lane];
    }

    /** Puts a lane at the root of a tree, above an entry that leads to its end. Returns what its BoxRay skips. */
    private double enter(int lane, int at, Bvh tree, Vector3d o, Vector3d d) {
        double skipped = BoxRay.aim(boxRays, at, tree, o, d, 0, 0);
        BoxRay.shorten(boxRays, at, lanes[lane].hit.range() - skipped);
        int top = tops[lane] + LANES;
        if (stacks.length <= top + (tree.depth + 1) * LANES) {
            stacks = Arrays.copyOf(stacks, top + (tree.depth + 8) * LANES);
        }
        nodes[lane] = tree.nodes;
        boxRayAt[lane] = at;
        octants[lane] = BoxRay.octant(d.x, d.y, d.z);
        stacks[top] = 1L << (Bvh.END_SLOT ^ octants[lane]);
        tops[lane] = top;
        next[lane] = 0;
        atNode[nodeCount++] = lane;
        return skipped;
    }
}
