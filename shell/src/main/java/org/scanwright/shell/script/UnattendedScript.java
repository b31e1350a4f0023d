package org.scanwright.shell.script;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;
import org.scanwright.base.Wording;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.ScriptFault;
import org.scanwright.dsl.groovy.Source;
import org.scanwright.dsl.groovy.internal.runtime.PythonRunner;
import org.scanwright.dsl.internal.words.Screen;

/** Runs a script that nobody watches, beside others in this process. */
public final class UnattendedScript {
    /** How often a script that is over its time is interrupted, and the wait after each. */
    private static final int STOPS = 30;

    private static final int STOP_WAIT_MS = 100;

    private UnattendedScript() {}

    /**
     * Returns what went wrong, or nothing. A stop by an interrupt is thrown.
     *
     * @param seconds the time limit, which may be infinite
     */
    public static Optional<String> run(
            Workbench workbench, Source source, Map<String, @Nullable Object> variables, double seconds) {
        workbench.setScreen(Screen.NONE);
        Evaluator evaluator = new Evaluator(workbench, Double.isFinite(seconds), false);
        evaluator.messages().writeForLog();
        variables.forEach(evaluator.groovy()::setVariable);
        return Double.isFinite(seconds) ? runWithin(seconds, evaluator, source) : run(evaluator, source);
    }

    private static Language languageOf(Source source) {
        return Language.of(Path.of(source.name()), Language.GROOVY);
    }

    /** On a thread of its own, so that the campaign can go on even if the script cannot be stopped. */
    private static Optional<String> runWithin(double seconds, Evaluator evaluator, Source source) {
        CountDownLatch ready = new CountDownLatch(1);
        FutureTask<Optional<String>> task = new FutureTask<>(() -> {
            try {
                // Its start takes seconds, and a stop within it could spoil Python for all later runs.
                if (languageOf(source) == Language.PYTHON) {
                    evaluator.python();
                }
            } finally {
                ready.countDown();
            }
            return run(evaluator, source);
        });
        Thread thread = start(task);
        try {
            ready.await();
            try {
                return task.get((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                return Optional.of(source.name() + ": stopped at the time limit of " + Wording.number(seconds) + " s"
                        + (stop(thread, evaluator)
                                ? ""
                                : ". Its code does not heed a stop, and may use a processor until the campaign ends"));
            }
        } catch (InterruptedException e) {
            thread.interrupt();
            Thread.currentThread().interrupt();
            throw new Cancelled();
        } catch (ExecutionException e) {
            throw ExceptionUtils.asRuntimeException(Objects.requireNonNull(e.getCause()));
        }
    }

    private static Thread start(Runnable work) {
        Thread thread = new Thread(work, "scanwright-run");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Again and again, since a script may catch an interrupt. False if it is still running. */
    private static boolean stop(Thread thread, Evaluator evaluator) throws InterruptedException {
        // The task keeps the fault of an interpreter that has just closed by itself.
        start(new FutureTask<>(evaluator::kill, true));
        for (int stops = 0; stops < STOPS && thread.isAlive(); stops++) {
            thread.interrupt();
            thread.join(STOP_WAIT_MS);
        }
        return !thread.isAlive();
    }

    private static Optional<String> run(Evaluator evaluator, Source source) {
        try {
            evaluator.runScript(source, List.of(), languageOf(source));
            return Optional.empty();
        } catch (RuntimeException fault) {
            PythonRunner.Exit exit = ExceptionUtils.throwableOfType(fault, PythonRunner.Exit.class);
            if (exit != null) {
                return Optional.of(source.name() + ": ended with the " + exit.getMessage())
                        .filter(unused -> exit.status != 0);
            }
            if (ScriptFault.isStop(fault)) {
                throw fault;
            }
            return Optional.of(String.valueOf(fault.getMessage()));
        } finally {
            evaluator.close();
        }
    }
}
