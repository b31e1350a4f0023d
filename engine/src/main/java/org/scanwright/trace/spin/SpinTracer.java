package org.scanwright.trace.spin;

import java.util.function.Supplier;
import org.scanwright.base.Workers;
import org.scanwright.geometry.Pose;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Tracer;

/**
 * Traces a {@link Spin}, a sector of columns at a time. Like the sweep, it finds the rays that each triangle may cover.
 * But these rays have origins and times of their own, so footprints are widened by how far those stray from the
 * sector's middle, and the test is that of a general ray.
 */
public final class SpinTracer implements Tracer {
    private final Snapshot scene;
    private final Spin spin;
    private final Reach reach;
    private final Supplier<SpinKernels> kernels;

    /** The kernels are asked for anew in each sector. */
    public SpinTracer(Snapshot scene, Spin spin, Reach reach, Supplier<SpinKernels> kernels) {
        this.kernels = kernels;
        this.scene = scene;
        this.spin = spin;
        this.reach = reach;
    }

    @Override
    public int blockSize() {
        return spin.firing().columnsPerSector() * spin.firing().rows();
    }

    @Override
    public boolean readsDirections() {
        return false;
    }

    @Override
    public View from(Pose unused, Workers workers) {
        return rays -> {
            Sector sector = spin.firing().sectors.take();
            sector.trace(spin, scene, reach, kernels.get(), rays);
            spin.firing().sectors.give(sector);
        };
    }
}
