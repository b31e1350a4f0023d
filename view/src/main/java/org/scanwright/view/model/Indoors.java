package org.scanwright.view.model;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import org.scanwright.base.Checks;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Pose;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.AngularGrid;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;
import org.scanwright.trace.Tracer;
import org.scanwright.trace.choice.Tracers;

/** Recognises a closed room, which a picture must open to show anything. */
public final class Indoors {
    private static final int AZIMUTHS = 16;
    private static final double[] PHIS_RAD = {0.05, 0.6, 1.1, Math.PI / 2};

    /** A window or a door may let some rays out. */
    private static final double CLOSED = 0.9;

    private Indoors() {}

    /** The scene's bounds, if it is a room: it has a part named ceiling, and nothing much lies outside. */
    public static Optional<Bounds> room(Snapshot scene) {
        return scene.objects()
                .filter(object -> object.finishes().stream()
                        .anyMatch(finish -> finish.part().material().name().equals("ceiling")))
                .map(ShapeInstance::bounds)
                .filter(box ->
                        box.getSize().length() > 0.9 * scene.bounds().getSize().length())
                .findFirst();
    }

    /** The height above which to cut the picture away; infinite out of doors. */
    static double cut(ViewModel exhibit) {
        Snapshot scene = exhibit.scene();
        if (exhibit.scans().isEmpty()) {
            return room(scene).map(box -> box.minZ() + 0.7 * box.getSize().z).orElse(Double.POSITIVE_INFINITY);
        }
        Vector3dc at = exhibit.scans().get(0).stations().get(0).position();
        if (!scene.bounds().contains(at.x(), at.y(), at.z())) {
            return Double.POSITIVE_INFINITY;
        }
        AngularGrid grid = new AngularGrid(
                IntStream.range(0, AZIMUTHS)
                        .mapToDouble(i -> 2 * Math.PI * (i + 0.5) / AZIMUTHS - Math.PI)
                        .toArray(),
                PHIS_RAD);
        Tracer tracer = Tracers.choose(scene, grid, Reach.upTo(Checks.LARGEST_COORDINATE), 1);
        DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
        tracer.traceAll(grid, new Pose(at, Basis.WORLD), rays -> {
            for (int i = 0; i < rays.count(); i++) {
                // Leaves are no roof.
                if (rays.surface[i] != Surface.NONE
                        && !scene.get(Surface.object(rays.surface[i])).masked()) {
                    heights.accept(rays.dz[i] / rays.nearness[i]);
                }
            }
        });
        return heights.getCount() >= CLOSED * grid.rays()
                ? at.z() + 0.4 * Math.max(0, heights.getMax())
                : Double.POSITIVE_INFINITY;
    }
}
