package org.scanwright.scene.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/** Voxels that light passes through. A ray's chance of going on falls by exp(-density * length) in each. */
public final class Foliage implements Filling {
    /** Of the incidence on leaves that are turned at random, as rays meet them. */
    public static final double MEAN_COSINE = 2.0 / 3;

    private final double size;
    private final int[] cells;
    private final float[] densities;
    private final @Nullable DoubleUnaryOperator projection;

    /**
     * Takes over the densities, per metre, in the order of {@link #index}.
     *
     * @param projection the share of a density that counts, by a ray's angle from the grid's z; null for all of it
     */
    public Foliage(double size, int[] cells, float[] densities, @Nullable DoubleUnaryOperator projection) {
        this.projection = projection;
        this.size = size;
        this.cells = cells.clone();
        this.densities = densities;
    }

    public static int index(int[] cells, int i, int j, int k) {
        return (i * cells[1] + j) * cells[2] + k;
    }

    /**
     * The t at which the ray o + t d has used up an optical depth; infinity if it gets through, or to {@code end}.
     * Densities count per unit of t, so a scaled model keeps them.
     */
    public double stop(Vector3dc o, Vector3dc d, double depth, double end) {
        double t = 0;
        double last = end;
        for (int axis = 0; axis < 3; axis++) {
            double toLow = -o.get(axis) / d.get(axis);
            double toHigh = (size * cells[axis] - o.get(axis)) / d.get(axis);
            // A ray in one of the grid's outer planes gives NaN, and passes.
            t = Math.max(t, Math.min(toLow, toHigh));
            last = Math.min(last, Math.max(toLow, toHigh));
        }
        int i = cell(o, d, t, 0);
        int j = cell(o, d, t, 1);
        int k = cell(o, d, t, 2);
        double left = projection == null
                ? depth
                : depth / projection.applyAsDouble(FastMath.atan2(FastMath.hypot(d.x(), d.y()), d.z()));
        while (t < last && isInside(i, 0) && isInside(j, 1) && isInside(k, 2)) {
            double toX = exit(i, o.x(), d.x());
            double toY = exit(j, o.y(), d.y());
            double exit = Math.min(toX, Math.min(toY, exit(k, o.z(), d.z())));
            double density = densities[index(cells, i, j, k)];
            double used = density * (Math.min(exit, last) - t);
            if (used > left) {
                return t + left / density;
            }
            left -= used;
            t = exit;
            if (exit == toX) {
                i += (int) Math.signum(d.x());
            } else if (exit == toY) {
                j += (int) Math.signum(d.y());
            } else {
                k += (int) Math.signum(d.z());
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private boolean isInside(int cell, int axis) {
        return cell >= 0 && cell < cells[axis];
    }

    private int cell(Vector3dc o, Vector3dc d, double t, int axis) {
        return Math.max(0, Math.min(cells[axis] - 1, (int) ((o.get(axis) + t * d.get(axis)) / size)));
    }

    private double exit(int cell, double origin, double direction) {
        return direction == 0
                ? Double.POSITIVE_INFINITY
                : (size * (direction > 0 ? cell + 1 : cell) - origin) / direction;
    }
}
