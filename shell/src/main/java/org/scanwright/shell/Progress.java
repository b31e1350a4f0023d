package org.scanwright.shell;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jline.terminal.spi.SystemStream;
import org.jspecify.annotations.Nullable;

/** A progress bar on a terminal, for a scan that has run long enough to need one. It leaves nothing behind. */
final class Progress {
    private static final long QUIET_MILLIS = 500;
    private static final int REDRAW_MILLIS = 100;
    private static final int WIDEST = 100;
    private static final String CLEAR_LINE = "\r\u001b[K";

    private long startNanos;
    private long raysDone;
    private long rays;
    private @Nullable TimerTask opening;
    private @Nullable ProgressBar bar;
    private OneLine line = new OneLine();
    // A timer opens the bar, because a scan may prepare for seconds before its first rays are done.
    private final Timer timer = new Timer("scanwright-progress", true);

    synchronized void update(long done, long all) {
        raysDone = done;
        rays = all;
        if (opening == null) {
            startNanos = System.nanoTime();
            opening = new TimerTask() {
                @Override
                public void run() {
                    openFor(this);
                }
            };
            timer.schedule(opening, QUIET_MILLIS);
        } else if (bar != null) {
            bar.stepTo(done);
        }
    }

    private synchronized void openFor(TimerTask task) {
        if (task.equals(opening) && Streams.takesEscapes(SystemStream.Error)) {
            bar = open();
        }
    }

    private ProgressBar open() {
        line = new OneLine();
        boolean millions = rays >= 10_000_000;
        return new ProgressBarBuilder()
                .setTaskName("Scanning")
                .setInitialMax(rays)
                .startsFrom(raysDone, Duration.ofNanos(System.nanoTime() - startNanos))
                .setUnit(millions ? "M rays" : " rays", millions ? 1_000_000 : 1)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .continuousUpdate()
                .setConsumer(line)
                .build();
    }

    synchronized void close() {
        if (opening != null) {
            opening.cancel();
            opening = null;
        }
        if (bar != null) {
            // The library closes the line on a thread of its own. After Ctrl-C it does not wait, and drops the
            // interrupt.
            line.close();
            boolean interrupted = Thread.interrupted();
            bar.close();
            bar = null;
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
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
            accept("");
            closed = true;
        }
    }
}
