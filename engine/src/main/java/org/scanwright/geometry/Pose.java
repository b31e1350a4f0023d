package org.scanwright.geometry;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Settings;
import org.scanwright.base.Wording;

/** Where an instrument stands and which way it faces. */
public record Pose(Vector3dc position, Basis basis) {
    public static final Pose ORIGIN = new Pose(new Point3d(), Basis.WORLD);

    /** A level part of x below this is rounding residue. */
    private static final double UPRIGHT = 1e-12;

    /** It copies the position, so that poses compare by value whatever kind of vector they were given. */
    public Pose {
        position = new Point3d(position);
    }

    /** From a quaternion of any length. */
    public static Pose of(Vector3dc position, double x, double y, double z, double w) {
        Quaterniond turn = new Quaterniond(x, y, z, w);
        Checks.positive("the length of a quaternion", turn.lengthSquared());
        return new Pose(position, Basis.of(turn.normalize().get(new Matrix3d())));
    }

    /** From a map that only turns and shifts. The rounding of a printed matrix is taken out. */
    public static Pose of(Transform map) {
        Basis axes = Basis.of(map.linear());
        if (Stream.of(axes.x(), axes.y(), axes.z()).anyMatch(axis -> !(Math.abs(axis.length() - 1) < 1e-4))) {
            throw new IllegalArgumentException("a pose only turns and shifts, and this matrix also scales");
        }
        return new Pose(new Point3d(map.tx(), map.ty(), map.tz()), Basis.of(axes.x(), axes.y(), axes.z()));
    }

    /** As x, y, z and w, the order of ROS and SciPy. Its w is never negative. */
    public List<Double> getQuaternion() {
        Quaterniond turn = new Quaterniond().setFromNormalized(basis.matrix());
        double sign = turn.w < 0 ? -1 : 1;
        return DoubleStream.of(turn.x, turn.y, turn.z, turn.w)
                .mapToObj(part -> sign * part + 0.0)
                .toList();
    }

    /** The four rows of the matrix that takes points from its frame to the world. */
    public double[][] getMatrix() {
        double[][] rows = {{}, {}, {}, {0, 0, 0, 1}};
        for (int row = 0; row < 3; row++) {
            rows[row] = new double[] {
                basis.x().get(row), basis.y().get(row), basis.z().get(row), position.get(row)
            };
        }
        return rows;
    }

    /** The world pose of one that is given in this one's frame. */
    public Pose toWorld(Pose local) {
        return new Pose(
                toWorld(local.position),
                new Basis(turn(local.basis.x()), turn(local.basis.y()), turn(local.basis.z())));
    }

    private Vector3d turn(Vector3dc local) {
        return basis.toWorld(local.x(), local.y(), local.z());
    }

    /** The world's origin and axes, in this one's frame. */
    public Pose inverse() {
        return new Pose(
                basis.toLocal(position).negate(),
                new Basis(
                        basis.toLocal(Basis.WORLD.x()),
                        basis.toLocal(Basis.WORLD.y()),
                        basis.toLocal(Basis.WORLD.z())));
    }

    /** The map from its frame to the world. */
    public Transform transform() {
        Vector3dc x = basis.x();
        Vector3dc y = basis.y();
        Vector3dc z = basis.z();
        return new Transform(
                x.x(),
                y.x(),
                z.x(),
                x.y(),
                y.y(),
                z.y(),
                x.z(),
                y.z(),
                z.z(),
                position.x(),
                position.y(),
                position.z());
    }

    /** With pitch and roll, the angles of {@link Basis#turned}. Straight up or down, the roll counts as 0. */
    public double getYaw() {
        return isUpright()
                ? Math.atan2(0 - basis.y().x(), basis.y().y())
                : Math.atan2(basis.x().y(), basis.x().x());
    }

    public double getPitch() {
        return Math.atan2(-basis.x().z(), Math.hypot(basis.x().x(), basis.x().y())) + 0.0;
    }

    public double getRoll() {
        return isUpright() ? 0 : Math.atan2(basis.y().z(), basis.z().z());
    }

    private boolean isUpright() {
        return Math.hypot(basis.x().x(), basis.x().y()) < UPRIGHT;
    }

    /** With vectors of its own. */
    public Pose copy() {
        return new Pose(position, basis.copy());
    }

    /** The world point with these coordinates in the instrument's frame: x forward, y left, z up. */
    public Point3d toWorld(Vector3dc local) {
        return new Point3d(basis.toWorld(local.x(), local.y(), local.z()).add(position));
    }

    @Override
    public String toString() {
        return "Pose at " + Wording.vector(position) + ", facing " + Wording.vector(basis.x());
    }

    /** For the record that a cloud keeps of its scan. */
    @Internal
    public String describe() {
        return "at " + Settings.text(position) + ", x " + describe(basis.x()) + ", z " + describe(basis.z());
    }

    /** Adding a number and taking it off again clears the residue of a right angle's cosine. */
    private static String describe(Vector3dc unit) {
        return Settings.text(new Vector3d(unit).add(4, 4, 4).sub(4, 4, 4));
    }
}
