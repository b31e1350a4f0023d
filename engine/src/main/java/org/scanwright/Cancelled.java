package org.scanwright;

/** Thrown by long work once its thread is interrupted. Nothing half-made is kept. */
public final class Cancelled extends RuntimeException {
    public Cancelled() {
        super("stopped");
    }

    /** Leaves the interrupt flag set, so that code which catches this exception still stops soon. */
    @Internal
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new Cancelled();
        }
    }
}
