package org.scanwright.scan;

import org.scanwright.geometry.Pose;
import org.scanwright.physics.Draws;
import org.scanwright.scene.Snapshot;

/** One station of one scan: all that is needed to replay any of its rays. */
public record Station(Snapshot scene, ScanPlan plan, long seed, long scanNumber, int number, Pose pose) {
    public Draws newDraws() {
        return new Draws(seed, scanNumber);
    }

    /** Counts a ray of this station through the whole scan. */
    public long rayInScan(int ray) {
        return (long) number * plan.grid().rays() + ray;
    }
}
