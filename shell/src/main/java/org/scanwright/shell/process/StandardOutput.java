package org.scanwright.shell.process;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.scanwright.FileFault;

/** Standard output on which a failed write is a fault. Java's own ignores it, so a script would print into a closed pipe for ever. */
public final class StandardOutput extends OutputStream {
    public static final String LOST = "cannot write to standard output";

    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private boolean failed;

    private StandardOutput() {}

    public static void watch() {
        System.setOut(new PrintStream(new BufferedOutputStream(new StandardOutput()), true, StandardCharsets.UTF_8));
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        try {
            out.write(bytes, from, count);
        } catch (IOException e) {
            if (failed) {
                throw e;
            }
            // Once only, so that cleaning up after it can still print.
            failed = true;
            throw new FileFault(LOST + ": " + e.getMessage());
        }
    }
}
