package org.scanwright.scan.internal;

import java.util.Iterator;

/** Does a survey's firing somewhere else, such as on a cluster. */
public interface RemoteExecutor {
    /** The pulses of one run of a survey, cut into parts. The same script gives the same job on every machine. */
    interface Job {
        int parts();

        /** Differs between jobs whose settings, seeds or scenes differ. */
        String fingerprint();

        /** Fires the pulses of one part, on this thread. Several threads may call it at once. */
        byte[] fire(int part);
    }

    /** What each part of a job gives, in their order. */
    Iterator<byte[]> run(Job job);
}
