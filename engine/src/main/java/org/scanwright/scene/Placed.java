package org.scanwright.scene;

import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Shape;
import org.scanwright.geometry.Transform;

/**
 * A scene object as it stood at one moment.
 *
 * @param unturn undoes the linear part of {@code toWorld}. Subtract the translation first: that keeps the digits of
 *     map coordinates.
 * @param turned false if {@code toWorld} only translates
 */
public record Placed(
        int id,
        String name,
        Shape shape,
        Transform toWorld,
        Transform unturn,
        boolean turned,
        Bounds bounds,
        int label,
        double reflectance,
        Color color,
        int layer) {

    /** 0 for an exact shape. */
    public int triangleCount() {
        return shape instanceof Mesh mesh ? mesh.getTriangleCount() : 0;
    }
}
