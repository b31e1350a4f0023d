package org.scanwright.shell.campaign;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Until it is closed, takes all that this thread prints, and the threads that it starts. Other threads print as before. */
final class RunLog implements AutoCloseable {
    private static final int MOST_BYTES = 1 << 24;
    private static final InheritableThreadLocal<RunLog> OF_THREAD = new InheritableThreadLocal<>();

    static {
        System.setOut(routed(System.out));
        System.setErr(routed(System.err));
    }

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private volatile boolean open = true;

    RunLog() {
        OF_THREAD.set(this);
    }

    private static PrintStream routed(PrintStream usual) {
        return new PrintStream(
                new OutputStream() {
                    @Override
                    public void write(int value) {
                        write(new byte[] {(byte) value}, 0, 1);
                    }

                    @Override
                    public void write(byte[] text, int from, int count) {
                        RunLog log = OF_THREAD.get();
                        if (log != null && log.open) {
                            log.bytes.write(text, from, Math.max(0, Math.min(count, MOST_BYTES - log.bytes.size())));
                        } else {
                            usual.write(text, from, count);
                            usual.flush();
                        }
                    }
                },
                true,
                StandardCharsets.UTF_8);
    }

    String text() {
        return bytes.toString(StandardCharsets.UTF_8)
                + (bytes.size() >= MOST_BYTES ? "\n[the rest is left out]\n" : "");
    }

    @Override
    public void close() {
        open = false;
        OF_THREAD.remove();
    }
}
