package org.scanwright.io.internal.binary;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.scanwright.Cancelled;
import org.scanwright.FileFault;

/** Reads a binary file from front to back, and knows its place for an error. */
public final class BinaryInput implements AutoCloseable {
    private final Path file;
    private final SeekableByteChannel channel;
    private final InputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
    private long bufferStart;

    public BinaryInput(Path file, ByteOrder order) {
        this.file = file;
        buffer.order(order);
        try {
            channel = Files.newByteChannel(file);
            in = Channels.newInputStream(channel);
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
    }

    /** The buffer, with at least this many bytes left to get. */
    public ByteBuffer need(int bytes) {
        if (!has(bytes)) {
            throw fault("the file ends before all that its header promises. It may have been cut short");
        }
        return buffer;
    }

    boolean has(int bytes) {
        if (buffer.remaining() < bytes) {
            Cancelled.check();
            bufferStart += buffer.position();
            buffer.compact();
            try {
                buffer.limit(buffer.position() + in.readNBytes(buffer.array(), buffer.position(), buffer.remaining()));
            } catch (IOException e) {
                Cancelled.check();
                throw new FileFault("read", file, e);
            }
            buffer.position(0);
        }
        return buffer.remaining() >= bytes;
    }

    public void skip(int bytes) {
        need(bytes).position(buffer.position() + bytes);
    }

    /** The next bytes, in a little-endian buffer of their own. The caller has checked that the file is that long. */
    public ByteBuffer take(int count) {
        byte[] bytes = new byte[count];
        for (int done = 0; done < count; ) {
            int next = Math.min(count - done, need(1).remaining());
            buffer.get(bytes, done, next);
            done += next;
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Moves from the start of a file past the lines of its text header. */
    public void skipLines(long count) {
        boolean lineFeeds = false;
        for (long line = 0; line < count; line++) {
            int end = 0;
            while (end != '\n' && end != '\r') {
                end = need(1).get();
            }
            // Where the header's lines end in a lone CR, a line feed after the last one is data.
            if (end == '\r' && peek() == '\n' && (lineFeeds || line < count - 1)) {
                end = need(1).get();
            }
            lineFeeds |= end == '\n';
        }
    }

    public long position() {
        return bufferStart + buffer.position();
    }

    public void seek(long position) {
        try {
            channel.position(position);
        } catch (IOException e) {
            Cancelled.check();
            throw new FileFault("read", file, e);
        }
        bufferStart = position;
        buffer.limit(0);
    }

    /** The next byte, left unread; -1 at the end. */
    private int peek() {
        return has(1) ? Byte.toUnsignedInt(buffer.get(buffer.position())) : -1;
    }

    public FileFault fault(String cause) {
        return fault(position(), cause);
    }

    public FileFault fault(long position, String cause) {
        return new FileFault(file, "byte " + position, cause);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
    }
}
