package org.scanwright.trace;

import java.util.Arrays;
import org.scanwright.geometry.Basis;

/**
 * A run of one station's rays, and what they hit. It is filled again and again.
 *
 * <p>Layout: entry i of each array belongs to the station's ray {@code first() + i}.
 */
public final class RayBlock {
    /** Vector kernels may run this far past the last ray instead of masking lanes. */
    public static final int SPARE = 32;

    public final double[] dx;
    public final double[] dy;
    public final double[] dz;
    /** 1 / range of the hit. */
    public final double[] nearness;
    /** A {@link Surface}, or {@link Surface#NONE} for a miss. */
    public final long[] surface;

    private float[] cosines = {};
    private int first;
    private int count;

    public RayBlock(int capacity) {
        dx = new double[capacity + SPARE];
        dy = new double[capacity + SPARE];
        dz = new double[capacity + SPARE];
        nearness = new double[capacity + SPARE];
        surface = new long[capacity + SPARE];
    }

    /** Chooses rays whose directions their tracer knows. */
    public void select(int firstRay, int rayCount) {
        first = firstRay;
        count = rayCount;
    }

    /** The cosines of the hits' incidence, which only a {@link org.scanwright.trace.spin.SpinTracer} fills in. */
    public float[] cosines() {
        if (cosines.length == 0) {
            cosines = new float[surface.length];
        }
        return cosines;
    }

    public void aim(AngularGrid grid, Basis basis, int firstRay, int rayCount) {
        select(firstRay, rayCount);
        grid.directions(basis, first, count, dx, dy, dz);
    }

    public void forgetHits(Reach reach) {
        Arrays.fill(nearness, 0, count, reach.leastNearness());
        Arrays.fill(surface, 0, count, Surface.NONE);
    }

    public void offer(int ray, double candidateNearness, long candidate) {
        if (Surface.beats(candidateNearness, candidate, nearness[ray], surface[ray])) {
            nearness[ray] = candidateNearness;
            surface[ray] = candidate;
        }
    }

    public int first() {
        return first;
    }

    public int count() {
        return count;
    }
}
