package org.scanwright.scan.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.geometry.Pose;
import org.scanwright.physics.Draw;
import org.scanwright.physics.internal.Draws;
import org.scanwright.scene.Color;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Beam;
import org.scanwright.trace.Spin;

/**
 * One station of one scan: all that is needed to replay any of its rays.
 *
 * @param columns those of its points
 * @param witness hears of the draws, in a replay
 */
public record Station(
        Snapshot scene,
        ScanPlan plan,
        List<String> columns,
        long seed,
        long scanNumber,
        int number,
        Pose pose,
        @Nullable Consumer<Draw> witness) {
    public Draws newDraws() {
        return new Draws(seed, scanNumber, witness);
    }

    Station watchedBy(@Nullable Consumer<Draw> other) {
        return new Station(scene, plan, columns, seed, scanNumber, number, pose, other);
    }

    /** The true angles of one of its rays, by name, in the instrument's own frame. */
    Map<String, Double> angles(int ray) {
        int column = ray / plan.grid().rows();
        int row = ray % plan.grid().rows();
        Map<String, Double> angles = new LinkedHashMap<>();
        Spin spin = plan.spin();
        if (spin == null) {
            angles.put("theta", plan.grid().thetaRad(column));
            angles.put("phi", plan.grid().phiRad(row));
        } else {
            Beam beam = spin.firing().beam(row);
            angles.put(Columns.AZIMUTH, EchoBlock.clockwise(spin.firing().azimuthRad(column) + beam.shiftRad()));
            angles.put("elevation", beam.elevationRad());
        }
        return angles;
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
