package org.scanwright.base;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;

/** Runs numbered tasks on several threads and hands their results over in order, on the calling thread. */
public final class Workers implements AutoCloseable {
    private static final int RESULTS_AHEAD_PER_THREAD = 4;

    private final int threads;
    private @Nullable ExecutorService executor;

    public Workers(int threads) {
        this.threads = Checks.positive("threads", threads);
    }

    public int threads() {
        return threads;
    }

    public <T> void inOrder(int tasks, IntFunction<T> task, Consumer<T> receiver) {
        if (threads == 1 || tasks == 1) {
            for (int i = 0; i < tasks; i++) {
                Cancelled.check();
                receiver.accept(task.apply(i));
            }
            return;
        }
        Deque<Future<T>> running = new ArrayDeque<>();
        int started = 0;
        while (started < tasks || !running.isEmpty()) {
            while (started < tasks && running.size() < RESULTS_AHEAD_PER_THREAD * threads) {
                int number = started++;
                running.add(executor().submit(() -> task.apply(number)));
            }
            Cancelled.check();
            receiver.accept(await(running.remove()));
        }
    }

    public <T> List<T> map(int tasks, IntFunction<T> task) {
        List<T> results = new ArrayList<>(tasks);
        inOrder(tasks, task, results::add);
        return results;
    }

    private ExecutorService executor() {
        if (executor == null) {
            executor = Executors.newFixedThreadPool(threads, work -> {
                Thread thread = new Thread(work, "scanwright-worker");
                thread.setDaemon(true);
                return thread;
            });
        }
        return executor;
    }

    private static <T> T await(Future<T> result) {
        try {
            return result.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Cancelled();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e);
        }
    }

    /** Interrupts whatever is still running. */
    @Override
    public void close() {
        if (executor != null) {
            executor.shutdownNow();
        }
    }
}
