package org.scanwright.scan.internal.effect;

import org.scanwright.physics.internal.Draws;
import org.scanwright.scan.internal.detect.Echoes;

/** One thing that happens to a block of echoes. Several threads call it at once. */
public interface Stage {
    /** Changes them in place, and returns those that are left. */
    Echoes apply(Echoes echoes, Draws draws);
}
