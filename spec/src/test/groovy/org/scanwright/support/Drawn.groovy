package org.scanwright.support

import groovy.transform.CompileStatic
import java.awt.image.BufferedImage
import java.nio.file.Path
import javax.imageio.ImageIO

/** Finds things in a picture by their colour. */
@CompileStatic
class Drawn {
    static final int BACKGROUND = 0x14181f
    static final int ORANGE = 0xffa500
    static final int YELLOW = 0xffff00
    static final int SCANNER = 0xffffff
    static final int PATH = 0xf272b6

    final int width
    final int height
    final int[] pixels

    Drawn(BufferedImage image) {
        width = image.width
        height = image.height
        pixels = image.getRGB(0, 0, width, height, null, 0, width)
    }

    static Drawn of(Path file) {
        new Drawn(ImageIO.read(file.toFile()))
    }

    int at(Number x, Number y) {
        pixels[y.intValue() * width + x.intValue()] & 0xffffff
    }

    /** The pixels of this colour. Shading may have dimmed them down to the given share. */
    List<List<Integer>> find(int color, double dimmest = 1) {
        List<List<Integer>> found = []
        for (int i = 0; i < pixels.length; i++) {
            if (matches(pixels[i], color, dimmest)) {
                found << [i % width, Math.floorDiv(i, width)]
            }
        }
        found
    }

    int count(int color, double dimmest = 1) {
        find(color, dimmest).size()
    }

    /** How many pixels are not background. */
    int getFilled() {
        pixels.length - count(BACKGROUND)
    }

    /** Left, top, right and bottom edge of this colour. */
    List<Integer> box(int color, double dimmest = 1) {
        def found = find(color, dimmest)
        def columns = found.collect { it[0] }
        def rows = found.collect { it[1] }
        [columns.min(), rows.min(), columns.max() + 1, rows.max() + 1]
    }

    List<Double> centre(int color, double dimmest = 1) {
        def box = box(color, dimmest)
        [(box[0] + box[2]) / 2d, (box[1] + box[3]) / 2d]
    }

    static boolean matches(int pixel, int color, double dimmest) {
        double share = Math.max(dimmest, Math.min(1d, sum(pixel) / Math.max(1d, sum(color))))
        for (int shift = 0; shift < 24; shift += 8) {
            if (Math.abs((pixel >> shift & 255) - share * (color >> shift & 255)) > 4) {
                return false
            }
        }
        true
    }

    static double sum(int color) {
        (color >> 16 & 255) + (color >> 8 & 255) + (color & 255)
    }
}
