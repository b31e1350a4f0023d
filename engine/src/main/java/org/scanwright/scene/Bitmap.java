package org.scanwright.scene;

import java.util.Arrays;

/** An immutable image. */
public final class Bitmap {
    private final int width;
    private final int[] argb;
    private final boolean hasAlpha;

    /** Takes over the pixels, which run row by row from the top left. */
    public Bitmap(int width, int[] argb) {
        if (width <= 0 || argb.length == 0 || argb.length % width != 0) {
            throw new IllegalArgumentException(argb.length + " pixels do not make rows of " + width);
        }
        this.width = width;
        this.argb = argb;
        hasAlpha = Arrays.stream(argb).anyMatch(pixel -> pixel >>> 24 != 255);
    }

    public int width() {
        return width;
    }

    public int height() {
        return argb.length / width;
    }

    public int argb(int column, int row) {
        return argb[row * width + column];
    }

    /** True if any pixel is less than opaque. */
    public boolean hasAlpha() {
        return hasAlpha;
    }
}
