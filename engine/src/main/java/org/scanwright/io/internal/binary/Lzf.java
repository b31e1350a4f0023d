package org.scanwright.io.internal.binary;

import com.ning.compress.lzf.LZFChunk;
import com.ning.compress.lzf.LZFEncoder;
import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.impl.VanillaChunkDecoder;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.scanwright.base.PendingFile;

/** Bare LZF data, as PCD holds them: without the frames that the library puts round each chunk. */
public final class Lzf {
    private Lzf() {}

    /** Appends to the data so far. */
    public static void pack(ByteBuffer bytes, PendingFile out) {
        byte[] plain = bytes.array();
        int end = bytes.arrayOffset() + bytes.limit();
        for (int from = bytes.arrayOffset(); from < end; from += LZFChunk.MAX_CHUNK_LEN) {
            int length = Math.min(LZFChunk.MAX_CHUNK_LEN, end - from);
            byte[] chunk = LZFEncoder.safeEncode(plain, from, length);
            if (chunk[2] == LZFChunk.BLOCK_TYPE_COMPRESSED) {
                out.write(chunk, LZFChunk.HEADER_LEN_COMPRESSED, chunk.length - LZFChunk.HEADER_LEN_COMPRESSED);
                continue;
            }
            // What does not shrink goes as short runs, each after its length less one.
            for (int at = from; at < from + length; at += LZFChunk.MAX_LITERAL) {
                int run = Math.min(LZFChunk.MAX_LITERAL, from + length - at);
                out.write(run - 1);
                out.write(plain, at, run);
            }
        }
    }

    /** Empty if the data are damaged. */
    public static Optional<byte[]> unpack(byte[] packed, int plainBytes) {
        byte[] plain = new byte[plainBytes];
        try {
            new VanillaChunkDecoder().decodeChunk(packed, 0, packed.length, plain, 0, plainBytes);
            return Optional.of(plain);
        } catch (LZFException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }
}
