package org.scanwright.scene;

import org.joml.Matrix3d;

/** Which of a shape's own axes points up. The shape is turned, never mirrored, to make that axis z. */
public enum UpAxis {
    X,
    Y,
    Z;

    public Matrix3d toZ() {
        return switch (this) {
            case X -> new Matrix3d(0, 0, 1, 0, 1, 0, -1, 0, 0);
            case Y -> new Matrix3d(1, 0, 0, 0, 0, 1, 0, -1, 0);
            case Z -> new Matrix3d();
        };
    }
}
