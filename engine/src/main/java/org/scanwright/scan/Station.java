package org.scanwright.scan;

import java.util.List;
import org.scanwright.geometry.Pose;
import org.scanwright.physics.Draws;
import org.scanwright.scene.Color;
import org.scanwright.scene.Snapshot;

/**
 * One station of one scan: all that is needed to replay any of its rays.
 *
 * @param columns those of its points
 */
public record Station(
        Snapshot scene, ScanPlan plan, List<String> columns, long seed, long scanNumber, int number, Pose pose) {
    public Draws newDraws() {
        return new Draws(seed, scanNumber);
    }

    /** Counts a ray of this station's grid through the whole scan. */
    public long rayInScan(int ray) {
        return (long) number * plan.grid().rays() + ray;
    }

    /** The stations' hues are spread evenly round the colour circle, from red on. */
    public Color color() {
        double sixths = 6.0 * number / plan.stationCount();
        return Color.ofShares(Math.abs(sixths - 3) - 1, 2 - Math.abs(sixths - 2), 2 - Math.abs(sixths - 4));
    }
}
