package org.scanwright.dsl.groovy.internal.extension;

import org.codehaus.groovy.runtime.InvokerHelper;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * The methods of javax.vecmath's tuples, for scripts pasted from GroIMP. Where JOML has a method of the same form,
 * it writes to its last argument and vecmath to its receiver; {@link org.scanwright.dsl.groovy.internal.rewrite.VecmathRewriter} sends such calls here.
 */
public final class VecmathMethods {
    private VecmathMethods() {}

    /** Calls the named method: with vecmath's meaning on a vector, and as it is on anything else. */
    public static Object byVecmathRules(Object self, String name, Object a, Object b) {
        if (!(self instanceof Vector3d result && a instanceof Vector3dc left && b instanceof Vector3dc right)) {
            return InvokerHelper.invokeMethod(self, name, new Object[] {a, b});
        }
        return switch (name) {
            case "add" -> left.add(right, result);
            case "sub" -> left.sub(right, result);
            default -> left.cross(right, result);
        };
    }

    public static Object byVecmathRules(Object self, String name, Object a) {
        if (!(self instanceof Vector3d result && a instanceof Vector3dc operand)) {
            return InvokerHelper.invokeMethod(self, name, new Object[] {a});
        }
        return switch (name) {
            case "normalize" -> operand.normalize(result);
            case "negate" -> operand.negate(result);
            default -> operand.absolute(result);
        };
    }

    /** A point equals a vector with the same coordinates, as in vecmath. */
    public static boolean equals(Vector3d self, @Nullable Vector3d other) {
        return other != null && epsilonEquals(self, other, 0);
    }

    public static boolean epsilonEquals(Vector3d self, Vector3dc other, Number epsilon) {
        Vector3d difference = self.sub(other, new Vector3d()).absolute();
        return Math.max(difference.x, Math.max(difference.y, difference.z)) <= epsilon.doubleValue();
    }

    public static double getX(Vector3d self) {
        return self.x;
    }

    public static double getY(Vector3d self) {
        return self.y;
    }

    public static double getZ(Vector3d self) {
        return self.z;
    }

    public static Vector3d scale(Vector3d self, Number factor) {
        return scale(self, factor, self);
    }

    public static Vector3d scale(Vector3d self, Number factor, Vector3dc other) {
        return other.mul(factor.doubleValue(), self);
    }

    public static Vector3d scaleAdd(Vector3d self, Number factor, Vector3dc added) {
        return scaleAdd(self, factor, self, added);
    }

    public static Vector3d scaleAdd(Vector3d self, Number factor, Vector3dc scaled, Vector3dc added) {
        return added.fma(factor.doubleValue(), scaled, self);
    }

    public static Vector3d interpolate(Vector3d self, Vector3dc to, Number alpha) {
        return interpolate(self, self, to, alpha);
    }

    public static Vector3d interpolate(Vector3d self, Vector3dc from, Vector3dc to, Number alpha) {
        return from.lerp(to, alpha.doubleValue(), self);
    }
}
