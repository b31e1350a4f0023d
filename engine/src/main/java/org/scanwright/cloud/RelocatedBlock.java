package org.scanwright.cloud;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.joml.Vector3d;
import org.scanwright.geometry.Transform;

/** A block's points in other places, with all their other columns. */
final class RelocatedBlock implements AlteredBlock {
    private final PointBlock source;
    private final double[][] xyz;

    private RelocatedBlock(PointBlock source, double[][] xyz) {
        this.source = source;
        this.xyz = xyz;
    }

    /** Moves each point by the map that its number gives. */
    static PointBlock of(PointBlock source, IntFunction<Transform> maps) {
        double[][] old = PointCloud.read(source, Columns.POSITION);
        double[][] xyz = new double[3][source.size()];
        Vector3d at = new Vector3d();
        for (int i = 0; i < source.size(); i++) {
            maps.apply(i).apply(old[0][i], old[1][i], old[2][i], at);
            xyz[0][i] = at.x;
            xyz[1][i] = at.y;
            xyz[2][i] = at.z;
        }
        return new RelocatedBlock(source instanceof RelocatedBlock moved ? moved.source : source, xyz);
    }

    @Override
    public PointBlock source() {
        return source;
    }

    @Override
    public double[] column(String name) {
        return Columns.POSITION.contains(name) ? xyz[Columns.POSITION.indexOf(name)] : source.column(name);
    }

    @Override
    public boolean mayHaveGaps() {
        return source.mayHaveGaps();
    }

    @Override
    public PointBlock subset(int[] points) {
        return new RelocatedBlock(
                source.subset(points),
                Arrays.stream(xyz).map(axis -> PointBlock.pick(axis, points)).toArray(double[][]::new));
    }
}
