package org.scanwright.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.cloud.PointCloud;
import org.scanwright.geometry.Point3d;

/** Points to be fitted, about their mean and in units of their extent, with the axes along which they spread. */
final class PrincipalAxes {
    /** A spread below this share of the extent is rounding. */
    static final double NONE = 1e-7;

    final Point3d mean = new Point3d();
    final double unit;

    /** From the widest spread to the narrowest, with the deviation along each. */
    final List<Vector3dc> axes = new ArrayList<>();

    final double[] deviations = new double[3];
    private final double[] xyz;

    /** Refuses too few points for a shape, and points on one line. */
    PrincipalAxes(PointCloud cloud, String shape, int fewest) {
        xyz = Positions.of(cloud.withoutGaps());
        if (size() < fewest) {
            throw new IllegalArgumentException("a " + shape + " needs at least " + fewest + " points, got " + size());
        }
        Vector3d first = get(0);
        IntStream.range(0, size()).forEach(i -> mean.add(get(i).sub(first)));
        mean.div(size()).add(first);
        Arrays.setAll(xyz, at -> xyz[at] - mean.get(at % 3));
        unit = Math.sqrt(StatUtils.sumSq(xyz) / size());
        Arrays.setAll(xyz, at -> unit == 0 ? 0 : xyz[at] / unit);
        double[][] products = new double[3][3];
        for (int at = 0; at < xyz.length; at++) {
            for (int axis = 0; axis < 3; axis++) {
                products[at % 3][axis] += xyz[at] * xyz[at - at % 3 + axis] / size();
            }
        }
        SingularValueDecomposition parts = new SingularValueDecomposition(new Array2DRowRealMatrix(products));
        for (int axis = 0; axis < 3; axis++) {
            Vector3d along = new Vector3d(parts.getV().getColumn(axis));
            axes.add(along);
            // The singular value is a square, and has half the digits.
            deviations[axis] = rms(point -> point.dot(along));
        }
        if (deviations[1] < NONE) {
            throw new IllegalArgumentException("these points lie on one line, which fixes no " + shape);
        }
    }

    int size() {
        return xyz.length / 3;
    }

    private Vector3d get(int point) {
        return new Vector3d(xyz[3 * point], xyz[3 * point + 1], xyz[3 * point + 2]);
    }

    Stream<Vector3d> points() {
        return IntStream.range(0, size()).mapToObj(this::get);
    }

    /** All of them, or so many from all parts of the cloud. The stride is irrational, lest it beat against a scanner's rows. */
    List<Vector3d> some(int most) {
        return size() <= most
                ? points().toList()
                : IntStream.range(0, most)
                        .mapToObj(i -> get((int) (i * Math.sqrt(2) % 1 * size())))
                        .toList();
    }

    /** Over all points. */
    double rms(ToDoubleFunction<Vector3d> distance) {
        return Math.sqrt(
                points().mapToDouble(distance).map(value -> value * value).sum() / size());
    }

    Point3d toWorld(Vector3dc point) {
        return new Point3d(new Vector3d(mean).fma(unit, point));
    }
}
