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

    /** {@link SectorProjection} rounds no larger numbers. */
    private static final double LARGEST_WHOLE = 1 << 22;

    /** An edge that spans s radians, at most a quarter turn, bulges by under this times s^2 of its tangent. */
    private static final double BULGE = 0.17;

    /** Where a patch's longest edge may bulge by more, each triangle gets a margin of its own. */
    private static final int FEW_BINS = 6;

    // For the patch in hand: the bins by which rays may stray, and by which an edge of one radian may bulge.
    private double strayBins;
    private double bulgeBins;

    // The triangles that may reach a row, and their first and end rows in 16 bits each.
    private final int[] candidates = new int[Mesh.PATCH_SIZE + 1];
    private final int[] rows = new int[candidates.length];

    private final SectorRays rays;
    private final SectorFootprint footprint;
    private final SectorProjection view = new SectorProjection();
    private final SectorCover batch;
    private final Vector3d centre = new Vector3d();
    private final Vector3d half = new Vector3d();
    private final Vector3d point = new Vector3d();
    private final double[] corners = new double[3 * 8];

    // By the patch's vertices.
    private final int[] sides = new int[3 * Mesh.PATCH_SIZE];

    SectorPatches(SectorRays rays, SectorFootprint footprint) {
        this.rays = rays;
        this.footprint = footprint;
        batch = new SectorCover(rays);
    }

    void trace(Sector.Seen seen, int patch, SpinKernels kernels) {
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
            batch.start(seen);
            double ahead = centre.x - half.x;
            double steepest = (Math.abs(centre.z) + half.z) / ahead;
            if (Math.abs(centre.y) + half.y < ahead
                    && steepest < STEEPEST_QUICK
                    && footprint.marginRad(distance) < WIDEST_QUICK_MARGIN_RAD
                    && Math.abs(rays.partsPerRad()) < LARGEST_WHOLE
                    && half.length() < 20 * ahead
                    && rays.strayM < WIDEST_QUICK_MARGIN_RAD * ahead) {
                view.face(rays, t, centre);
                int first = mesh.patchStart(patch);
                kernels.project(view, RoughVertices.of(mesh), first, mesh.patchStart(patch + 1) - first);
                double longest = Math.min(mesh.longestEdge(patch) * seen.stretch(), 2 * half.length());
                strayBins = strayBins(steepest, ahead);
                bulgeBins = BULGE * steepest * rays.firing.binsPerTangent;
                int count = findCandidates(mesh, patch, binMargin(longest / ahead));
                boolean refines = binMargin(longest / ahead) > strayBins + FEW_BINS;
                addOpen(mesh, count, acrossMargin(steepest, ahead), refines, nearest, kernels);
            } else {
                traceAnywhere(seen, mesh, patch, kernels);
            }
            batch.flush(kernels);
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

    /** This and the next: a ray's origin lies in a small box, and moves a point's azimuth and tangent by these terms. */
    private int acrossMargin(double steepest, double ahead) {
        Vector3d stray = rays.strayAlong;
        double across = (stray.y + stray.x * aside(ahead)) / ahead + rays.strayRad * Math.sqrt(1 + steepest * steepest);
        return 1 + (int) Math.ceil((SECOND_ORDER * across + SectorFootprint.SLOP_RAD) * Math.abs(rays.partsPerRad()));
    }

    private double strayBins(double steepest, double ahead) {
        Vector3d stray = rays.strayAlong;
        double slant = 1 + steepest * steepest;
        double upward = (stray.z + steepest * (stray.x + stray.y * aside(ahead))) / ahead + rays.tiltRad * slant;
        return (SECOND_ORDER * upward + SectorFootprint.SLOP_RAD * slant) * rays.firing.binsPerTangent;
    }

    /** For the triangles of the patch in hand that span no more azimuth than this. */
    private int binMargin(double spanRad) {
        double span = spanRad < Math.PI / 2 ? spanRad : Math.PI / 2;
        return Math.min(SpinPattern.BINS - 3, (int) (strayBins + bulgeBins * span * span)) + 2;
    }

    private double aside(double ahead) {
        return (Math.abs(centre.y) + half.y) / ahead;
    }

    /** Many small triangles fall between two rows, in no pattern. This loop drops them without a branch to mispredict. */
    private int findCandidates(Mesh mesh, int patch, int margin) {
        int count = 0;
        for (int face = patch * Mesh.PATCH_SIZE, end = mesh.patchEnd(patch); face < end; face++) {
            int own = rowsOf(mesh, face, margin);
            candidates[count] = face;
            rows[count] = own;
            count += ((own >> 16) - (own & 0xffff)) >>> 31;
        }
        return count;
    }

    private int rowsOf(Mesh mesh, int face, int margin) {
        int a = view.bins[mesh.vertexInPatch(face, 0)];
        int b = view.bins[mesh.vertexInPatch(face, 1)];
        int c = view.bins[mesh.vertexInPatch(face, 2)];
        return rays.firing.firstRows[Math.max(a, Math.max(b, c)) + (SpinPattern.BINS + margin)] << 16
                | rays.firing.endRows[Math.min(a, Math.min(b, c)) + (SpinPattern.BINS - margin - 1)];
    }

    /** Adds those candidates to the batch that some ray has not yet stopped short of. */
    private void addOpen(Mesh mesh, int count, int margin, boolean refines, double nearest, SpinKernels kernels) {
        int[] places = view.places;
        int middle = rays.middle();
        double radPerPart = 1 / Math.abs(rays.partsPerRad());
        for (int i = 0; i < count; i++) {
            int a = places[mesh.vertexInPatch(candidates[i], 0)];
            int b = places[mesh.vertexInPatch(candidates[i], 1)];
            int c = places[mesh.vertexInPatch(candidates[i], 2)];
            int from = middle + Math.min(a, Math.min(b, c)) - margin;
            int to = middle + Math.max(a, Math.max(b, c)) + margin;
            int own = refines
                    ? rowsOf(mesh, candidates[i], binMargin((to - from + 2 - 2 * margin) * radPerPart))
                    : rows[i];
            int endRow = own & 0xffff;
            int open = rays.firstOpenRow(own >> 16, endRow, from, to, nearest);
            if (open < endRow) {
                batch.add(candidates[i], open, endRow, from, to, kernels);
            }
        }
    }

    /** For a patch beside, above or round the sensor: each triangle gets a footprint of its own. */
    private void traceAnywhere(Sector.Seen seen, Mesh mesh, int patch, SpinKernels kernels) {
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
                        (1 - 1e-9) * Math.max(batch.test.planeDistance(), Vector3d.length(gap(0), gap(1), gap(2)))
                                - 1e-9;
                if (footprint.find(corners, 3, distance)) {
                    batch.add(face, footprint.firstRow, footprint.endRow, footprint.from, footprint.to, kernels);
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
        return batch.test.setUpForStrays(mesh, face);
    }
}
