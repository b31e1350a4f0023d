package org.scanwright.physics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.trace.cone.ConePattern;

/** The rays that stand for a Gaussian beam: the axis, then rings round it. The beam runs along x. */
public final class SubRays {
    private final List<Vector3dc> directions = new ArrayList<>();
    private final double[] shares;
    private final ConePattern pattern;

    /** Ring j lies j / rings of the divergence off the axis, and has about 2 pi j rays: so each stands for a like area. */
    SubRays(double divergenceRad, int rings, double edge) {
        DoubleStream.Builder weights = DoubleStream.builder();
        int used = divergenceRad == 0 ? 1 : rings;
        for (int ring = 0; ring < used; ring++) {
            int rays = Math.max(1, (int) (2 * Math.PI * ring));
            double offAxis = divergenceRad * ring / rings;

            double inEdges = ring / (rings * edge);
            for (int ray = 0; ray < rays; ray++) {
                double around = 2 * Math.PI * ray / rays;
                double out = StrictMath.sin(offAxis);
                directions.add(new Vector3d(
                        StrictMath.cos(offAxis), out * StrictMath.sin(around), out * StrictMath.cos(around)));
                weights.add(StrictMath.exp(-2 * inEdges * inEdges));
            }
        }
        double[] raw = weights.build().toArray();
        double sum = Arrays.stream(raw).sum();
        shares = Arrays.stream(raw).map(weight -> weight / sum).toArray();
        pattern = new ConePattern(directions);
    }

    public int count() {
        return shares.length;
    }

    public Vector3dc direction(int ray) {
        return directions.get(ray);
    }

    /** Of the pulse's power. The shares add up to 1. */
    public double share(int ray) {
        return shares[ray];
    }

    public ConePattern pattern() {
        return pattern;
    }
}
