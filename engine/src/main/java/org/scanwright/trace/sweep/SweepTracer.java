package org.scanwright.trace.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.joml.Vector3dc;
import org.scanwright.Cancelled;
import org.scanwright.base.Checks;
import org.scanwright.base.Pool;
import org.scanwright.base.Workers;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Pose;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.AngularGrid;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Tracer;

/**
 * Traces like a spherical depth buffer. It first sorts patches and exact shapes into the strips of columns that they cover. Each
 * strip then takes its own from front to back, and skips those that are hidden. It needs no tree.
 */
public final class SweepTracer implements Tracer {
    /** A footprint's rows are kept in 16 bits. */
    public static final int MOST_ROWS = 0xffff;

    private static final int FEWEST_PIECES_PER_TASK = 1024;

    private final Snapshot scene;
    private final Reach reach;
    private final Supplier<SweepKernels> kernels;
    private final GridIndex grid;
    private final Pool<StripSweep> sweeps;

    // A piece is a mesh's patch or an exact shape. Entry i counts the pieces of the objects before object i.
    private final long[] piecesBefore;

    public SweepTracer(Snapshot scene, AngularGrid rays, Reach reach, SweepKernels kernels) {
        this(scene, rays, reach, () -> kernels);
    }

    /** The kernels are asked for anew in each strip. */
    public SweepTracer(Snapshot scene, AngularGrid rays, Reach reach, Supplier<SweepKernels> kernels) {
        Checks.between("the sweep's number of rows", rays.rows(), 1, MOST_ROWS);
        this.scene = scene;
        this.reach = reach;
        this.kernels = kernels;
        grid = new GridIndex(rays);
        sweeps = new Pool<>(() -> new StripSweep(scene, grid, reach));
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
    public boolean readsDirections() {
        return false;
    }

    @Override
    public View from(Pose pose, Workers workers) {
        long pieces = piecesBefore[scene.size()];
        int tasks = (int) Math.min(workers.threads(), pieces / FEWEST_PIECES_PER_TASK + 1);
        List<VisiblePatch> sightings = new ArrayList<>();
        workers.inOrder(
                tasks, task -> sight(pose, pieces * task / tasks, pieces * (task + 1) / tasks), sightings::addAll);
        StripBins bins = new StripBins(grid, sightings);
        return new View() {
            @Override
            public boolean isEmpty(int firstRay) {
                return bins.of(firstRay / grid.raysPerStrip()).isEmpty();
            }

            @Override
            public void trace(RayBlock rays) {
                rays.forgetHits(reach);
                StripSweep sweep = sweeps.take();
                sweep.sweep(pose, bins.of(rays.first() / grid.raysPerStrip()), kernels.get(), rays);
                sweeps.give(sweep);
            }
        };
    }

    private List<VisiblePatch> sight(Pose pose, long firstPiece, long endPiece) {
        List<VisiblePatch> sightings = new ArrayList<>();
        Projection view = new Projection(grid, reach);
        Vector3dc origin = pose.position();
        int found = Arrays.binarySearch(piecesBefore, firstPiece);
        for (int index = found >= 0 ? found : -found - 2; piecesBefore[index] < endPiece; index++) {
            Cancelled.check();
            ShapeInstance object = scene.get(index);
            if (!reach.reaches(object.bounds().distanceTo(origin.x(), origin.y(), origin.z()))) {
                continue;
            }
            view.face(pose, object);
            if (!view.seesBox(object.shape().bounds())) {
                continue;
            }
            if (object.shape() instanceof Mesh mesh) {
                int endPatch = (int) Math.min(mesh.patches(), endPiece - piecesBefore[index]);
                for (int patch = (int) Math.max(0, firstPiece - piecesBefore[index]); patch < endPatch; patch++) {
                    if (view.seesBox(mesh.patchBounds(patch))) {
                        sightings.add(new VisiblePatch(index, patch, view));
                    }
                }
            } else {
                sightings.add(new VisiblePatch(index, 0, view));
            }
        }
        return sightings;
    }
}
