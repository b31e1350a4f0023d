package org.scanwright.view;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.scanwright.io.SafeFile;

/** Writes images. */
final class Png {
    private Png() {}

    static void save(BufferedImage image, Path file) {
        SafeFile.write(file, out -> {
            // ImageIO's own choice of stream would keep a copy in the temporary folder.
            try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
                ImageIO.write(image, "png", stream);
            }
        });
    }
}
