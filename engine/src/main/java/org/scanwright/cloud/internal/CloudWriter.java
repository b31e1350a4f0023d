package org.scanwright.cloud.internal;

/** Writes one file's points in its format. */
public interface CloudWriter extends PointSink {
    /** Follows the last block. */
    void finish();
}
