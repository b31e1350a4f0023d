package org.scanwright.trace.cone;

import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.scanwright.trace.Surface;

/** The rays of one pulse, from one origin, and what they hit. It is filled again and again. */
public final class Cone {
    public final Vector3d origin = new Vector3d();

    /** The cone's axis is its x. */
    public final Matrix3d beam = new Matrix3d();

    /** For the draws in foliage. */
    public long key;

    // By ray. They hold only if any ray has hit.
    final double[] dx;
    final double[] dy;
    final double[] dz;
    public final double[] nearness;
    public final long[] surface;

    /** Of the incidence; rounding may take one a little above 1. */
    public final double[] cosine;

    /** The least of its rays' nearnesses. */
    double leastNearness;

    private boolean hit;

    public Cone(int rays) {
        dx = new double[rays];
        dy = new double[rays];
        dz = new double[rays];
        nearness = new double[rays];
        surface = new long[rays];
        cosine = new double[rays];
    }

    /** False if all its rays have missed. */
    public boolean mayHaveHit() {
        return hit;
    }

    void forgetHits(double outOfReach) {
        hit = false;
        leastNearness = outOfReach;
    }

    /** Comes before its rays are offered anything. Most of a survey's pulses into the sky never get here. */
    void expectHits(ConePattern pattern) {
        if (hit) {
            return;
        }
        hit = true;
        Matrix3d m = beam;
        for (int ray = 0; ray < surface.length; ray++) {
            double x = pattern.x[ray];
            double y = pattern.y[ray];
            double z = pattern.z[ray];
            // In JOML's order, since the last bit decides on which side of an edge a ray falls.
            dx[ray] = m.m00 * x + (m.m10 * y + m.m20 * z);
            dy[ray] = m.m01 * x + (m.m11 * y + m.m21 * z);
            dz[ray] = m.m02 * x + (m.m12 * y + m.m22 * z);
            nearness[ray] = leastNearness;
            surface[ray] = Surface.NONE;
        }
    }

    void take(int ray, double newNearness, long newSurface, double newCosine) {
        nearness[ray] = newNearness;
        surface[ray] = newSurface;
        cosine[ray] = newCosine;
    }

    /** Follows the taking of hits. */
    void findLeastNearness() {
        // Positive doubles are in the order of their bits, whose minimum needs no branch.
        long least = Long.MAX_VALUE;
        for (double own : nearness) {
            long gain = Double.doubleToRawLongBits(own) - least;
            least += gain & (gain >> 63);
        }
        leastNearness = Double.longBitsToDouble(least);
    }

    /** False only if no ray can meet a ball, given from the cone's origin, before what it has hit. */
    boolean mayMeet(double x, double y, double z, double radius, double tangent) {
        double along = x * beam.m00 + y * beam.m01 + z * beam.m02;
        double acrossX = y * beam.m02 - z * beam.m01;
        double acrossY = z * beam.m00 - x * beam.m02;
        double acrossZ = x * beam.m01 - y * beam.m00;
        double within = radius + (Math.abs(along) + radius) * tangent;
        return acrossX * acrossX + acrossY * acrossY + acrossZ * acrossZ <= within * within
                && (along - radius) * leastNearness <= 1 + 1e-6
                && along >= -radius;
    }
}
