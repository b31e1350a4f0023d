package org.scanwright.shell.cpython;

import com.google.gson.Gson;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Wording;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.GroovyRunner;
import org.scanwright.dsl.groovy.ScriptFault;
import org.scanwright.dsl.groovy.internal.session.Dispatch;
import org.scanwright.dsl.groovy.internal.session.ForPython;
import org.scanwright.scan.Feedback;
import org.scanwright.shell.course.Course;
import org.scanwright.shell.course.Lesson;
import org.scanwright.shell.jupyter.NotebookOutput;
import org.scanwright.shell.process.Desktop;
import org.scanwright.shell.process.Messages;

/** A workbench for a CPython process, which calls it through JPype. */
public final class Embedding {
    private static final long QUIET_NANOS = 500_000_000;
    private static final long REDRAW_NANOS = 200_000_000;

    private final Workbench workbench = new Workbench();
    private final Dispatch dispatch = new Dispatch(new GroovyRunner(workbench, false));
    private final Listener listener;
    private final @Nullable NotebookOutput notebook;
    private final Desktop desktop = new Desktop(false, false);
    private final Thread main = Thread.currentThread();
    private int depth;
    private volatile boolean stopped;
    private boolean hasTutor;

    /** Python's side. */
    public interface Listener {
        /** The kinds are out, err, warning, progress and display, whose text is JSON. Empty progress is the end. */
        void tell(String kind, String text);
    }

    /** A Python function. */
    public interface Callback {
        @Nullable
        Object call(@Nullable Object[] arguments);
    }

    public Embedding(Listener listener, boolean inNotebook) {
        this.listener = listener;
        notebook = inNotebook
                ? new NotebookOutput(
                        data -> listener.tell("display", new Gson().toJson(data)),
                        workbench.getSimulation()::getThreads)
                : null;
        workbench.setScreen(notebook != null ? notebook : desktop);
        workbench.getSimulation().setFeedback(new Relay());
        System.setOut(stream("out"));
        System.setErr(stream("err"));
    }

    private PrintStream stream(String kind) {
        return new PrintStream(
                new ByteArrayOutputStream() {
                    @Override
                    public synchronized void flush() {
                        String text = toString(StandardCharsets.UTF_8);
                        reset();
                        listener.tell(kind, text);
                    }
                },
                true,
                StandardCharsets.UTF_8);
    }

    private final class Relay implements Feedback {
        private boolean scanning;
        private long nextNanos;

        @Override
        public void warn(String topic, Supplier<String> message) {
            listener.tell("warning", Messages.harmless(ForPython.inPython(message.get())));
        }

        @Override
        public void announce(String message) {
            listener.tell("err", Messages.harmless(message) + "\n");
        }

        @Override
        public void progress(long raysDone, long rays) {
            if (!scanning) {
                scanning = true;
                nextNanos = System.nanoTime() + QUIET_NANOS;
            } else if (System.nanoTime() - nextNanos > 0) {
                nextNanos = System.nanoTime() + REDRAW_NANOS;
                listener.tell(
                        "progress",
                        "Scanning: " + Math.round(100.0 * raysDone / rays) + "% of " + Wording.count(rays, "ray"));
            }
        }

        @Override
        public void finished() {
            scanning = false;
            listener.tell("progress", "");
        }
    }

    public Workbench workbench() {
        return workbench;
    }

    public @Nullable Object call(Object target, String name, @Nullable Object[] arguments) {
        if (name.equals("exercise") || name.equals("submit")) {
            giveTutor();
        }
        return stoppable(() -> dispatch.call(target, name, arguments));
    }

    /** Reading the course would slow every import. */
    private void giveTutor() {
        if (!hasTutor) {
            workbench.setTutor(new Lesson(Course.installed(), Messages::remark));
            hasTutor = true;
        }
    }

    public @Nullable Object construct(Class<?> type, @Nullable Object[] arguments) {
        return stoppable(() -> Dispatch.construct(type, arguments));
    }

    public @Nullable Object property(Object target, String name) {
        return stoppable(() -> Dispatch.property(target, name));
    }

    public @Nullable Object assign(Object target, String name, @Nullable Object value) {
        return stoppable(() -> {
            Dispatch.assign(target, name, value);
            return null;
        });
    }

    public @Nullable Object more(Iterator<?> items) {
        return stoppable(() -> ForPython.more(items));
    }

    public boolean hasMethod(Object target, String name) {
        return dispatch.hasMethod(target, name);
    }

    /** A function that has raised an exception gives back this object, and keeps the exception for its caller. */
    public Object closure(Callback body, int parameters) {
        return Dispatch.closure(
                arguments -> {
                    Object result = body.call(arguments);
                    if (result instanceof Embedding) {
                        throw new IllegalStateException("a Python function has raised an exception");
                    }
                    return result;
                },
                parameters);
    }

    /** The forms in which a notebook shows a value, as JSON; null if it has just been shown. */
    public @Nullable Object forms(Object value) {
        return stoppable(() -> notebook == null ? "{}" : new Gson().toJson(notebook.of(value)));
    }

    /** Empty for Ctrl-C. */
    public String explain(Throwable failure) {
        return stopped || ScriptFault.isStop(failure) ? "" : ForPython.inPython(dispatch.explain(failure));
    }

    private @Nullable Object stoppable(Supplier<@Nullable Object> work) {
        enter(1);
        try {
            return workbench.call(work);
        } finally {
            enter(-1);
        }
    }

    /** An interrupt must not outlast the call that it was meant for. */
    private synchronized void enter(int step) {
        if (Thread.currentThread().equals(main)) {
            stopped &= depth > 0;
            depth += step;
            if (depth == 0) {
                Thread.interrupted();
            }
        }
    }

    /** From another thread: stops what Python's main thread has called, if anything. */
    public synchronized void stop() {
        if (depth > 0) {
            stopped = true;
            main.interrupt();
        }
    }

    /** At the end of a script, an open viewer stays until the user is done. */
    public void close(boolean interactive) {
        if (!interactive) {
            desktop.linger(workbench.getViewer());
        }
        workbench.getViewer().close();
    }
}
