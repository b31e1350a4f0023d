package org.scanwright.cloud.internal;

/** Where points go. Blocks arrive in order, on one thread. */
@FunctionalInterface
public interface PointSink {
    void accept(PointBlock block);
}
