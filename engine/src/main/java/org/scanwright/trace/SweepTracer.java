package org.scanwright.trace;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3dc;
import org.scanwright.base.Cancelled;
import org.scanwright.base.Checks;
import org.scanwright.base.Pool;
import org.scanwright.base.Workers;
import org.scanwright.geometry.AngularGrid;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Pose;
import org.scanwright.geometry.Solid;
import org.scanwright.scene.Placed;
import org.scanwright.scene.Snapshot;

/**
 * Traces like a spherical depth buffer. It first sorts the surfaces into the strips of columns that they cover, then
 * offers each surface to the rays of its footprint, a strip at a time. It needs no tree.
 */
public final class SweepTracer implements Tracer {
    private static final int FEWEST_PIECES_PER_TASK = 32;
    /** Testing this many needless rays a column is cheaper than starting a new run. */
    private static final int ROWS_WORTH_SKIPPING = 4;

    private static final int BATCH = 32;

    private final Snapshot scene;
    private final Reach reach;
    private final Kernels kernels;
    private final GridIndex grid;
    private final Pool<StripBins> spareBins;
    // A piece is a mesh's patch or an exact shape. Entry i counts the pieces of the objects before object i.
    private final long[] piecesBefore;

    public SweepTracer(Snapshot scene, AngularGrid rays, Reach reach, Kernels kernels, SweepMemory memory) {
        Checks.between("the sweep's number of rows", rays.rows(), 1, StripBins.MOST_ROWS);
        this.scene = scene;
        this.reach = reach;
        this.kernels = kernels;
        grid = new GridIndex(rays);
        spareBins = memory.bins();
        piecesBefore = new long[scene.size() + 1];
        for (int object = 0; object < scene.size(); object++) {
            int pieces = scene.get(object).shape() instanceof Mesh mesh ? mesh.patches() : 1;
            piecesBefore[object + 1] = piecesBefore[object] + pieces;
        }
    }

    @Override
    public int blockSize() {
        return grid.raysPerStrip();
    }

    @Override
    public View from(Pose pose, Workers workers) {
        long pieces = piecesBefore[scene.size()];
        int tasks = (int) Math.min(2L * workers.threads() - 1, pieces / FEWEST_PIECES_PER_TASK + 1);
        // Consecutive shares keep the surfaces in ascending order, on which the kernels rely to settle ties.
        List<StripBins> shares =
                workers.map(tasks, task -> sort(pose, pieces * task / tasks, pieces * (task + 1) / tasks));
        return new View() {
            @Override
            public void trace(RayBlock rays) {
                rays.forgetHits(reach);
                SurfaceTest test = new SurfaceTest(reach);
                shares.forEach(bins -> sweep(bins, pose.position(), test, rays));
            }

            @Override
            public void close() {
                shares.forEach(spareBins::give);
            }
        };
    }

    private StripBins sort(Pose pose, long firstPiece, long endPiece) {
        StripBins bins = spareBins.take();
        bins.clearFor(grid);
        Projection view = new Projection(grid, pose, reach);
        Vector3dc origin = pose.position();
        int found = Arrays.binarySearch(piecesBefore, firstPiece);
        for (int index = found >= 0 ? found : -found - 2; piecesBefore[index] < endPiece; index++) {
            Placed object = scene.get(index);
            if (!reach.reaches(object.bounds().distanceTo(origin.x(), origin.y(), origin.z()))) {
                continue;
            }
            view.face(object);
            if (!view.seesBox(object.shape().bounds())) {
                continue;
            }
            if (object.shape() instanceof Mesh mesh) {
                int firstPatch = (int) Math.max(0, firstPiece - piecesBefore[index]);
                int endPatch = (int) Math.min(mesh.patches(), endPiece - piecesBefore[index]);
                for (int patch = firstPatch; patch < endPatch; patch++) {
                    sortPatch(view, index, mesh, patch, bins);
                }
            } else {
                bins.add(Surface.of(index, 0), view.footprint);
            }
        }
        return bins;
    }

    private void sortPatch(Projection view, int object, Mesh mesh, int patch, StripBins bins) {
        Cancelled.check();
        if (!view.seesBox(mesh.patchBounds(patch))) {
            return;
        }
        kernels.project(view, mesh, patch);

        int candidates = view.findCandidates(mesh, patch);
        for (int i = 0; i < candidates; i++) {
            int face = view.candidates[i];
            if (view.seesTriangle(
                    mesh.vertexInPatch(face, 0), mesh.vertexInPatch(face, 1), mesh.vertexInPatch(face, 2))) {
                bins.add(Surface.of(object, face), view.footprint);
            }
        }
    }

    private void sweep(StripBins bins, Vector3dc origin, SurfaceTest test, RayBlock rays) {
        int strip = rays.first() / grid.raysPerStrip();
        long[] entries = bins.entries(strip);
        int end = bins.used(strip);
        int[] vertices = new int[3 * BATCH];
        double[] corners = new double[9 * BATCH];
        int at = 0;
        while (at < end) {
            Cancelled.check();
            Placed object = scene.get(Surface.object(entries[at]));
            test.face(object, origin.x(), origin.y(), origin.z());
            if (object.shape() instanceof Mesh mesh) {
                int count = fetch(mesh, entries, at, Math.min(end, at + 2 * BATCH), vertices, corners);
                for (int i = 0; i < count; i++, at += 2) {
                    if (!test.setUp(corners, 9 * i)) {
                        continue;
                    }
                    if (object.masked()
                            && object.finish(Surface.face(entries[at])).mask() != null) {
                        sweepMasked(object, entries[at], entries[at + 1], test, rays);
                    } else {
                        sweepTriangle(entries[at], entries[at + 1], test, rays);
                    }
                }
            } else {
                sweepSolid((Solid) object.shape(), entries[at], entries[at + 1], test, rays);
                at += 2;
            }
        }
    }

    /**
     * Copies the corners of the entries up to the first of another object, and returns their number. The shorter
     * each loop's body, the more of its cache misses overlap.
     */
    private static int fetch(Mesh mesh, long[] entries, int from, int end, int[] vertices, double[] corners) {
        int object = Surface.object(entries[from]);
        int count = 0;
        for (int at = from; at < end && Surface.object(entries[at]) == object; at += 2) {
            int face = Surface.face(entries[at]);
            vertices[count++] = mesh.vertex(face, 0);
            vertices[count++] = mesh.vertex(face, 1);
            vertices[count++] = mesh.vertex(face, 2);
        }
        mesh.copyVertices(vertices, count, corners);
        return count / 3;
    }

    private void sweepTriangle(long surface, long place, SurfaceTest test, RayBlock rays) {
        int start = StripBins.firstColumn(place) * grid.rows + StripBins.firstRow(place);
        int length = StripBins.rows(place);
        int runs = StripBins.columns(place);
        if (grid.rows - length < ROWS_WORTH_SKIPPING) {
            length += (runs - 1) * grid.rows;
            runs = 1;
        }
        kernels.cover(test, surface, rays, start, length, runs, grid.rows);
    }

    /** The mask is read only for a ray whose nearest surface this would be. */
    private void sweepMasked(Placed object, long surface, long place, SurfaceTest test, RayBlock rays) {
        int start = StripBins.firstColumn(place) * grid.rows + StripBins.firstRow(place);
        for (int run = 0; run < StripBins.columns(place); run++, start += grid.rows) {
            for (int ray = start; ray < start + StripBins.rows(place); ray++) {
                double nearness = test.nearness(rays.dx[ray], rays.dy[ray], rays.dz[ray]);
                if (nearness >= rays.nearness[ray]
                        && test.isStopped(
                                object, Surface.face(surface), rays.dx[ray], rays.dy[ray], rays.dz[ray], nearness)) {
                    rays.offer(ray, nearness, surface);
                }
            }
        }
    }

    private void sweepSolid(Solid solid, long surface, long place, SurfaceTest test, RayBlock rays) {
        int start = StripBins.firstColumn(place) * grid.rows + StripBins.firstRow(place);
        for (int run = 0; run < StripBins.columns(place); run++, start += grid.rows) {
            for (int ray = start; ray < start + StripBins.rows(place); ray++) {
                rays.offer(ray, test.nearness(solid, rays.dx[ray], rays.dy[ray], rays.dz[ray]), surface);
            }
        }
    }
}
