package org.scanwright.shell;

import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jline.terminal.spi.SystemStream;
import org.jspecify.annotations.Nullable;

/** A progress bar on a terminal, for a scan that has run long enough to need one. It leaves nothing behind. */
final class Progress {
    private static final long QUIET_NANOS = 500_000_000;
    private static final int REDRAW_MILLIS = 100;
    private static final int WIDEST = 100;
    private static final String CLEAR_LINE = "\r\u001b[K";

    private long startNanos;
    private boolean decided;
    private @Nullable ProgressBar bar;

    synchronized void update(long raysDone, long rays) {
        if (raysDone == 0) {
            startNanos = System.nanoTime();
            decided = false;
        } else if (bar != null) {
            bar.stepTo(raysDone);
        } else if (!decided && raysDone < rays && System.nanoTime() - startNanos > QUIET_NANOS) {
            decided = true;
            bar = Streams.takesEscapes(SystemStream.Error) ? open(raysDone, rays) : null;
        }
    }

    private ProgressBar open(long raysDone, long rays) {
        boolean millions = rays >= 10_000_000;
        return new ProgressBarBuilder()
                .setTaskName("Scanning")
                .setInitialMax(rays)
                .startsFrom(raysDone, Duration.ofNanos(System.nanoTime() - startNanos))
                .setUnit(millions ? "M rays" : " rays", millions ? 1_000_000 : 1)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .setConsumer(new OneLine())
                .build();
    }

    synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }

    /** The library's own console needs JLine 3, and leaves the finished bar on the screen. */
    private static final class OneLine implements ProgressBarConsumer {
        private boolean closed;

        @Override
        public int getMaxRenderedLength() {
            return Math.min(WIDEST, Streams.width(SystemStream.Error) - 1);
        }

        @Override
        public synchronized void accept(String line) {
            if (!closed) {
                System.err.print(CLEAR_LINE + line);
            }
        }

        @Override
        public synchronized void close() {
            closed = true;
            System.err.print(CLEAR_LINE);
        }
    }
}
