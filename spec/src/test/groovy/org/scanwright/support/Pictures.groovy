package org.scanwright.support

import java.awt.image.BufferedImage
import java.nio.file.Files
import java.nio.file.Path
import javax.imageio.ImageIO

/** Small images for textures. */
class Pictures {
    /** Rows from the top, of ARGB pixels. */
    static Path write(Path file, List<List<Number>> rows) {
        def image = new BufferedImage(rows[0].size(), rows.size(), BufferedImage.TYPE_INT_ARGB)
        rows.eachWithIndex { row, y -> row.eachWithIndex { argb, x -> image.setRGB(x, y, argb.intValue()) } }
        Files.createDirectories(file.parent)
        ImageIO.write(image, 'png', file.toFile())
        file
    }
}
