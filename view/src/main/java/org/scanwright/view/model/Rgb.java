package org.scanwright.view.model;

/** Arithmetic on colours that are held as 0xRRGGBB. */
public final class Rgb {
    private Rgb() {}

    /** {@code share} 0 gives the first colour, and 1 the second. */
    public static int mix(int first, int second, double share) {
        int mixed = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = first >> shift & 255;
            mixed |= (int) (from + share * ((second >> shift & 255) - from) + 0.5) << shift;
        }
        return mixed;
    }

    public static int dimmed(int color, double brightness) {
        return mix(0, color, brightness);
    }

    /** From 0 to 1. */
    public static double brightness(int color) {
        return (0.3 * (color >> 16 & 255) + 0.6 * (color >> 8 & 255) + 0.1 * (color & 255)) / 255;
    }
}
