package org.scanwright.helios;

import java.util.List;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Checks;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.geometry.Transform;

/** HELIOS++'s bodies have x to the right and y forward. Ours have x forward and y to the left. */
final class Frames {
    private static final Matrix3dc TO_OWN = new Matrix3d(0, -1, 0, 1, 0, 0, 0, 0, 1);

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
        boolean local = parent.checking(
                        () -> Checks.oneOf("rotations", parent.text("rotations", "global"), List.of("global", "local")))
                .equals("local");
        Matrix3d all = new Matrix3d();
        for (Element rot : parent.children("rot")) {
            String axis = rot.expect("axis angle_deg", "").text("axis");
            List<String> names = List.of("x", "y", "z", "pitch", "roll", "yaw");
            int number = names.indexOf(rot.checking(() -> Checks.oneOf("axis", axis, names))) % 3;
            Matrix3d turn = Transform.rotation(new Vector3d().setComponent(number, rot.angle("angle_deg", 0)));
            all = local ? all.mul(turn) : turn.mul(all);
        }
        return all;
    }

    /** Degrees about the fixed x, then y, then z. */
    static Matrix3d rotation(double x, double y, double z) {
        return Transform.rotation(new Vector3d(x, y, z).mul(Math.PI / 180));
    }
}
