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

/** The tracks of an interpolated platform. What a leg says of a file holds for the later legs on that file. */
final class Trajectories {
    /** In the order of {@link Track#COLUMNS}. */
    private static final List<String> INDICES =
            List.of("tIndex", "xIndex", "yIndex", "zIndex", "rollIndex", "pitchIndex", "yawIndex");

    private static final List<String> DOMAINS = List.of("position_and_attitude", "position");

    static final String ATTRIBUTES = String.join(" ", INDICES)
            + " trajectory trajectory_seperator trajectory_separator toRadians syncGPSTime tStart tEnd teleportToStart slopeFilterThreshold interpolationDomain";

    private final Assets assets;
    private final Attitude attitude;
    private final Map<List<Object>, Track> read = new HashMap<>();
    private final Map<Path, Element> saidOf = new HashMap<>();
    private final boolean radians;
    private final boolean keepsTime;
    private @Nullable Path file;

    /** Two flags hold for the whole survey if any leg's platformSettings have them. */
    Trajectories(Element survey, List<Element> legs, Assets assets) {
        this.assets = assets;
        radians = legs.stream().anyMatch(leg -> !leg.flag("toRadians", true));
        keepsTime = legs.stream().anyMatch(leg -> leg.flag("syncGPSTime", false));
        String rule = survey.checking(() -> Checks.oneOf(
                "rotationSpec", survey.text("rotationSpec", "ARINC 705"), List.of("ARINC 705", "CANONICAL")));
        attitude = rule.equals("CANONICAL") ? Attitude.HELIOS_CANONICAL : Attitude.HELIOS_ARINC;
    }

    Track track(Element own) {
        Path path = file == null || own.has("trajectory") ? assets.require(own.text("trajectory"), own) : file;
        file = path;
        Element moves = saidOf.merge(path, own, (before, now) -> now.over(before));
        String domain = moves.checking(
                () -> Checks.oneOf("interpolationDomain", moves.text("interpolationDomain", DOMAINS.get(0)), DOMAINS));
        Map<String, Integer> columns = new HashMap<>();
        for (String index : INDICES) {
            if (moves.has(index)) {
                columns.put(Track.COLUMNS.get(INDICES.indexOf(index)), (int)
                        Checks.between(index, moves.whole(index, 0), 0, Integer.MAX_VALUE));
            }
        }
        String separator = moves.text("trajectory_seperator", moves.text("trajectory_separator", ""));
        TrajectoryFile.Layout layout = new TrajectoryFile.Layout(
                columns, radians, separator, domain.equals("position") ? Attitude.IGNORED : attitude);

        return read.computeIfAbsent(List.of(path, layout), unused -> TrajectoryFile.read(path, layout, assets.warnings))
                .between(own.number("tStart", Double.NEGATIVE_INFINITY), own.number("tEnd", Double.POSITIVE_INFINITY));
    }

    boolean keepsTime() {
        return keepsTime;
    }
}
