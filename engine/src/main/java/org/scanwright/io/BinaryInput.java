package org.scanwright.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.scanwright.base.Cancelled;
import org.scanwright.base.FileFault;

/** Reads a binary file from front to back, and knows its place for an error. */
final class BinaryInput implements AutoCloseable {
    private final Path file;
    private final InputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
    private long bufferStart;

    BinaryInput(Path file, ByteOrder order) {
        this.file = file;
        buffer.order(order);
        try {
            in = Files.newInputStream(file);
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
    }

    /** The buffer, with at least this many bytes left to get. */
    ByteBuffer need(int bytes) {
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
                throw new FileFault("read", file, e);
            }
            buffer.position(0);
        }
        return buffer.remaining() >= bytes;
    }

    void skip(int bytes) {
        need(bytes).position(buffer.position() + bytes);
    }

    /** The next byte, left unread; -1 at the end. */
    int peek() {
        return has(1) ? Byte.toUnsignedInt(buffer.get(buffer.position())) : -1;
    }

    FileFault fault(String cause) {
        return new FileFault(file, "byte " + (bufferStart + buffer.position()), cause);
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
