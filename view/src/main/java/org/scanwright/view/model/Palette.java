package org.scanwright.view.model;

import java.util.Arrays;
import java.util.Locale;

/**
 * Colour ramps that stay in order under the common kinds of colour blindness. The first three are nine samples each of
 * Matplotlib's maps of those names (CC0); the diverging one is ColorBrewer's RdBu (Apache 2.0), from blue to red.
 */
public enum Palette {
    VIRIDIS("440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725"),
    PLASMA("0d0887 4c02a1 7e03a8 aa2395 cc4778 e66c5c f89540 fdc527 f0f921"),
    CIVIDIS("00224e 1a386f 434e6c 61656f 7d7c78 9b9476 bcae6c dec958 fee838"),
    DIVERGING("2166ac 4393c3 92c5de d1e5f0 f7f7f7 fddbc7 f4a582 d6604d b2182b"),
    GREY("303030 ffffff");

    static final int LEVELS = 256;

    private final String stops;

    Palette(String stops) {
        this.stops = stops;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Its {@link #LEVELS} colours from low to high, as 0xRRGGBB. */
    public int[] levels() {
        int[] colors = Arrays.stream(stops.split(" ", -1))
                .mapToInt(stop -> Integer.parseInt(stop, 16))
                .toArray();
        int[] levels = new int[LEVELS];
        Arrays.setAll(levels, level -> {
            double place = (double) level * (colors.length - 1) / (LEVELS - 1);
            int below = Math.min((int) place, colors.length - 2);
            return Rgb.mix(colors[below], colors[below + 1], place - below);
        });
        return levels;
    }
}
