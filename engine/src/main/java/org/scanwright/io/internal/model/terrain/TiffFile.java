package org.scanwright.io.internal.model.terrain;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.scanwright.Cancelled;
import org.scanwright.FileFault;
import org.scanwright.base.Heap;
import org.scanwright.io.internal.model.ModelSources;
import org.scanwright.io.internal.text.FileHead;

/**
 * A TIFF or BigTIFF file, and the directories of its images.
 *
 * <p>No library for Java 17 reads what GDAL writes: mil.nga.tiff lacks BigTIFF and odd sample sizes, and undoes the
 * predictor of big-endian files wrongly, while ImageIO lacks BigTIFF, ZSTD and the floating-point predictor.
 */
final class TiffFile implements AutoCloseable {
    private static final int CLASSIC = 42;
    private static final int BIG = 43;
    private static final int MOST_IMAGES = 256;

    final Path file;
    final ByteOrder order;
    /** The size of an offset, and of a tag's count and value: 4 bytes, or 8 in a BigTIFF. */
    final int wordBytes;

    private final long size;
    private final RandomAccessFile input;

    TiffFile(FileHead head) {
        if (!recognises(head)) {
            throw head.isNot("a TIFF");
        }
        file = head.file;
        size = head.size;
        order = head.bytes[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        wordBytes = head.bytes[2] + head.bytes[3] == BIG ? Long.BYTES : Integer.BYTES;
        try {
            input = new RandomAccessFile(file.toFile(), "r");
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
    }

    static boolean recognises(FileHead head) {
        return head.startsWith('I', 'I', CLASSIC, 0)
                || head.startsWith('M', 'M', 0, CLASSIC)
                || head.startsWith('I', 'I', BIG, 0)
                || head.startsWith('M', 'M', 0, BIG);
    }

    /** At least one, in the file's order. A later one that is damaged ends the list with a warning. */
    List<TiffDirectory> directories(ModelSources sources) {
        List<TiffDirectory> found = new ArrayList<>();
        Deque<Long> waiting = new ArrayDeque<>(List.of(word(read(wordBytes, wordBytes, "its header"), 0)));
        // The chain may be a ring.
        Set<Long> seen = new HashSet<>(Set.of(0L));
        try {
            while (!waiting.isEmpty() && found.size() < MOST_IMAGES) {
                long start = waiting.remove();
                if (seen.add(start)) {
                    TiffDirectory directory = new TiffDirectory(this, start);
                    found.add(directory);
                    waiting.add(directory.next);
                    Arrays.stream(directory.numbers(TiffTag.SUB_DIRECTORIES))
                            .limit(MOST_IMAGES)
                            .forEach(offset -> waiting.add((long) offset));
                }
            }
        } catch (FileFault e) {
            if (found.isEmpty()) {
                throw e;
            }
            sources.warn(e.getMessage() + ". If a mask was there, its holes are missing");
        }
        if (found.isEmpty()) {
            throw new FileFault(file, "this TIFF holds no image");
        }
        return found;
    }

    long word(ByteBuffer bytes, int at) {
        return wordBytes == Long.BYTES ? bytes.getLong(at) : Integer.toUnsignedLong(bytes.getInt(at));
    }

    /** In the file's byte order. {@code what} names the bytes for an error. */
    ByteBuffer read(long start, double length, String what) {
        Cancelled.check();
        if (start < 0 || !(length >= 0) || start + length > size) {
            throw fault(start, "this TIFF is cut short or damaged: " + what + " lies past its end");
        }
        if (length > Heap.LONGEST_ARRAY) {
            throw fault(start, what + " is larger than the 2 GB that can be read");
        }
        byte[] bytes = new byte[(int) length];
        try {
            input.seek(start);
            input.readFully(bytes);
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
        return ByteBuffer.wrap(bytes).order(order);
    }

    FileFault fault(long position, String cause) {
        return new FileFault(file, "byte " + Long.toUnsignedString(position), cause);
    }

    @Override
    public void close() {
        try {
            input.close();
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
    }
}
