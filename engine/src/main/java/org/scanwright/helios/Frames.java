package org.scanwright.helios;

import java.util.List;
import java.util.Locale;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.geometry.Transform;

/** HELIOS++'s bodies have x to the right and y forward. Ours have x forward and y to the left. */
final class Frames {
    private static final Matrix3dc TO_OWN = new Matrix3d(0, -1, 0, 1, 0, 0, 0, 0, 1);
    private static final List<String> AXES = List.of("x", "y", "z", "pitch", "roll", "yaw");

    private Frames() {}

    static Point3d own(Vector3dc body) {
        return new Point3d(body.y(), -body.x(), body.z());
    }

    static Pose own(Vector3dc offset, Matrix3dc turn) {
        Matrix3d axes = new Matrix3d(TO_OWN).mul(turn).mul(TO_OWN.transpose(new Matrix3d()));
        return new Pose(
                own(offset),
                new Basis(
                        axes.getColumn(0, new Point3d()),
                        axes.getColumn(1, new Point3d()),
                        axes.getColumn(2, new Point3d())));
    }

    /** From an element with x, y, z and rot children. */
    static Pose pose(Element element) {
        return own(element.expect("x y z rotations", "rot").vector(), rotation(element));
    }

    /** Of an element's rot children, in their own axes. */
    static Matrix3d rotation(Element parent) {
        boolean local = parent.choice("rotations", "global", "local").equals("local");
        Matrix3d all = new Matrix3d();
        for (Element rot : parent.children("rot")) {
            double angle = rot.expect("axis angle_deg", "").angle("angle_deg", 0);
            if (angle == 0) {
                continue;
            }
            int axis = AXES.indexOf(rot.text("axis").toLowerCase(Locale.ROOT));
            if (axis < 0) {
                rot.warn("has the axis '" + rot.text("axis") + "', which is not x, y or z, so it has no effect");
                continue;
            }
            rot.warnIfSpeltAs("axis", "(?i)pitch|roll|yaw", "Write " + AXES.get(axis % 3));
            Matrix3d turn = Transform.rotation(new Vector3d().setComponent(axis % 3, angle));
            all = local ? all.mul(turn) : turn.mul(all);
        }
        return all;
    }

    /** Degrees about the fixed x, then y, then z. */
    static Matrix3d rotation(double x, double y, double z) {
        return Transform.rotation(new Vector3d(x, y, z).mul(Math.PI / 180));
    }
}
