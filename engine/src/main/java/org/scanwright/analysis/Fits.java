package org.scanwright.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.Pair;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Sphere;

/** Shapes fitted to points, so that the squares of the points' distances to them add up to the least. */
public final class Fits {
    /** A sphere or a cylinder is fitted to this many points of a larger cloud. Its rms is over all. */
    private static final int MOST_POINTS = 100_000;

    private static final int POINTS_FOR_GUESSES = 500;
    private static final int AXES_TRIED = 200;
    private static final int GUESSES_REFINED = 4;
    private static final int MOST_STEPS = 500;

    /** In units of the points' extent. With a greater radius they are flat. */
    private static final double LARGEST_RADIUS = 1e4;

    private Fits() {}

    /** The normal points upward; for an upright plane, its largest coordinate is positive. */
    public record PlaneFit(Point3d center, Point3d normal, double rms) {
        @Override
        public String toString() {
            return "Plane through " + center + ", normal " + normal + ", rms " + Wording.coordinate(rms) + " m";
        }
    }

    /** The rms is that of the points' distances to it. */
    public record SphereFit(Point3d center, double radius, double rms) {
        public double getDiameter() {
            return 2 * radius;
        }

        @Override
        public String toString() {
            return "Sphere at " + center + ", radius " + Wording.number(radius) + " m, rms " + Wording.coordinate(rms)
                    + " m";
        }
    }

    /** The centre is on the axis, in the middle of the length that the points cover. */
    public record CylinderFit(Point3d center, Point3d axis, double radius, double length, double rms) {
        public double getDiameter() {
            return 2 * radius;
        }

        @Override
        public String toString() {
            return "Cylinder at " + center + " along " + axis + ", radius " + Wording.number(radius) + " m, length "
                    + Wording.coordinate(length) + " m, rms " + Wording.coordinate(rms) + " m";
        }
    }

    public static PlaneFit plane(PointCloud cloud) {
        PrincipalAxes spread = new PrincipalAxes(cloud, "plane", 3);
        return new PlaneFit(spread.mean, upward(spread.axes.get(2)), spread.unit * spread.deviations[2]);
    }

    private static Point3d upward(Vector3dc way) {
        double lead = Math.abs(way.z()) > 0.01 ? way.z() : way.get(way.maxComponent());
        return new Point3d(way.mul(Math.signum(lead), new Vector3d()).add(0, 0, 0));
    }

    public static SphereFit sphere(PointCloud cloud) {
        PrincipalAxes spread = new PrincipalAxes(cloud, "sphere", 4);
        List<Vector3d> points = spread.some(MOST_POINTS);
        Round fit = spread.deviations[2] < PrincipalAxes.NONE
                ? null
                : Round.guess(points, null).refined(points, false);
        if (fit == null || !(fit.radius < LARGEST_RADIUS)) {
            throw new IllegalArgumentException(
                    "no sphere fits these points: they lie in a plane, or nearly. For a circle, use fitCylinder");
        }
        return new SphereFit(
                spread.toWorld(fit.center), spread.unit * fit.radius, spread.unit * spread.rms(fit::distance));
    }

    /** The axis is null if its direction is not known. A slice too thin to show one then gets its own normal. */
    public static CylinderFit cylinder(PointCloud cloud, @Nullable Vector3dc axis) {
        PrincipalAxes spread = new PrincipalAxes(cloud, "cylinder", 3);
        List<Vector3d> few = spread.some(POINTS_FOR_GUESSES);
        Round start = Round.guess(few, axis == null ? spread.axes.get(2) : Checks.direction("axis", axis));
        double roughness = start.rms(few);
        boolean slice = roughness < 0.2 * Math.min(1, start.radius)
                && spread.deviations[2] < Math.max(PrincipalAxes.NONE, 2 * roughness);
        boolean turns = axis == null && !slice;
        if (turns && spread.size() < 5) {
            throw new IllegalArgumentException(
                    "a cylinder needs at least 5 points, or the option axis, got " + spread.size());
        }
        Round fit = (turns ? bestStart(spread, few) : start).refined(spread.some(MOST_POINTS), turns);
        if (!(fit.radius < LARGEST_RADIUS) || (turns && spread.deviations[2] < PrincipalAxes.NONE)) {
            throw new IllegalArgumentException("no cylinder fits these points: they lie in a plane, or bend both ways");
        }
        Point3d along = upward(Objects.requireNonNull(fit.axis));
        DoubleSummaryStatistics span = spread.points()
                .mapToDouble(point -> point.sub(fit.center).dot(along))
                .summaryStatistics();
        return new CylinderFit(
                spread.toWorld(new Vector3d(fit.center).fma((span.getMin() + span.getMax()) / 2, along)),
                along,
                spread.unit * fit.radius,
                spread.unit * (span.getMax() - span.getMin()),
                spread.unit * spread.rms(fit::distance));
    }

    /** A start with the wrong axis ends in another minimum, so axes all over a half sphere are tried. */
    private static Round bestStart(PrincipalAxes spread, List<Vector3d> few) {
        Sphere ways = new Sphere(1);
        Comparator<Round> closest = Comparator.comparingDouble(round -> round.rms(few));
        return Stream.concat(
                        spread.axes.stream(),
                        IntStream.range(0, AXES_TRIED)
                                .mapToObj(i ->
                                        ways.pointAt((i + 0.5) / AXES_TRIED / 2, i * Math.sqrt(2) % 1, new Vector3d())))
                .map(axis -> Round.guess(few, axis))
                .sorted(closest)
                .limit(GUESSES_REFINED)
                .map(guess -> guess.refined(few, true))
                .min(closest)
                .orElseThrow();
    }

    /** A cylinder, or without an axis a sphere. */
    private record Round(Vector3dc center, @Nullable Vector3dc axis, double radius) {
        /** The square of a point's length is linear in the centre, so this needs no start. */
        static Round guess(List<Vector3d> points, @Nullable Vector3dc axis) {
            Round across = new Round(new Vector3d(), axis, 0);
            RealMatrix products = new Array2DRowRealMatrix(4, 4);
            RealVector sums = new ArrayRealVector(4);
            for (Vector3d point : points) {
                Vector3d flat = across.outward(point);
                RealVector row = new ArrayRealVector(new double[] {2 * flat.x, 2 * flat.y, 2 * flat.z, 1});
                products = products.add(row.outerProduct(row));
                sums = sums.add(row.mapMultiply(flat.lengthSquared()));
            }
            double[] found = new SingularValueDecomposition(products)
                    .getSolver()
                    .solve(sums)
                    .toArray();
            Round centred = new Round(across.outward(new Vector3d(found)), axis, 0);
            return new Round(
                    centred.center,
                    axis,
                    points.stream().mapToDouble(centred::distance).average().orElseThrow());
        }

        /** From the centre or the axis to a point. */
        Vector3d outward(Vector3dc point) {
            Vector3d way = point.sub(center, new Vector3d());
            return axis == null ? way : way.fma(-way.dot(axis), axis);
        }

        double distance(Vector3dc point) {
            return outward(point).length() - radius;
        }

        double rms(List<Vector3d> points) {
            return Math.sqrt(points.stream()
                            .mapToDouble(point -> Math.pow(distance(point), 2))
                            .sum()
                    / points.size());
        }

        /** By Levenberg-Marquardt, over the radius, the shifts of the centre, and two tilts of the axis if it turns. */
        Round refined(List<Vector3d> points, boolean turns) {
            Basis frame = axis == null ? Basis.WORLD : Basis.facing(axis);
            int unknowns = axis == null ? 4 : turns ? 5 : 3;
            try {
                return changed(
                        frame,
                        new LevenbergMarquardtOptimizer()
                                .optimize(new LeastSquaresBuilder()
                                        .model(changes -> changed(frame, changes.toArray())
                                                .distancesAndSlopes(points, frame, unknowns))
                                        .target(new double[points.size()])
                                        .start(new double[unknowns])
                                        .maxEvaluations(MOST_STEPS)
                                        .maxIterations(MOST_STEPS)
                                        .build())
                                .getPoint()
                                .toArray());
            } catch (MathIllegalStateException e) {
                // It runs away where the points are flat.
                return new Round(center, axis, Double.POSITIVE_INFINITY);
            }
        }

        private Round changed(Basis frame, double[] by) {
            Vector3d shifted =
                    frame.toWorld(axis == null ? by[3] : 0, by[1], by[2]).add(center);
            return new Round(
                    shifted, by.length == 5 ? frame.toWorld(1, by[3], by[4]).normalize() : axis, radius + by[0]);
        }

        private Pair<RealVector, RealMatrix> distancesAndSlopes(List<Vector3d> points, Basis frame, int unknowns) {
            Cancelled.check();
            double[] distances = new double[points.size()];
            double[][] slopes = new double[points.size()][];
            for (int i = 0; i < distances.length; i++) {
                Vector3d out = outward(points.get(i));
                distances[i] = out.length() - radius;
                Vector3d unit = frame.toLocal(out.div(Math.max(out.length(), Double.MIN_NORMAL)));
                double lever = axis == null ? 0 : (points.get(i).dot(axis) - center.dot(axis)) * axis.dot(frame.x());
                slopes[i] = Arrays.copyOf(
                        new double[] {-1, -unit.y, -unit.z, axis == null ? -unit.x : -lever * unit.y, -lever * unit.z},
                        unknowns);
            }
            return new Pair<>(new ArrayRealVector(distances, false), new Array2DRowRealMatrix(slopes, false));
        }
    }
}
