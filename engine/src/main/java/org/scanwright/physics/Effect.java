package org.scanwright.physics;

/**
 * Something of your own that happens to each echo, after the instrument's noise and the weather. It is called on the
 * thread that asked for the scan, in the order of the echoes, and once more for a point that is explained.
 */
@FunctionalInterface
public interface Effect {
    void apply(Echo echo);
}
