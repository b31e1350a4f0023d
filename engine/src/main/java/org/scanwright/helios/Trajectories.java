package org.scanwright.helios;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.io.TrajectoryFile;
import org.scanwright.survey.Attitude;
import org.scanwright.survey.Track;

/** The tracks of an interpolated platform. What a leg says of its file holds for the legs that follow. */
final class Trajectories {
    /** In the order of {@link Track#COLUMNS}. */
    private static final List<String> INDICES =
            List.of("tIndex", "xIndex", "yIndex", "zIndex", "rollIndex", "pitchIndex", "yawIndex");

    static final String ATTRIBUTES = String.join(" ", INDICES)
            + " trajectory trajectory_seperator trajectory_separator toRadians syncGPSTime tStart tEnd teleportToStart slopeFilterThreshold interpolationDomain";

    private final Assets assets;
    private final Attitude attitude;
    private final Map<List<Object>, Track> read = new HashMap<>();
    private @Nullable Element carried;

    Trajectories(Element survey, Assets assets) {
        this.assets = assets;
        String rule = survey.checking(() -> Checks.oneOf(
                "rotationSpec", survey.text("rotationSpec", "ARINC 705"), List.of("ARINC 705", "CANONICAL")));
        attitude = rule.equals("CANONICAL") ? Attitude.HELIOS_CANONICAL : Attitude.HELIOS_ARINC;
    }

    Track track(Element own) {
        Element moves = carried == null ? own : own.over(carried);
        carried = moves;
        moves.checking(() -> Checks.oneOf(
                "interpolationDomain",
                moves.text("interpolationDomain", "position_and_attitude"),
                List.of("position_and_attitude")));
        Map<String, Integer> columns = new HashMap<>();
        for (String index : INDICES) {
            if (moves.has(index)) {
                columns.put(Track.COLUMNS.get(INDICES.indexOf(index)), (int)
                        Checks.between(index, moves.whole(index, 0), 0, Integer.MAX_VALUE));
            }
        }
        String separator = moves.text("trajectory_seperator", moves.text("trajectory_separator", ""));
        TrajectoryFile.Layout layout =
                new TrajectoryFile.Layout(columns, !moves.flag("toRadians", true), separator, attitude);
        Path file = assets.require(moves.text("trajectory"), moves);
        return read.computeIfAbsent(List.of(file, layout), unused -> TrajectoryFile.read(file, layout))
                .between(own.number("tStart", Double.NEGATIVE_INFINITY), own.number("tEnd", Double.POSITIVE_INFINITY));
    }

    boolean keepsTime() {
        return carried != null && carried.flag("syncGPSTime", false);
    }
}
