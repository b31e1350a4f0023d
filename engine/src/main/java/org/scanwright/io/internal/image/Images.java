package org.scanwright.io.internal.image;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.scanwright.FileFault;
import org.scanwright.base.Heap;
import org.scanwright.base.SafeFile;
import org.scanwright.base.UserPaths;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.scene.Bitmap;
import org.scanwright.scene.Color;

/** Reads PNG, JPEG, TGA, WebP, BMP, GIF and TIFF images, and writes PNG. */
public final class Images {
    private static final long MOST_PIXELS = 1 << 28;
    /** While it is read, an image is held twice. */
    private static final int BYTES_PER_PIXEL = 12;

    private Images() {}

    public static Bitmap read(Path file) {
        return read(
                new FileHead(file, Integer.MAX_VALUE).bytes,
                UserPaths.extension(file),
                cause -> new FileFault(file, cause));
    }

    /** The content decides the format; only TGA, which has no mark, needs its extension. */
    public static Bitmap read(byte[] bytes, String extension, Function<String, FileFault> fault) {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext() && extension.equals("tga")) {
                readers = ImageIO.getImageReadersBySuffix(extension);
            }
            if (!readers.hasNext()) {
                throw fault.apply("this is not a PNG, JPEG, TGA, WebP, BMP, GIF or TIFF image");
            }
            ImageReader reader = readers.next();
            try {
                reader.setInput(in, true, true);
                long pixels = (long) reader.getWidth(0) * reader.getHeight(0);
                if (pixels > Math.min(MOST_PIXELS, Runtime.getRuntime().maxMemory() / BYTES_PER_PIXEL)) {
                    throw fault.apply(
                            "an image of " + reader.getWidth(0) + " x " + reader.getHeight(0) + " pixels is too large");
                }
                return toBitmap(reader.read(0));
            } finally {
                reader.dispose();
            }
        } catch (FileFault e) {
            throw e;
        } catch (OutOfMemoryError e) {
            throw fault.apply("the image does not fit in memory. Make it smaller, or " + Heap.RAISE_IT);
        } catch (IOException | RuntimeException e) {
            // Decoders meet damaged data with all kinds of exception.
            throw fault.apply("the image is damaged or cut short"
                    + (e instanceof IIOException ? " (" + e.getMessage() + ")" : ""));
        }
    }

    private static Bitmap toBitmap(BufferedImage image) {
        int width = image.getWidth();
        ColorModel colors = image.getColorModel();
        if (colors.getColorSpace().getType() != ColorSpace.TYPE_GRAY) {
            return new Bitmap(width, image.getRGB(0, 0, width, image.getHeight(), null, 0, width));
        }
        // Java takes grey for linear light and would brighten it, which moves a mask's edge.
        Raster samples = image.getRaster();
        double full = Math.pow(2, colors.getComponentSize(0)) - 1;
        int[] argb = new int[width * image.getHeight()];
        Arrays.setAll(argb, pixel -> {
            int grey = Color.level(samples.getSample(pixel % width, pixel / width, 0) / full);
            int alpha =
                    colors.hasAlpha() ? Color.level(samples.getSample(pixel % width, pixel / width, 1) / full) : 255;
            return alpha << 24 | grey * 0x010101;
        });
        return new Bitmap(width, argb);
    }

    /** An opaque PNG image, with each pixel's ARGB turned into RGB. */
    public static SafeFile.Content png(Bitmap bitmap, IntUnaryOperator toRgb) {
        BufferedImage image = new BufferedImage(bitmap.width(), bitmap.height(), BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < bitmap.height(); row++) {
            for (int column = 0; column < bitmap.width(); column++) {
                image.setRGB(column, row, toRgb.applyAsInt(bitmap.argb(column, row)));
            }
        }
        return SafeFile.png(image);
    }
}
