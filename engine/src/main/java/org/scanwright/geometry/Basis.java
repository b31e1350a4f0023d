package org.scanwright.geometry;

import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;

/** Three orthonormal, right-handed axes. A scanner looks along x, with z up. */
public record Basis(Vector3dc x, Vector3dc y, Vector3dc z) {
    public static final Basis WORLD = new Basis(new Vector3d(1, 0, 0), new Vector3d(0, 1, 0), new Vector3d(0, 0, 1));

    private static final double LARGEST_COSINE = 1e-4;

    /** It copies the axes, so that bases compare by value whatever kind of vector they were given. */
    public Basis {
        x = new Point3d(x);
        y = new Point3d(y);
        z = new Point3d(z);
    }

    /** Checks a user's axes, of any lengths, and squares them up exactly: x keeps its direction. */
    public static Basis of(Vector3dc x, Vector3dc y, Vector3dc z) {
        Vector3d unitX = Checks.direction("x", x);
        Vector3d unitY = Checks.direction("y", y);
        Vector3d unitZ = Checks.direction("z", z);
        Vector3d exactY = perpendicular("y", unitY, "x", unitX);
        perpendicular("z", unitZ, "x", unitX);
        perpendicular("z", unitZ, "y", unitY);
        Vector3d exactZ = unitX.cross(exactY, new Vector3d());
        if (exactZ.dot(unitZ) < 0) {
            throw new IllegalArgumentException("x, y and z must be right-handed: for this x and y, z must lie along "
                    + Wording.vector(exactZ) + ", got " + Wording.vector(z));
        }
        return new Basis(unitX, exactY, exactZ);
    }

    /** The world's axes, turned about the fixed x axis, then y, then z. */
    public static Basis turned(double rollRad, double pitchRad, double yawRad) {
        return of(Transform.rotation(new Vector3d(rollRad, pitchRad, yawRad)));
    }

    /** The columns of a rotation. */
    public static Basis of(Matrix3dc turn) {
        return new Basis(
                turn.getColumn(0, new Vector3d()),
                turn.getColumn(1, new Vector3d()),
                turn.getColumn(2, new Vector3d()));
    }

    /** Looks along a vector, with y level. Straight up or down, y is the world's. */
    public static Basis facing(Vector3dc forward) {
        Point3d x = new Point3d(Checks.direction("facing", forward));
        Point3d y =
                new Point3d(x.x == 0 && x.y == 0 ? WORLD.y : Checks.direction("facing", new Vector3d(-x.y, x.x, 0)));
        return new Basis(x, y, x.cross(y, new Point3d()));
    }

    /** Checks that two unit vectors are orthogonal, and returns the first with what was left of the second removed. */
    @Internal
    public static Vector3d perpendicular(String name, Vector3dc unit, String otherName, Vector3dc otherUnit) {
        double cosine = unit.dot(otherUnit);
        if (Math.abs(cosine) > LARGEST_COSINE) {
            throw new IllegalArgumentException(name + " must be orthogonal to " + otherName + ", but they are "
                    + Wording.number(Math.toDegrees(unit.angle(otherUnit))) + " deg apart");
        }
        return new Vector3d(unit).fma(-cosine, otherUnit).normalize();
    }

    /** The world vector with these coordinates in this basis. */
    public Vector3d toWorld(double alongX, double alongY, double alongZ) {
        return new Vector3d(x).mul(alongX).fma(alongY, y).fma(alongZ, z);
    }

    /** Writes the world direction at theta about z from x and phi down from z, and returns {@code into}. */
    public Vector3d direction(double thetaRad, double phiRad, Vector3d into) {
        double level = StrictMath.sin(phiRad);
        return into.set(z)
                .mul(StrictMath.cos(phiRad))
                .fma(level * StrictMath.cos(thetaRad), x)
                .fma(level * StrictMath.sin(thetaRad), y);
    }

    /** Turned about a vector, by its length in radians times a factor. */
    public Basis turnedAbout(Vector3dc axis, double factor) {
        double angle = axis.length() * factor;
        if (angle == 0) {
            return this;
        }
        Vector3d half = axis.normalize(StrictMath.sin(angle / 2), new Vector3d());
        Quaterniond turn = new Quaterniond(half.x, half.y, half.z, StrictMath.cos(angle / 2));
        return new Basis(
                turn.transformUnit(x, new Vector3d()),
                turn.transformUnit(y, new Vector3d()),
                turn.transformUnit(z, new Vector3d()));
    }

    /** With vectors of its own. */
    public Basis copy() {
        return new Basis(x, y, z);
    }

    /** Has the axes as its columns. */
    public Matrix3d matrix() {
        return new Matrix3d(x, y, z);
    }

    public Vector3d toLocal(Vector3dc world) {
        return new Vector3d(x.dot(world), y.dot(world), z.dot(world));
    }
}
