package org.scanwright.shell.process;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jline.terminal.spi.SystemStream;
import org.jspecify.annotations.Nullable;

/** A progress bar on a terminal, for work that has run long enough to need one. It leaves nothing behind. */
public final class Progress {
    private static final long QUIET_MILLIS = 500;
    private static final int REDRAW_MILLIS = 100;
    private static final int WIDEST = 100;
    private static final String CLEAR_LINE = "\r\u001b[K";

    private long startNanos;
    private long stepsDone;
    private long steps;
    private @Nullable TimerTask opening;
    private @Nullable ProgressBar bar;
    private OneLine line = new OneLine();
    // A timer opens the bar, because a scan may prepare for seconds before its first rays are done.
    private @Nullable Timer timer;

    private final String task;
    private final String unit;

    public Progress(String task, String unit) {
        this.task = task;
        this.unit = unit;
    }

    public synchronized void update(long done, long all) {
        stepsDone = done;
        steps = all;
        if (opening == null) {
            startNanos = System.nanoTime();
            opening = new TimerTask() {
                @Override
                public void run() {
                    openFor(this);
                }
            };
            timer = timer == null ? new Timer("scanwright-progress", true) : timer;
            timer.schedule(opening, QUIET_MILLIS);
        } else if (bar != null) {
            bar.stepTo(done);
        }
    }

    private synchronized void openFor(TimerTask due) {
        if (due.equals(opening) && Streams.takesEscapes(SystemStream.Error)) {
            bar = open();
        }
    }

    private ProgressBar open() {
        line = new OneLine();
        boolean millions = steps >= 10_000_000;
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(steps)
                .startsFrom(stepsDone, Duration.ofNanos(System.nanoTime() - startNanos))
                .setUnit((millions ? "M " : " ") + unit, millions ? 1_000_000 : 1)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .continuousUpdate()
                .setConsumer(line)
                .build();
    }

    /** Prints a line where the bar was. The bar comes back below it. */
    public synchronized void interject(String text) {
        System.err.println((bar == null ? "" : CLEAR_LINE) + text);
    }

    public synchronized void close() {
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
