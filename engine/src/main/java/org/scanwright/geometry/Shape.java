package org.scanwright.geometry;

import org.scanwright.Internal;

/** An immutable surface in its own coordinates. Any number of scene objects may share one. */
public sealed interface Shape permits Mesh, Solid {
    /** The largest dot product of the vector (x, y, z) with a point of the shape. */
    @Internal
    double reach(double x, double y, double z);

    /** The area once it is transformed. NaN for an exact shape that is stretched unevenly. */
    double area(Transform transform);

    /** The tightest box round the shape in its own coordinates. */
    default Bounds bounds() {
        return bounds(Transform.IDENTITY);
    }

    /** The tightest box round the shape once it is transformed. */
    default Bounds bounds(Transform t) {
        return new Bounds(
                t.tx() - reach(-t.xx(), -t.xy(), -t.xz()),
                t.ty() - reach(-t.yx(), -t.yy(), -t.yz()),
                t.tz() - reach(-t.zx(), -t.zy(), -t.zz()),
                t.tx() + reach(t.xx(), t.xy(), t.xz()),
                t.ty() + reach(t.yx(), t.yy(), t.yz()),
                t.tz() + reach(t.zx(), t.zy(), t.zz()));
    }
}
