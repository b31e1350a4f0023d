package org.scanwright.geometry;

import java.util.Arrays;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.scanwright.Cancelled;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Derived;
import org.scanwright.base.Wording;
import org.scanwright.geometry.internal.FaceData;

/**
 * Immutable triangles in double precision.
 *
 * <p>Layout: triangles are sorted along a space-filling curve and cut into patches of {@link #PATCH_SIZE}. Each
 * patch has its own run of vertices, so a tracer can skip or project a patch without touching the rest.
 */
public final class Mesh implements Shape {
    @Internal
    public static final int PATCH_SIZE = 256;

    /** See {@link #copyCorners(int[], int, int, double[])}. */
    @Internal
    public static final int CORNER_TABLE_WIDTH = 64;

    private static final int PATCH_SHIFT = Integer.numberOfTrailingZeros(PATCH_SIZE);
    private static final int CORNER_BITS = PATCH_SHIFT + 2;

    private final double[] xyz;
    // One int a triangle: the numbers of its three vertices within its patch, from the low bits up.
    private final int[] corners;
    private final int[] patchStart;
    private final Bounds[] patchBounds;
    private final double[] longestEdge;
    private final Bounds bounds;
    private final FaceData faces;
    private final int partCount;
    private final Derived derived = new Derived();

    /**
     * @param vertices x, y, z of each vertex
     * @param triangles three vertex numbers for each triangle, counted from 0
     */
    public Mesh(double[] vertices, int[] triangles) {
        this(vertices, triangles, FaceData.NONE);
    }

    Mesh(double[] vertices, int[] triangles, FaceData unsorted) {
        check(vertices, triangles);
        int[] order = MortonOrder.of(vertices, triangles);
        faces = unsorted.inOrder(order);
        partCount = faces.partCount();
        int patches = (order.length + PATCH_SIZE - 1) / PATCH_SIZE;
        corners = new int[order.length];
        patchStart = new int[patches + 1];
        int[] latestCopy = new int[vertices.length / 3];
        Arrays.fill(latestCopy, -1);
        int[] original = new int[triangles.length];
        int copies = 0;
        for (int triangle = 0; triangle < order.length; triangle++) {
            int patch = triangle / PATCH_SIZE;
            for (int corner = 0; corner < 3; corner++) {
                int vertex = triangles[3 * order[triangle] + corner];
                if (latestCopy[vertex] < patchStart[patch]) {
                    original[copies] = vertex;
                    latestCopy[vertex] = copies++;
                }
                corners[triangle] |= (latestCopy[vertex] - patchStart[patch]) << (CORNER_BITS * corner);
            }
            patchStart[patch + 1] = copies;
        }
        xyz = new double[3 * copies];
        for (int copy = 0; copy < copies; copy++) {
            System.arraycopy(vertices, 3 * original[copy], xyz, 3 * copy, 3);
        }
        patchBounds = new Bounds[patches];
        for (int patch = 0; patch < patches; patch++) {
            Cancelled.check();
            patchBounds[patch] = Bounds.around(xyz, patchStart[patch], patchStart[patch + 1]);
        }
        bounds = Arrays.stream(patchBounds).reduce(Bounds.EMPTY, Bounds::union);
        longestEdge = new double[patches];
        Arrays.setAll(longestEdge, this::findLongestEdge);
    }

    private double findLongestEdge(int patch) {
        double square = 0;
        for (int triangle = patch * PATCH_SIZE; triangle < patchEnd(patch); triangle++) {
            for (int corner = 0; corner < 3; corner++) {
                int from = 3 * vertex(triangle, corner);
                int to = 3 * vertex(triangle, (corner + 1) % 3);
                square = Math.max(
                        square,
                        Vector3d.lengthSquared(
                                xyz[to] - xyz[from], xyz[to + 1] - xyz[from + 1], xyz[to + 2] - xyz[from + 2]));
            }
        }
        return Math.sqrt(square);
    }

    private static void check(double[] vertices, int[] triangles) {
        if (vertices.length % 3 != 0 || triangles.length % 3 != 0 || triangles.length == 0) {
            throw new IllegalArgumentException(
                    "a mesh needs three coordinates per vertex, three corners per triangle and at least one triangle");
        }
        for (int vertex : triangles) {
            if (vertex < 0 || vertex >= vertices.length / 3) {
                throw new IllegalArgumentException(
                        "a triangle names vertex " + vertex + ", but they run from 0 to " + (vertices.length / 3 - 1));
            }
        }
        for (double coordinate : vertices) {
            Checks.between("a vertex coordinate", coordinate, -Checks.LARGEST_COORDINATE, Checks.LARGEST_COORDINATE);
        }
    }

    /** A rectangle about the origin at z = 0. */
    public static Mesh ground(double sizeX, double sizeY) {
        double x = Checks.length("size", sizeX) / 2;
        double y = Checks.length("size", sizeY) / 2;
        return new Mesh(new double[] {-x, -y, 0, x, -y, 0, x, y, 0, -x, y, 0}, new int[] {0, 1, 2, 0, 2, 3});
    }

    /** A closed box about the origin. */
    public static Mesh box(double sizeX, double sizeY, double sizeZ) {
        double[] size = {sizeX, sizeY, sizeZ};
        MeshBuilder box = new MeshBuilder();
        for (double side : size) {
            Checks.length("size", side);
        }
        // Bit n of a corner's number says on which side of axis n it lies.
        for (int corner = 0; corner < 8; corner++) {
            box.vertex(((corner & 1) - 0.5) * sizeX, ((corner >> 1 & 1) - 0.5) * sizeY, ((corner >> 2) - 0.5) * sizeZ);
        }
        for (int axis = 0; axis < 3; axis++) {
            int far = 1 << axis;
            int u = 1 << ((axis + 1) % 3);
            int v = 1 << ((axis + 2) % 3);
            box.polygon(0, v, u + v, u);
            box.polygon(far, far + u, far + u + v, far + v);
        }
        return box.build();
    }

    public int getTriangleCount() {
        return corners.length;
    }

    @Internal
    public FaceData faces() {
        return faces;
    }

    /** One more than the highest part number. */
    @Internal
    public int partCount() {
        return partCount;
    }

    public double getArea() {
        return area(Transform.IDENTITY);
    }

    @Override
    public double area(Transform transform) {
        // This matrix does to a cross product what the transform does to its factors.
        Matrix3d cofactors = transform.linear().cofactor();
        double twice = 0;
        Vector3d normal = new Vector3d();
        for (int triangle = 0; triangle < getTriangleCount(); triangle++) {
            twice += cofactors.transform(normal(triangle, normal)).length();
        }
        return twice / 2;
    }

    /** The vertex at corner 0, 1 or 2 of a triangle. */
    public int vertex(int triangle, int corner) {
        return patchStart[triangle >> PATCH_SHIFT] + vertexInPatch(triangle, corner);
    }

    /** The same, counted from its patch's first vertex. */
    @Internal
    public int vertexInPatch(int triangle, int corner) {
        return (corners[triangle] >> (CORNER_BITS * corner)) & ((1 << CORNER_BITS) - 1);
    }

    public double coordinate(int vertex, int axis) {
        return xyz[3 * vertex + axis];
    }

    /** Writes x, y and z of a triangle's three corners to the first nine places. */
    @Internal
    public void copyCorners(int triangle, double[] into) {
        copyVertex(vertex(triangle, 0), into, 0);
        copyVertex(vertex(triangle, 1), into, 3);
        copyVertex(vertex(triangle, 2), into, 6);
    }

    /** The same nine numbers for a stretch of a list of one patch's triangles, as a table with a column for each. */
    @Internal
    public void copyCorners(int[] triangles, int from, int count, double[] table) {
        int first = patchStart[triangles[from] >> PATCH_SHIFT];
        for (int i = 0; i < count; i++) {
            int a = 3 * (first + vertexInPatch(triangles[from + i], 0));
            int b = 3 * (first + vertexInPatch(triangles[from + i], 1));
            int c = 3 * (first + vertexInPatch(triangles[from + i], 2));
            table[i] = xyz[a];
            table[i + CORNER_TABLE_WIDTH] = xyz[a + 1];
            table[i + 2 * CORNER_TABLE_WIDTH] = xyz[a + 2];
            table[i + 3 * CORNER_TABLE_WIDTH] = xyz[b];
            table[i + 4 * CORNER_TABLE_WIDTH] = xyz[b + 1];
            table[i + 5 * CORNER_TABLE_WIDTH] = xyz[b + 2];
            table[i + 6 * CORNER_TABLE_WIDTH] = xyz[c];
            table[i + 7 * CORNER_TABLE_WIDTH] = xyz[c + 1];
            table[i + 8 * CORNER_TABLE_WIDTH] = xyz[c + 2];
        }
    }

    /** Writes x, y and z of the first {@code count} of these vertices. The short first loop overlaps their cache misses. */
    @Internal
    public void copyVertices(int[] vertices, int count, double[] into) {
        for (int i = 0; i < count; i++) {
            into[3 * i] = coordinate(vertices[i], 0);
        }
        for (int i = 0; i < count; i++) {
            into[3 * i + 1] = coordinate(vertices[i], 1);
            into[3 * i + 2] = coordinate(vertices[i], 2);
        }
    }

    private void copyVertex(int vertex, double[] into, int at) {
        into[at] = xyz[3 * vertex];
        into[at + 1] = xyz[3 * vertex + 1];
        into[at + 2] = xyz[3 * vertex + 2];
    }

    public Point3d corner(int triangle, int corner) {
        int at = 3 * vertex(triangle, corner);
        return new Point3d(xyz[at], xyz[at + 1], xyz[at + 2]);
    }

    /** Writes a triangle's normal, twice its area long, and returns {@code into}. */
    public Vector3d normal(int triangle, Vector3d into) {
        int a = 3 * vertex(triangle, 0);
        int b = 3 * vertex(triangle, 1);
        int c = 3 * vertex(triangle, 2);
        return into.set(xyz[b] - xyz[a], xyz[b + 1] - xyz[a + 1], xyz[b + 2] - xyz[a + 2])
                .cross(xyz[c] - xyz[a], xyz[c + 1] - xyz[a + 1], xyz[c + 2] - xyz[a + 2]);
    }

    @Internal
    public int patches() {
        return patchBounds.length;
    }

    @Internal
    public Bounds patchBounds(int patch) {
        return patchBounds[patch];
    }

    /** One past the last triangle of a patch. */
    @Internal
    public int patchEnd(int patch) {
        return Math.min(corners.length, (patch + 1) * PATCH_SIZE);
    }

    @Internal
    public double longestEdge(int patch) {
        return longestEdge[patch];
    }

    /** The first vertex of a patch. One past the last patch gives the number of vertices. */
    @Internal
    public int patchStart(int patch) {
        return patchStart[patch];
    }

    @Internal
    public Derived derived() {
        return derived;
    }

    @Override
    public Bounds bounds() {
        return bounds;
    }

    @Internal
    @Override
    public double reach(double x, double y, double z) {
        // Starting with the most promising patch lets the boxes rule out nearly all others.
        int likeliest = 0;
        for (int patch = 1; patch < patches(); patch++) {
            if (patchBounds[patch].reach(x, y, z) > patchBounds[likeliest].reach(x, y, z)) {
                likeliest = patch;
            }
        }
        double farthest = patchReach(likeliest, x, y, z);
        for (int patch = 0; patch < patches(); patch++) {
            if (patchBounds[patch].reach(x, y, z) > farthest) {
                farthest = Math.max(farthest, patchReach(patch, x, y, z));
            }
        }
        return farthest;
    }

    private double patchReach(int patch, double x, double y, double z) {
        double farthest = Double.NEGATIVE_INFINITY;
        for (int at = 3 * patchStart[patch]; at < 3 * patchStart[patch + 1]; at += 3) {
            farthest = Math.max(farthest, x * xyz[at] + y * xyz[at + 1] + z * xyz[at + 2]);
        }
        return farthest;
    }

    @Override
    public String toString() {
        return "mesh of " + Wording.count(getTriangleCount(), "triangle");
    }
}
