package org.scanwright.scan.internal;

import java.util.List;
import java.util.Optional;
import org.scanwright.base.Settings;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.physics.PulseSettings;
import org.scanwright.trace.RayBlock;

/** Turns what rays hit into what an instrument measures. Several threads call it at once. */
public interface Detector {
    /** The columns of its points. */
    List<String> columns();

    /** The memory that one of its points takes. */
    int bytesPerPoint();

    /** Empty for plain rays. */
    default Optional<PulseSettings> pulseSettings() {
        return Optional.empty();
    }

    /** True if its points may depend on random draws. */
    boolean isRandom();

    /** Names its settings. */
    void describe(Settings settings);

    PointBlock measure(Station station, RayBlock rays);

    /** Sorts all the blocks that it measured at one station into the rows of the grid. */
    List<PointBlock> byRows(Station station, List<PointBlock> blocks);
}
