package org.scanwright.base;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes a file in one call, so that a failure or an interruption leaves what was there before. */
public final class SafeFile {
    private SafeFile() {}

    /** Writes a file's whole content. */
    public interface Content {
        void writeTo(PendingFile out) throws IOException;
    }

    public static void writePng(Path file, BufferedImage image) {
        write(file, png(image));
    }

    public static Content png(BufferedImage image) {
        return out -> {
            // ImageIO's own choice of stream would keep a copy in the temporary folder.
            try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
                ImageIO.write(image, "png", stream);
            }
        };
    }

    /** Missing folders are made. */
    public static void write(Path file, Content content) {
        try (PendingFile out = new PendingFile(file)) {
            fill(out, content);
            out.commit();
        }
    }

    static void fill(PendingFile out, Content content) {
        try {
            content.writeTo(out);
        } catch (IOException e) {
            throw out.failure(e);
        }
    }
}
