package org.scanwright.io.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.ImageWindow;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TiffReader;
import mil.nga.tiff.compression.CompressionDecoder;
import mil.nga.tiff.compression.DeflateCompression;
import mil.nga.tiff.compression.LZWCompression;
import mil.nga.tiff.compression.PackbitsCompression;
import org.scanwright.Cancelled;
import org.scanwright.FileFault;

/** A TIFF's first image. It checks what its library takes on trust: that would hang, or fill the memory. */
final class TiffFile {
    private static final int ENTRY_BYTES = 12;
    private static final int LARGEST_BLOCK_BYTES = 1 << 30;

    /** Held here, since a logger that nothing holds forgets its level. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("mil.nga.tiff");

    final FileDirectory image;
    final int columns;
    final int rows;
    final int blockHeight;

    private final int blockWidth;
    private final Path file;
    private final byte[] bytes;
    private final List<? extends Number> starts;
    private final List<? extends Number> sizes;

    TiffFile(Path file) {
        this.file = file;
        LIBRARY_LOG.setLevel(Level.OFF);
        bytes = new FileHead(file, Integer.MAX_VALUE).bytes;
        ByteBuffer data =
                ByteBuffer.wrap(bytes).order(bytes[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int directory = data.getInt(4);
        int entries = Short.toUnsignedInt(data.getShort(directory));
        long values = 0;
        for (int entry = 0; entry < entries; entry++) {
            values += Integer.toUnsignedLong(data.getInt(directory + 2 + entry * ENTRY_BYTES + 4));
        }
        if (values > bytes.length) {
            throw new FileFault(
                    file, "byte " + directory, "this TIFF's tags claim more values than the file has bytes");
        }
        // Further images are only overviews, and their chain may be a ring.
        data.putInt(directory + 2 + entries * ENTRY_BYTES, 0);
        image = TiffReader.readTiff(bytes).getFileDirectory();
        columns = image.getImageWidth().intValue();
        rows = image.getImageHeight().intValue();
        blockWidth = image.getTileWidth().intValue();
        blockHeight = (int) Math.min(image.getTileHeight().longValue(), image.isTiled() ? Integer.MAX_VALUE : rows);
        starts = image.isTiled() ? image.getTileOffsets() : image.getStripOffsets();
        sizes = image.isTiled() ? image.getTileByteCounts() : image.getStripByteCounts();
        if (columns < 1 || rows < 1 || blockWidth < 1 || blockHeight < 1) {
            throw new FileFault(file, "byte " + directory, "this TIFF has no pixels, or its blocks have none");
        }
    }

    /** The first band of a row of blocks, which begins at a multiple of their height. GDAL's sparse files leave blocks out. */
    double[] readRows(int firstRow, double leftOut) {
        int height = Math.min(blockHeight, rows - firstRow);
        double[] values = new double[columns * height];
        int blocksAcross = (columns - 1) / blockWidth + 1;
        for (int across = 0; across < blocksAcross; across++) {
            Cancelled.check();
            int left = across * blockWidth;
            int width = Math.min(blockWidth, columns - left);
            Rasters block = isStored(firstRow / blockHeight * blocksAcross + across)
                    ? image.readRasters(new ImageWindow(left, firstRow, left + width, firstRow + height), new int[] {0})
                    : null;
            for (int row = 0; row < height; row++) {
                for (int column = 0; column < width; column++) {
                    values[row * columns + left + column] = block == null
                            ? leftOut
                            : block.getFirstPixelSample(column, row).doubleValue();
                }
            }
        }
        return values;
    }

    /** It refuses a block that is cut short, or that unpacks to more than its pixels can take. */
    private boolean isStored(int block) {
        long start = starts.get(block).longValue();
        long size = sizes.get(block).longValue();
        if (size == 0) {
            return false;
        }
        if (start < 0 || size < 0 || start + size > bytes.length) {
            throw new FileFault(file, "byte " + start, "this TIFF is cut short: a block of pixels lies past its end");
        }
        ByteBuffer packed = ByteBuffer.wrap(bytes, (int) start, (int) size);
        // A last strip may be filled up to the height of the others.
        long most = (long) Math.min(
                LARGEST_BLOCK_BYTES,
                image.getTileHeight().doubleValue() * blockWidth * image.getSamplesPerPixel() * Double.BYTES);
        CompressionDecoder packing = image.getDecoder();
        long length = packing instanceof DeflateCompression
                ? TiffBlocks.deflateLength(packed, most)
                : packing instanceof LZWCompression
                        ? TiffBlocks.lzwLength(packed)
                        : packing instanceof PackbitsCompression ? TiffBlocks.packBitsLength(packed) : 0;
        if (length > most) {
            throw new FileFault(file, "byte " + start, "this block of pixels is damaged");
        }
        return true;
    }
}
