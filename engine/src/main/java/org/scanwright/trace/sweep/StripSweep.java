package org.scanwright.trace.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.joml.Vector3dc;
import org.scanwright.Cancelled;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Pose;
import org.scanwright.geometry.Solid;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;
import org.scanwright.trace.SurfaceTest;

/** Offers surfaces to the rays of their footprints, in one strip after another. Use one per thread. */
final class StripSweep {
    private final Snapshot scene;
    private final Projection view;
    private final SurfaceTest test;
    private final DepthTiles depth;
    private final StripRays strip;
    private final PatchCover patch;
    private final int[] footprints = new int[PatchCover.MOST_FOOTPRINTS * VisiblePatch.STRIDE];

    // For the strip in hand.

    private Pose pose = Pose.ORIGIN;

    StripSweep(Snapshot scene, GridIndex grid, Reach reach) {
        this.scene = scene;
        view = new Projection(grid, reach);
        test = new SurfaceTest(reach);
        depth = new DepthTiles(grid);
        strip = new StripRays(grid);
        patch = new PatchCover(test, strip);
    }

    void sweep(Pose station, List<VisiblePatch> nearestFirst, SweepKernels kernels, RayBlock rays) {
        Function<VisiblePatch, int[]> finder = sighting -> findFootprints(sighting, kernels);
        pose = station;

        Vector3dc origin = pose.position();
        strip.start(pose.basis(), rays);
        depth.start(rays);
        for (VisiblePatch sighting : nearestFirst) {
            Cancelled.check();
            if (depth.hide(sighting, strip.clip(sighting.firstColumn), strip.clip(sighting.endColumn))
                    && depth.hide(sighting, 0, strip.clip(sighting.endWrapped))) {
                sighting.skip();
                continue;
            }
            ShapeInstance object = scene.get(sighting.object);
            test.face(object, origin.x(), origin.y(), origin.z());
            if (object.shape() instanceof Mesh mesh) {
                patch.select(sighting.triangles(finder));
                sweepPatch(sighting, object, mesh, kernels, rays);
            } else {
                sweepSolid(sighting, strip.clip(sighting.firstColumn), strip.clip(sighting.endColumn), rays);
                sweepSolid(sighting, 0, strip.clip(sighting.endWrapped), rays);
            }
        }
    }

    private int[] findFootprints(VisiblePatch sighting, SweepKernels kernels) {
        ShapeInstance object = scene.get(sighting.object);
        Mesh mesh = (Mesh) object.shape();
        view.face(pose, object);
        view.seesBox(mesh.patchBounds(sighting.patch));
        return Arrays.copyOf(footprints, kernels.findFootprints(view, mesh, sighting.patch, footprints));
    }

    private void sweepPatch(
            VisiblePatch sighting, ShapeInstance object, Mesh mesh, SweepKernels kernels, RayBlock rays) {
        if (object.masked()) {
            patch.offerMasked(object, sighting.object, rays);
        }
        for (int from = 0; from < patch.count; from += TriangleTable.SIZE) {
            int size = Math.min(TriangleTable.SIZE, patch.count - from);
            mesh.copyCorners(patch.faces, from, size, patch.table);
            kernels.cover(patch, sighting.object, mesh, from, size, rays);
        }
    }

    private void sweepSolid(VisiblePatch sighting, int from, int to, RayBlock rays) {
        Solid solid = (Solid) scene.get(sighting.object).shape();
        long surface = Surface.of(sighting.object, 0);
        for (int column = from; column < to; column++) {
            for (int row = sighting.firstRow; row < sighting.endRow; row++) {
                double nearness =
                        test.nearness(solid, strip.dx(column, row), strip.dy(column, row), strip.dz(column, row));
                rays.offer(column * strip.rows + row, nearness, surface);
            }
        }
    }
}
