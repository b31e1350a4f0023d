package org.scanwright.io.internal.model.terrain;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ObjIntConsumer;
import org.scanwright.Cancelled;
import org.scanwright.FileFault;
import org.scanwright.base.Wording;

/** The pixels of one image in a TIFF. They lie in blocks, which are strips or tiles. */
final class TiffImage {
    private static final long MOST_PIXELS = 100_000_000;
    private static final int LARGEST_BLOCK_BYTES = 1 << 30;

    final int columns;
    final int rows;
    final TiffSamples samples;

    private final TiffFile tiff;
    private final TiffCompression compression;
    private final int blockWidth;
    private final int blockHeight;
    private final int blocksAcross;
    private final int blocksPerBand;
    private final boolean bandsApart;
    private final boolean lowBitFirst;
    private final int mostBlockBytes;
    private final double[] starts;
    private final double[] sizes;

    TiffImage(TiffDirectory tags) {
        tiff = tags.tiff;
        columns = tags.columns();
        rows = tags.rows();
        boolean tiled = tags.has(TiffTag.TILE_WIDTH);
        blockWidth = tags.whole(TiffTag.TILE_WIDTH, columns);
        blockHeight = tags.whole(tiled ? TiffTag.TILE_LENGTH : TiffTag.ROWS_PER_STRIP, rows);
        int bands = tags.bands();
        if (columns < 1 || rows < 1 || blockWidth < 1 || blockHeight < 1 || bands < 1) {
            throw tags.fault("this TIFF has no pixels, or its blocks have none");
        }
        if ((long) columns * rows > MOST_PIXELS) {
            throw new FileFault(
                    tiff.file,
                    "its " + columns + " x " + rows + " pixels are more than the " + Wording.count(MOST_PIXELS, "pixel")
                            + " that can be read. Cut out a part");
        }
        blocksAcross = (columns - 1) / blockWidth + 1;
        blocksPerBand = blocksAcross * ((rows - 1) / blockHeight + 1);
        bandsApart = tags.whole(TiffTag.PLANAR_CONFIGURATION, 1) == 2;
        lowBitFirst = tags.whole(TiffTag.FILL_ORDER, 1) == 2;
        compression = TiffCompression.of(tags);
        samples = new TiffSamples(tags, compression, blockWidth, bandsApart ? 1 : bands);
        if (samples.rowBytes() * Math.min(blockHeight, rows) > LARGEST_BLOCK_BYTES) {
            throw tags.fault("its strips or tiles are larger than 1 GB" + TiffCompression.ADVICE);
        }
        // A last strip may be filled up to the height of the others.
        mostBlockBytes = (int) Math.min(LARGEST_BLOCK_BYTES, (double) blockWidth * blockHeight * bands * Double.BYTES);
        starts = tags.numbers(tags.has(TiffTag.TILE_OFFSETS) ? TiffTag.TILE_OFFSETS : TiffTag.STRIP_OFFSETS);
        sizes = tags.numbers(tags.has(TiffTag.TILE_BYTE_COUNTS) ? TiffTag.TILE_BYTE_COUNTS : TiffTag.STRIP_BYTE_COUNTS);
        long blocks = (long) blocksPerBand * (bandsApart ? bands : 1);
        if (Math.min(starts.length, sizes.length) < blocks) {
            throw tags.fault("this TIFF is damaged: it has " + Wording.count(blocks, "block")
                    + " of pixels, but lists the place and size of " + Math.min(starts.length, sizes.length));
        }
    }

    /**
     * Hands over a band, counted from 0, some whole rows at a time and with the number of their first pixel.
     *
     * @param leftOut the value of the pixels in the blocks that a sparse file leaves out
     */
    void read(int band, double leftOut, ObjIntConsumer<double[]> reader) {
        int block = bandsApart ? band * blocksPerBand : 0;
        for (int top = 0; top < rows; top += Math.min(blockHeight, rows)) {
            int height = Math.min(blockHeight, rows - top);
            double[] values = new double[columns * height];
            Arrays.fill(values, leftOut);
            for (int across = 0; across < blocksAcross; across++, block++) {
                if (sizes[block] == 0) {
                    continue;
                }
                byte[] bytes = decompressed(block, height);
                int left = across * blockWidth;
                for (int row = 0; row < height; row++) {
                    Cancelled.check();
                    samples.decode(
                            bytes,
                            row * (int) samples.rowBytes(),
                            bandsApart ? 0 : band,
                            values,
                            row * columns + left,
                            Math.min(blockWidth, columns - left));
                }
            }
            reader.accept(values, top * columns);
        }
    }

    /** Reverses the bytes of floats that were written the wrong way round, and returns whether it has. */
    boolean mendByteOrder() {
        long absurd = samples.mayBeReversed() ? countAbsurd() : 0;
        if (absurd == 0) {
            return false;
        }
        samples.reverse();
        boolean better = countAbsurd() < absurd / 2.0;
        if (!better) {
            samples.reverse();
        }
        return better;
    }

    /** With its lowest byte for an exponent, a float is mostly tiny or huge. The lowest float is a usual nodata value. */
    private long countAbsurd() {
        LongAdder count = new LongAdder();
        read(
                0,
                0,
                (values, first) -> count.add(Arrays.stream(values)
                        .map(Math::abs)
                        .filter(size -> (size > 0 && size < 1e-20) || (size > 1e12 && (float) size < 3.4e38))
                        .count()));
        return count.sum();
    }

    /** The numbers of the pixels that are 0 in a mask or an alpha band. */
    BitSet zeros(int band) {
        BitSet zeros = new BitSet();
        read(band, 0, (values, first) -> {
            for (int i = 0; i < values.length; i++) {
                zeros.set(first + i, values[i] == 0);
            }
        });
        return zeros;
    }

    private byte[] decompressed(int block, int height) {
        long start = (long) starts[block];
        byte[] packed = tiff.read(start, sizes[block], "a block of pixels").array();
        for (int i = 0; lowBitFirst && i < packed.length; i++) {
            packed[i] = (byte) (Integer.reverse(packed[i]) >>> 24);
        }
        String damaged = "this block of pixels is damaged: ";
        byte[] bytes;
        try {
            bytes = compression.decompress(packed, mostBlockBytes);
        } catch (IOException e) {
            throw tiff.fault(start, damaged + "it cannot be decompressed as " + compression);
        }
        if (bytes.length < samples.rowBytes() * height || bytes.length > mostBlockBytes) {
            throw tiff.fault(start, damaged + "it holds too " + (bytes.length > mostBlockBytes ? "many" : "few"));
        }
        return bytes;
    }
}
