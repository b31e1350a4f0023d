package org.scanwright.base;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/** Scratch objects that tasks borrow, so that there are only as many as run at once. */
public final class Pool<T> {
    private final Queue<T> idle = new ConcurrentLinkedQueue<>();
    private final Supplier<T> maker;

    public Pool(Supplier<T> maker) {
        this.maker = maker;
    }

    public T take() {
        T found = idle.poll();
        return found != null ? found : maker.get();
    }

    public void give(T scratch) {
        idle.add(scratch);
    }
}
