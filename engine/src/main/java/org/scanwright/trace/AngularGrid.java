package org.scanwright.trace;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.Cancelled;
import org.scanwright.base.Checks;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Pose;

/**
 * Ray directions on a grid: columns turn by theta about z from x, and rows go down by phi from z. Ray number
 * {@code column * rows + row} has the direction (cos theta sin phi, sin theta sin phi, cos phi).
 */
public final class AngularGrid {
    private static final int OUTLINE_ANGLES = 32;

    private final double[] thetaRad;
    private final double[] cosTheta;
    private final double[] sinTheta;
    private final double[] phiRad;
    private final double[] cosPhi;
    private final double[] sinPhi;

    /** Both lists ascend, theta within [-pi, pi] and phi within [0, pi]. */
    public AngularGrid(double[] thetaRad, double[] phiRad) {
        this.thetaRad = ascending("theta", thetaRad, -Math.PI);
        this.phiRad = ascending("phi", phiRad, 0);
        // StrictMath gives the same bits on every machine.
        cosTheta = map(thetaRad, StrictMath::cos);
        sinTheta = map(thetaRad, StrictMath::sin);
        cosPhi = map(phiRad, StrictMath::cos);
        sinPhi = map(phiRad, StrictMath::sin);
    }

    /** An even grid over the field that these unit directions span; one ray ahead if there are none. */
    public static AngularGrid around(Stream<? extends Vector3dc> directions) {
        DoubleSummaryStatistics theta = new DoubleSummaryStatistics();
        DoubleSummaryStatistics phi = new DoubleSummaryStatistics();
        directions.forEach(way -> {
            theta.accept(FastMath.atan2(way.y(), way.x()));
            phi.accept(FastMath.acos(Math.max(-1, Math.min(1, way.z()))));
        });
        return theta.getCount() == 0
                ? new AngularGrid(new double[] {0}, new double[] {Math.PI / 2})
                : new AngularGrid(spread(theta), spread(phi));
    }

    private static double[] spread(DoubleSummaryStatistics angles) {
        double step = (angles.getMax() - angles.getMin()) / (OUTLINE_ANGLES - 1);
        return IntStream.range(0, OUTLINE_ANGLES)
                .mapToDouble(i -> Math.min(angles.getMax(), angles.getMin() + i * step))
                .toArray();
    }

    private static double[] ascending(String name, double[] angles, double lowest) {
        Checks.positive("the number of " + name + " angles", angles.length);
        double previous = lowest;
        for (double angle : angles) {
            previous = Checks.between(name, angle, previous, Math.PI);
        }
        return angles.clone();
    }

    private static double[] map(double[] angles, DoubleUnaryOperator function) {
        double[] values = new double[angles.length];
        for (int i = 0; i < angles.length; i++) {
            Cancelled.check();
            values[i] = function.applyAsDouble(angles[i]);
        }
        return values;
    }

    public int columns() {
        return thetaRad.length;
    }

    public int rows() {
        return phiRad.length;
    }

    public int rays() {
        return Math.multiplyExact(columns(), rows());
    }

    public double thetaRad(int column) {
        return thetaRad[column];
    }

    public double phiRad(int row) {
        return phiRad[row];
    }

    public double sinPhi(int row) {
        return sinPhi[row];
    }

    public double cosPhi(int row) {
        return cosPhi[row];
    }

    /** Writes one ray's world direction, and returns {@code into}. */
    public Vector3d direction(Basis basis, int ray, Vector3d into) {
        int column = ray / rows();
        int row = ray - column * rows();
        return into.set(
                tilt(level(basis, column, 0), basis.z().x(), row),
                tilt(level(basis, column, 1), basis.z().y(), row),
                tilt(level(basis, column, 2), basis.z().z(), row));
    }

    /** Writes x, y and z for a stretch of a list of rays, with the same bits as for a run of rays. */
    public void directions(Basis basis, int[] rays, int from, int count, double[][] into) {
        double[] dx = into[0];
        double[] dy = into[1];
        double[] dz = into[2];
        Vector3dc z = basis.z();
        for (int i = 0; i < count; ) {
            int column = rays[from + i] / rows();
            int top = column * rows();
            double levelX = level(basis, column, 0);
            double levelY = level(basis, column, 1);
            double levelZ = level(basis, column, 2);
            for (; i < count && rays[from + i] >= top && rays[from + i] - top < rows(); i++) {
                int row = rays[from + i] - top;
                dx[i] = tilt(levelX, z.x(), row);
                dy[i] = tilt(levelY, z.y(), row);
                dz[i] = tilt(levelZ, z.z(), row);
            }
        }
    }

    /** Writes the world directions of {@code count} rays, from ray {@code first} on, to the start of the arrays. */
    public void directions(Basis basis, int first, int count, double[] dx, double[] dy, double[] dz) {
        Vector3dc z = basis.z();
        int column = first / rows();
        int row = first % rows();
        for (int done = 0; done < count; column++, row = 0) {
            int run = Math.min(rows() - row, count - done);
            fill(level(basis, column, 0), z.x(), row, run, dx, done);
            fill(level(basis, column, 1), z.y(), row, run, dy, done);
            fill(level(basis, column, 2), z.z(), row, run, dz, done);
            done += run;
        }
    }

    /** Writes the points at these ranges along ascending rays. The ranges may be one of the three results. */
    public void points(Pose from, int[] rays, double[] ranges, double[] x, double[] y, double[] z) {
        Basis basis = from.basis();
        double originX = from.position().x();
        double originY = from.position().y();
        double originZ = from.position().z();
        double upX = basis.z().x();
        double upY = basis.z().y();
        double upZ = basis.z().z();
        int rows = rows();
        for (int i = 0; i < rays.length; ) {
            int column = rays[i] / rows;
            double levelX = level(basis, column, 0);
            double levelY = level(basis, column, 1);
            double levelZ = level(basis, column, 2);
            for (int top = column * rows, row; i < rays.length && (row = rays[i] - top) < rows; i++) {
                double range = ranges[i];
                x[i] = originX + range * tilt(levelX, upX, row);
                y[i] = originY + range * tilt(levelY, upY, row);
                z[i] = originZ + range * tilt(levelZ, upZ, row);
            }
        }
    }

    /** Writes the level direction to the left of a column, and returns {@code into}. */
    public Vector3d left(Basis basis, int column, Vector3d into) {
        return into.set(basis.y()).mul(cosTheta[column]).fma(-sinTheta[column], basis.x());
    }

    /** One world coordinate of the direction in which a column crosses the basis's horizon. */
    public double level(Basis basis, int column, int axis) {
        return cosTheta[column] * basis.x().get(axis)
                + sinTheta[column] * basis.y().get(axis);
    }

    private void fill(double level, double up, int firstRow, int count, double[] into, int at) {
        for (int i = 0; i < count; i++) {
            into[at + i] = tilt(level, up, firstRow + i);
        }
    }

    /** One world coordinate of a ray's direction, from those of its column's level and of the basis's z. */
    private double tilt(double level, double up, int row) {
        return sinPhi[row] * level + cosPhi[row] * up;
    }
}
