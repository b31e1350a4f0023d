package org.scanwright.trace.nearest;

import org.joml.Vector3d;
import org.scanwright.geometry.Bounds;
import org.scanwright.trace.bvh.Bvh;
import org.scanwright.trace.bvh.BvhBuilder;

/** Measures the distance to the nearest of some points. Threads may share it. */
public final class NearestPoint {
    private final double[] xyz;
    private final Bvh tree;

    /** Takes over x, y and z of each of at least one point. */
    public NearestPoint(double[] xyz) {
        this.xyz = xyz;
        BvhBuilder builder = new BvhBuilder(xyz.length / 3, Bounds.around(xyz, 0, xyz.length / 3));
        for (int at = 0; at < xyz.length; at++) {
            builder.extent(at / 3, at % 3, xyz[at], xyz[at]);
        }
        tree = builder.build();
    }

    /** NaN for a position that is NaN. */
    public double[] distances(double[] x, double[] y, double[] z) {
        BvhSearch search = new BvhSearch();
        double[] distances = new double[x.length];
        // Neighbours in a cloud have much the same nearest point, which makes a good first guess.
        int nearest = 0;
        for (int i = 0; i < x.length; i++) {
            double least = distance(nearest, x[i], y[i], z[i]);
            search.start(tree, x[i], y[i], z[i]);
            for (int other = search.next(least); other >= 0 && least > 0; other = search.next(least)) {
                double distance = distance(other, x[i], y[i], z[i]);
                if (distance < least) {
                    least = distance;
                    nearest = other;
                }
            }
            distances[i] = least;
        }
        return distances;
    }

    private double distance(int point, double x, double y, double z) {
        return Vector3d.distance(xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2], x, y, z);
    }
}
