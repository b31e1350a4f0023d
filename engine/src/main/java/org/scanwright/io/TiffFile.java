package org.scanwright.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.TiffReader;
import mil.nga.tiff.compression.DeflateCompression;
import org.scanwright.base.Cancelled;
import org.scanwright.base.FileFault;

/** Opens a TIFF's first image, after checking what its library takes on trust: that would hang, or fill the memory. */
final class TiffFile {
    private static final int ENTRY_BYTES = 12;
    private static final int LARGEST_BLOCK_BYTES = 1 << 30;

    /** Held here, since a logger that nothing holds forgets its level. */
    private static final Logger LIBRARY_LOG = Logger.getLogger("mil.nga.tiff");

    private TiffFile() {}

    static FileDirectory firstImage(Path file) {
        LIBRARY_LOG.setLevel(Level.OFF);
        byte[] bytes = new FileHead(file, Integer.MAX_VALUE).bytes;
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
        FileDirectory image = TiffReader.readTiff(bytes).getFileDirectory();
        checkBlocks(file, image, bytes);
        return image;
    }

    private static void checkBlocks(Path file, FileDirectory image, byte[] bytes) {
        List<? extends Number> starts = image.isTiled() ? image.getTileOffsets() : image.getStripOffsets();
        List<? extends Number> sizes = image.isTiled() ? image.getTileByteCounts() : image.getStripByteCounts();
        double plainBytes = image.getTileWidth().doubleValue()
                * image.getTileHeight().doubleValue()
                * image.getSamplesPerPixel()
                * Double.BYTES;
        for (int block = 0; block < starts.size(); block++) {
            Cancelled.check();
            long start = starts.get(block).longValue();
            long size = sizes.get(block).longValue();
            if (start < 0 || size < 0 || start + size > bytes.length) {
                throw new FileFault(
                        file, "byte " + start, "this TIFF is cut short: a block of pixels lies past its end");
            }
            if (image.getDecoder() instanceof DeflateCompression
                    && !inflates(bytes, (int) start, (int) size, Math.min(plainBytes, LARGEST_BLOCK_BYTES))) {
                throw new FileFault(file, "byte " + start, "this block of pixels is damaged");
            }
        }
    }

    /** True if the data come to an end, and within so many bytes. */
    private static boolean inflates(byte[] bytes, int start, int size, double mostBytes) {
        Inflater inflater = new Inflater();
        byte[] unused = new byte[1 << 13];
        try {
            inflater.setInput(bytes, start, size);
            boolean more = true;
            while (more && inflater.getBytesWritten() <= mostBytes) {
                more = inflater.inflate(unused) > 0;
            }
            return inflater.finished();
        } catch (DataFormatException e) {
            return false;
        } finally {
            inflater.end();
        }
    }
}
