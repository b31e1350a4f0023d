package org.scanwright.scene;

import org.scanwright.Internal;
import org.scanwright.geometry.Transform;
import org.scanwright.geometry.internal.FaceData;

/**
 * An image laid over texture coordinates. The nearest pixel is read, without blending, so the area that a mask leaves
 * is exactly its share of opaque pixels.
 *
 * @param uvMap moves (u, v, 0) before the image is read
 */
public record Texture(Bitmap bitmap, Transform uvMap, Wrap wrapU, Wrap wrapV) {
    /** What lies beyond an image's edge. */
    public enum Wrap {
        REPEAT,
        CLAMP,
        MIRROR;

        int pixel(double coordinate, int size) {
            double within = switch (this) {
                case REPEAT -> coordinate - Math.floor(coordinate);
                case CLAMP -> coordinate;
                case MIRROR -> 2 * Math.abs(coordinate / 2 - Math.rint(coordinate / 2));
            };
            return Math.max(0, Math.min(size - 1, (int) (within * size)));
        }
    }

    public Texture(Bitmap bitmap) {
        this(bitmap, Transform.IDENTITY, Wrap.REPEAT, Wrap.REPEAT);
    }

    /** The colour at a place on a triangle that has texture coordinates. */
    @Internal
    public int argb(FaceData faces, int triangle, double b, double c) {
        double u = faces.u(triangle, b, c);
        double v = faces.v(triangle, b, c);
        return bitmap.argb(
                wrapU.pixel(uvMap.turnX(u, v, 0) + uvMap.tx(), bitmap.width()),
                wrapV.pixel(uvMap.turnY(u, v, 0) + uvMap.ty(), bitmap.height()));
    }
}
