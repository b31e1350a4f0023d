package org.scanwright.trace;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.joml.Vector3dc;
import org.scanwright.base.Cancelled;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Pose;
import org.scanwright.geometry.Solid;
import org.scanwright.scene.Placed;
import org.scanwright.scene.Snapshot;

/** Offers surfaces to the rays of their footprints, in one strip after another of one station. Use one per thread. */
final class StripSweep {
    /** Testing this many needless rays a column is cheaper than starting a new run. */
    private static final int ROWS_WORTH_SKIPPING = 4;

    private static final int BATCH = 32;

    private final Snapshot scene;
    private final GridIndex grid;
    private final Kernels chosen;
    private final Vector3dc origin;
    private final Projection view;
    private final SurfaceTest test;
    private final DepthTiles depth;
    private final Function<Sighting, int[]> finder = this::findTriangles;

    // A triangle across the seam has two footprints.
    private final int[] footprints = new int[2 * Mesh.PATCH_SIZE * Sighting.STRIDE];
    private final int[] inStrip = new int[2 * Mesh.PATCH_SIZE + 1];
    private final int[] vertices = new int[3 * BATCH];
    private final double[] corners = new double[9 * BATCH];

    // The strip in hand.
    private Kernels kernels;
    private int firstColumn;
    private int endColumn;

    StripSweep(Snapshot scene, GridIndex grid, Pose pose, Reach reach, Kernels kernels) {
        this.scene = scene;
        this.grid = grid;
        chosen = kernels;
        this.kernels = kernels;
        origin = pose.position();
        view = new Projection(grid, pose, reach);
        test = new SurfaceTest(reach);
        depth = new DepthTiles(grid);
    }

    void sweep(List<Sighting> nearestFirst, RayBlock rays) {
        firstColumn = rays.first() / grid.rows;
        endColumn = firstColumn + rays.count() / grid.rows;
        kernels = Warmup.isUnderWay() ? Kernels.scalar() : chosen;
        depth.start(rays);
        for (Sighting sighting : nearestFirst) {
            Cancelled.check();
            if (depth.hide(sighting, inStrip(sighting.firstColumn), inStrip(sighting.endColumn))
                    && depth.hide(sighting, 0, inStrip(sighting.endWrapped))) {
                sighting.skip();
                continue;
            }
            Placed object = scene.get(sighting.object);
            test.face(object, origin.x(), origin.y(), origin.z());
            if (object.shape() instanceof Mesh mesh) {
                sweepPatch(sighting.object, mesh, sighting.triangles(finder), rays);
            } else {
                sweepSolid(sighting, inStrip(sighting.firstColumn), inStrip(sighting.endColumn), rays);
                sweepSolid(sighting, 0, inStrip(sighting.endWrapped), rays);
            }
        }
    }

    /** A column of the grid as one of the strip; or else the strip's nearer end. */
    private int inStrip(int column) {
        return Math.max(firstColumn, Math.min(column, endColumn)) - firstColumn;
    }

    private int[] findTriangles(Sighting sighting) {
        Placed object = scene.get(sighting.object);
        Mesh mesh = (Mesh) object.shape();
        view.face(object);
        view.seesBox(mesh.patchBounds(sighting.patch));
        kernels.project(view, mesh, sighting.patch);
        int candidates = view.findCandidates(mesh, sighting.patch);
        Footprint found = view.footprint;
        int at = 0;
        for (int i = 0; i < candidates; i++) {
            int face = view.candidates[i];
            if (view.seesTriangle(
                    mesh.vertexInPatch(face, 0), mesh.vertexInPatch(face, 1), mesh.vertexInPatch(face, 2))) {
                at = store(at, face, found.firstColumn, found.endColumn);
                if (found.endWrapped > 0) {
                    at = store(at, face, 0, found.endWrapped);
                }
            }
        }
        return Arrays.copyOf(footprints, at);
    }

    private int store(int at, int face, int from, int to) {
        footprints[at] = face;
        footprints[at + 1] = view.footprint.firstRow << 16 | view.footprint.endRow;
        footprints[at + 2] = from;
        footprints[at + 3] = to;
        return at + Sighting.STRIDE;
    }

    private void sweepPatch(int index, Mesh mesh, int[] triangles, RayBlock rays) {
        int count = 0;
        // Without a branch, since they fall into the strip in no pattern.
        for (int at = 0; at < triangles.length; at += Sighting.STRIDE) {
            inStrip[count] = at;
            count += (Math.max(triangles[at + 2], firstColumn) - Math.min(triangles[at + 3], endColumn)) >>> 31;
        }
        for (int from = 0; from < count; from += BATCH) {
            int size = Math.min(BATCH, count - from);
            fetch(mesh, triangles, from, size);
            sweepBatch(index, triangles, from, size, rays);
        }
    }

    /** The shorter each loop's body, the more of its cache misses overlap. */
    private void fetch(Mesh mesh, int[] triangles, int from, int size) {
        for (int i = 0; i < size; i++) {
            int face = triangles[inStrip[from + i]];
            vertices[3 * i] = mesh.vertex(face, 0);
            vertices[3 * i + 1] = mesh.vertex(face, 1);
            vertices[3 * i + 2] = mesh.vertex(face, 2);
        }
        mesh.copyVertices(vertices, 3 * size, corners);
    }

    private void sweepBatch(int index, int[] triangles, int from, int size, RayBlock rays) {
        Placed object = scene.get(index);
        for (int i = 0; i < size; i++) {
            if (!test.setUp(corners, 9 * i)) {
                continue;
            }
            int at = inStrip[from + i];
            long surface = Surface.of(index, triangles[at]);
            int row = triangles[at + 1] >>> 16;
            int length = (triangles[at + 1] & 0xffff) - row;
            int column = inStrip(triangles[at + 2]);
            int runs = inStrip(triangles[at + 3]) - column;
            int start = column * grid.rows + row;
            if (object.masked() && object.finish(triangles[at]).mask() != null) {
                sweepMasked(object, surface, start, length, runs, rays);
            } else if (grid.rows - length < ROWS_WORTH_SKIPPING) {
                kernels.cover(test, surface, rays, start, length + (runs - 1) * grid.rows, 1, grid.rows);
            } else {
                kernels.cover(test, surface, rays, start, length, runs, grid.rows);
            }
        }
    }

    /** The mask is read only for a ray whose nearest surface this would be. */
    private void sweepMasked(Placed object, long surface, int start, int length, int runs, RayBlock rays) {
        for (int run = 0, first = start; run < runs; run++, first += grid.rows) {
            for (int ray = first; ray < first + length; ray++) {
                double nearness = test.nearness(rays.dx[ray], rays.dy[ray], rays.dz[ray]);
                if (nearness >= rays.nearness[ray]
                        && test.isStopped(
                                object, Surface.face(surface), rays.dx[ray], rays.dy[ray], rays.dz[ray], nearness)) {
                    rays.offer(ray, nearness, surface);
                }
            }
        }
    }

    private void sweepSolid(Sighting sighting, int from, int to, RayBlock rays) {
        Solid solid = (Solid) scene.get(sighting.object).shape();
        long surface = Surface.of(sighting.object, 0);
        for (int column = from; column < to; column++) {
            for (int ray = column * grid.rows + sighting.firstRow; ray < column * grid.rows + sighting.endRow; ray++) {
                rays.offer(ray, test.nearness(solid, rays.dx[ray], rays.dy[ray], rays.dz[ray]), surface);
            }
        }
    }
}
