package org.scanwright.dsl.groovy.internal.extension;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Checks;
import org.scanwright.dsl.internal.args.Arguments;
import org.scanwright.geometry.Point3d;

/** Groovy's operators on points and vectors. None changes its operands. */
public final class VectorMethods {
    private VectorMethods() {}

    public static Point3d plus(Vector3dc self, Object other) {
        return new Point3d(Arguments.vector("the value after +", other).add(self));
    }

    public static Point3d minus(Vector3dc self, Object other) {
        return new Point3d(new Vector3d(self).sub(Arguments.vector("the value after -", other)));
    }

    public static Point3d multiply(Vector3dc self, Number factor) {
        return new Point3d(new Vector3d(self).mul(factor.doubleValue()));
    }

    public static Point3d multiply(Number self, Vector3dc vector) {
        return multiply(vector, self);
    }

    public static Point3d negative(Vector3dc self) {
        return multiply(self, -1);
    }

    public static double getAt(Vector3dc self, int axis) {
        return self.get((int) Checks.between("a vector's index", axis, 0, 2));
    }

    public static double distance(Vector3dc self, List<?> other) {
        return self.distance(Arguments.vector("other", other));
    }

    public static double dot(Vector3dc self, List<?> other) {
        return self.dot(Arguments.vector("other", other));
    }

    public static List<Double> toList(Vector3dc self) {
        return List.of(self.x(), self.y(), self.z());
    }
}
