package org.scanwright.scene;

import org.jspecify.annotations.Nullable;
import org.scanwright.Internal;
import org.scanwright.geometry.internal.FaceData;

/**
 * Says where a surface stops a ray: where its opacity, from 0 to 1, is at least the cutoff.
 *
 * @param texture gives the opacity by one channel; without one it is 1
 * @param byVertices true if the vertex colours' alpha multiplies the opacity
 */
public record Mask(@Nullable Texture texture, Channel channel, double cutoff, boolean byVertices) {
    public static final double USUAL_CUTOFF = 0.5;

    /** Lets every ray through. */
    @Internal
    public static final Mask CLEAR = new Mask(null, Channel.ALPHA, Double.POSITIVE_INFINITY, false);

    /** The part of a pixel that is read as opacity. */
    public enum Channel {
        ALPHA,
        RED,
        GREEN,
        BLUE,
        /** The mean of red, green and blue. */
        GREY;

        /** Alpha if the image has any, else its brightness. */
        public static Channel usualFor(Bitmap bitmap) {
            return bitmap.hasAlpha() ? ALPHA : GREY;
        }

        /** From 0 to 1. */
        public double of(int argb) {
            int red = argb >> 16 & 255;
            int green = argb >> 8 & 255;
            int blue = argb & 255;
            double level = switch (this) {
                case ALPHA -> argb >>> 24;
                case RED -> red;
                case GREEN -> green;
                case BLUE -> blue;
                case GREY -> (red + green + blue) / 3.0;
            };
            return level / 255;
        }
    }

    public Mask(Texture texture) {
        this(texture, Channel.usualFor(texture.bitmap()), USUAL_CUTOFF, false);
    }

    @Internal
    public boolean stops(FaceData faces, int triangle, double b, double c) {
        double opacity = texture != null && faces.hasUv(triangle) ? channel.of(texture.argb(faces, triangle, b, c)) : 1;
        if (byVertices && faces.hasColor(triangle)) {
            opacity *= Channel.ALPHA.of(faces.color(triangle, b, c));
        }
        return opacity >= cutoff;
    }
}
