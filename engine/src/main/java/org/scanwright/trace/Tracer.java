package org.scanwright.trace;

import java.util.function.Consumer;
import org.scanwright.base.Workers;
import org.scanwright.geometry.Pose;

/**
 * Finds the nearest surface along the rays of one grid, station by station.
 *
 * <p>Tracers differ only in which surfaces they try. The verdict on a ray and a surface always comes from the
 * arithmetic of {@link SurfaceTest}, so all of them give the same bits.
 */
public interface Tracer {
    /** A station's rays must be traced in blocks of this size, from ray 0 on; the last may be shorter. */
    int blockSize();

    /** False if it knows its rays' directions, so that a block need only be {@link RayBlock#select selected}. */
    default boolean readsDirections() {
        return true;
    }

    /** Does the work that a station's blocks share. */
    View from(Pose pose, Workers workers);

    /** Traces all the rays of its grid on this thread, and shows each block before the next takes its place. */
    default void traceAll(AngularGrid grid, Pose pose, Consumer<RayBlock> receiver) {
        RayBlock rays = new RayBlock(Math.min(blockSize(), grid.rays()));
        try (Workers alone = new Workers(1)) {
            View view = from(pose, alone);
            for (int first = 0; first < grid.rays(); first += rays.count()) {
                rays.aim(grid, pose.basis(), first, Math.min(blockSize(), grid.rays() - first));
                view.trace(rays);
                receiver.accept(rays);
            }
        }
    }

    /** The scene as seen from one station. Several threads may trace its blocks at once. */
    interface View {
        void trace(RayBlock rays);

        /** True if no ray of the block that starts with this one can hit anything. */
        default boolean isEmpty(int firstRay) {
            return false;
        }
    }
}
