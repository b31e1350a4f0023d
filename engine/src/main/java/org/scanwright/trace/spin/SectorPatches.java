package org.scanwright.trace.spin;

import org.joml.Vector3d;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Shape;
import org.scanwright.geometry.Solid;
import org.scanwright.geometry.Transform;
import org.scanwright.trace.RoughVertices;
import org.scanwright.trace.Surface;

/** Offers patches of meshes, and exact shapes, to the rays of a sector. */
final class SectorPatches {
    /** A patch that lies ahead, and no steeper than this tangent, takes the quick way. */
    private static final double STEEPEST_QUICK = 3;

    private static final double WIDEST_QUICK_MARGIN_RAD = 0.05;

    /** Within those limits, this factor covers all terms of higher order. */
    private static final double SECOND_ORDER = 1.3;

    /** A candidate is a triangle, its first row and end row, and its first and last place. */
    private static final int CANDIDATE = 5;

    /** Added to a float of up to 2^22 in size, this leaves it rounded to a whole number in its lowest bits. */
    private static final float WHOLE = 0x1.8p23f;

    private static final int WHOLE_BITS = Float.floatToRawIntBits(WHOLE);
    private static final double LARGEST_WHOLE = 1 << 22;

    private static final int BULGE_BITS = 40;

    private final int[] candidates = new int[CANDIDATE * Mesh.PATCH_SIZE];
    private final SectorRays rays;
    private final SectorFootprint footprint;
    private final Vector3d centre = new Vector3d();
    private final Vector3d half = new Vector3d();
    private final Vector3d point = new Vector3d();
    private final double[] corners = new double[3 * 8];

    // By the patch's vertices.
    private final float[] xs = new float[3 * Mesh.PATCH_SIZE];
    private final float[] ys = new float[xs.length];
    private final float[] zs = new float[xs.length];
    private final float[] forward = new float[xs.length];
    private final float[] left = new float[xs.length];
    private final float[] up = new float[xs.length];

    private final int[] sides = new int[xs.length];

    SectorPatches(SectorRays rays, SectorFootprint footprint) {
        this.rays = rays;
        this.footprint = footprint;
    }

    void trace(Sector.Seen seen, int patch) {
        Shape shape = seen.object().shape();
        Transform t = seen.toSector();
        double distance = place(shape instanceof Mesh mesh ? mesh.patchBounds(patch) : shape.bounds(), t);
        double nearest = distance - rays.strayM;
        if (!footprint.find(corners, 8, distance)) {
            return;
        }
        int open = rays.firstOpenRow(footprint.firstRow, footprint.endRow, footprint.from, footprint.to, nearest);
        if (open == footprint.endRow) {
            return;
        }
        if (shape instanceof Mesh mesh) {
            double ahead = centre.x - half.x;
            double steepest = (Math.abs(centre.z) + half.z) / ahead;
            if (Math.abs(centre.y) + half.y < ahead
                    && steepest < STEEPEST_QUICK
                    && footprint.marginRad(distance) < WIDEST_QUICK_MARGIN_RAD
                    && Math.abs(rays.partsPerRad()) < LARGEST_WHOLE
                    && half.length() < 20 * ahead
                    && rays.strayM < WIDEST_QUICK_MARGIN_RAD * ahead) {
                project(mesh, patch, t);
                traceAhead(seen, mesh, patch, nearest, steepest, ahead);
            } else {
                traceAnywhere(seen, mesh, patch);
            }
        } else {
            rays.cover(
                    open,
                    footprint.endRow,
                    footprint.from,
                    footprint.to,
                    nearest,
                    (Solid) shape,
                    t.inverse(),
                    Surface.of(seen.index(), 0));
        }
    }

    /** Finds a box's corners, and the box round those. Returns how near that comes to the origin. */
    private double place(Bounds box, Transform t) {
        t.apply((box.minX() + box.maxX()) / 2, (box.minY() + box.maxY()) / 2, (box.minZ() + box.maxZ()) / 2, centre);
        half.zero();
        for (int i = 0; i < 8; i++) {
            t.apply(
                    i % 2 == 0 ? box.minX() : box.maxX(),
                    i % 4 < 2 ? box.minY() : box.maxY(),
                    i < 4 ? box.minZ() : box.maxZ(),
                    point);
            corners[3 * i] = point.x;
            corners[3 * i + 1] = point.y;
            corners[3 * i + 2] = point.z;
            half.max(point.sub(centre).absolute());
        }
        return (1 - 1e-9)
                * Vector3d.length(
                        Math.max(0, Math.abs(centre.x) - half.x),
                        Math.max(0, Math.abs(centre.y) - half.y),
                        Math.max(0, Math.abs(centre.z) - half.z));
    }

    /** Gives each vertex its place across the sector and its bin of elevation. The loops are short, for Java to vectorise. */
    private void project(Mesh mesh, int patch, Transform t) {
        RoughVertices vertices = RoughVertices.of(mesh);
        int first = mesh.patchStart(patch);
        int count = mesh.patchStart(patch + 1) - first;
        System.arraycopy(vertices.x, first, xs, 0, count);
        System.arraycopy(vertices.y, first, ys, 0, count);
        System.arraycopy(vertices.z, first, zs, 0, count);
        turn(count, (float) t.xx(), (float) t.xy(), (float) t.xz(), (float) centre.x, forward);
        turn(count, (float) t.yx(), (float) t.yy(), (float) t.yz(), (float) centre.y, left);
        turn(count, (float) t.zx(), (float) t.zy(), (float) t.zz(), (float) centre.z, up);
        for (int i = 0; i < count; i++) {
            up[i] /= (float) Math.sqrt(forward[i] * forward[i] + left[i] * left[i]);
        }
        for (int i = 0; i < count; i++) {
            left[i] /= forward[i];
        }
        for (int i = 0; i < count; i++) {
            left[i] = SectorFootprint.atan(left[i]);
        }
        float partsPerRad = (float) rays.partsPerRad();
        float binsPerTangent = (float) rays.firing.binsPerTangent;
        float lowestBin = (float) (rays.firing.lowestTangent * rays.firing.binsPerTangent);
        for (int i = 0; i < count; i++) {
            left[i] = left[i] * partsPerRad + WHOLE;
        }
        for (int i = 0; i < count; i++) {
            up[i] = (up[i] * binsPerTangent - lowestBin) + WHOLE;
        }
    }

    private static int bits(float[] rounded, int vertex) {
        return Float.floatToRawIntBits(rounded[vertex]);
    }

    private void turn(int count, float x, float y, float z, float shift, float[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = x * xs[i] + y * ys[i] + z * zs[i] + shift;
        }
    }

    /** For a patch whose vertices have been projected. Its triangles share their margins. */
    private void traceAhead(Sector.Seen seen, Mesh mesh, int patch, double nearest, double steepest, double ahead) {
        // A ray's origin lies in a small box, and moves a point's azimuth and tangent by these first-order terms.
        double aside = (Math.abs(centre.y) + half.y) / ahead;
        Vector3d stray = rays.strayAlong;
        double slant = 1 + steepest * steepest;
        double across = (stray.y + stray.x * aside) / ahead + rays.strayRad * Math.sqrt(slant);
        double upward = (stray.z + steepest * (stray.x + stray.y * aside)) / ahead + rays.tiltRad * slant;
        int acrossMargin =
                1 + (int) Math.ceil((SECOND_ORDER * across + SectorFootprint.SLOP_RAD) * Math.abs(rays.partsPerRad()));
        int binMargin = (int)
                Math.ceil((SECOND_ORDER * upward + SectorFootprint.SLOP_RAD * slant) * rays.firing.binsPerTangent);
        // An edge that spans s radians, at most a quarter turn, bulges by under 0.17 s^2 of its tangent.
        double bulge = 0.17 * steepest * rays.firing.binsPerTangent / (rays.partsPerRad() * rays.partsPerRad());
        int count =
                findCandidates(mesh, patch, acrossMargin, binMargin + 1, (long) Math.ceil(bulge * (1L << BULGE_BITS)));
        for (int at = 0; at < count; at += CANDIDATE) {
            int open = rays.firstOpenRow(
                    candidates[at + 1], candidates[at + 2], candidates[at + 3], candidates[at + 4], nearest);
            if (open < candidates[at + 2] && setUp(seen, mesh, candidates[at])) {
                rays.cover(
                        open,
                        candidates[at + 2],
                        candidates[at + 3],
                        candidates[at + 4],
                        seen.object(),
                        Surface.of(seen.index(), candidates[at]));
            }
        }
    }

    /** Most small triangles fall between two rows, in no pattern. This loop drops them without a branch to mispredict. */
    private int findCandidates(Mesh mesh, int patch, int acrossMargin, int binMargin, long bulge) {
        SpinPattern firing = rays.firing;
        int middle = rays.middle();
        int reach = middle + (int) (firing.shiftSpreadRad / 2 * Math.abs(rays.partsPerRad())) + 2 + acrossMargin;

        int count = 0;
        for (int face = patch * Mesh.PATCH_SIZE, end = mesh.patchEnd(patch); face < end; face++) {
            int a = mesh.vertexInPatch(face, 0);
            int b = mesh.vertexInPatch(face, 1);
            int c = mesh.vertexInPatch(face, 2);
            int from = Math.min(bits(left, a), Math.min(bits(left, b), bits(left, c))) - WHOLE_BITS;
            int to = Math.max(bits(left, a), Math.max(bits(left, b), bits(left, c))) - WHOLE_BITS;
            long span = to - from + 2L;
            int margin = binMargin + (int) ((bulge * span * span) >> BULGE_BITS);
            int firstRow =
                    firing.firstRow(Math.max(bits(up, a), Math.max(bits(up, b), bits(up, c))) - WHOLE_BITS + margin);
            int endRow =
                    firing.endRow(Math.min(bits(up, a), Math.min(bits(up, b), bits(up, c))) - WHOLE_BITS - margin - 1);
            candidates[count] = face;
            candidates[count + 1] = firstRow;
            candidates[count + 2] = endRow;
            candidates[count + 3] = middle + from - acrossMargin;
            candidates[count + 4] = middle + to + acrossMargin;
            count += CANDIDATE & ~(((endRow - firstRow - 1) | (reach - from) | (to + reach)) >> 31);
        }
        return count;
    }

    /** For a patch beside, above or round the sensor: each triangle gets a footprint of its own. */
    private void traceAnywhere(Sector.Seen seen, Mesh mesh, int patch) {
        int first = mesh.patchStart(patch);
        for (int vertex = first; vertex < mesh.patchStart(patch + 1); vertex++) {
            seen.toSector()
                    .apply(mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1), mesh.coordinate(vertex, 2), point);
            sides[vertex - first] = footprint.outside(point.x, point.y, point.z, 0);
        }
        for (int face = patch * Mesh.PATCH_SIZE; face < mesh.patchEnd(patch); face++) {
            int beyond = sides[mesh.vertexInPatch(face, 0)]
                    & sides[mesh.vertexInPatch(face, 1)]
                    & sides[mesh.vertexInPatch(face, 2)];
            if (beyond == 0 && setUp(seen, mesh, face)) {
                double distance =
                        (1 - 1e-9) * Math.max(rays.test.planeDistance(), Vector3d.length(gap(0), gap(1), gap(2)))
                                - 1e-9;
                if (footprint.find(corners, 3, distance)) {
                    rays.cover(
                            footprint.firstRow,
                            footprint.endRow,
                            footprint.from,
                            footprint.to,
                            seen.object(),
                            Surface.of(seen.index(), face));
                }
            }
        }
    }

    /** From the origin to the triangle's box, along one axis. */
    private double gap(int axis) {
        double a = corners[axis];
        double b = corners[3 + axis];
        double c = corners[6 + axis];
        return Math.max(0, Math.max(Math.min(a, Math.min(b, c)), -Math.max(a, Math.max(b, c))));
    }

    private boolean setUp(Sector.Seen seen, Mesh mesh, int face) {
        mesh.copyCorners(face, corners);
        for (int at = 0; at < 9; at += 3) {
            seen.toSector().apply(corners[at], corners[at + 1], corners[at + 2], point);
            corners[at] = point.x;
            corners[at + 1] = point.y;
            corners[at + 2] = point.z;
        }
        return rays.test.setUpForStrays(corners);
    }
}
