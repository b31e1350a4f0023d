package org.scanwright.helios;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.io.TrajectoryFile;
import org.scanwright.survey.Attitude;
import org.scanwright.survey.Track;

/** The tracks of an interpolated platform. What a leg says of a file holds for all legs on that file. */
final class Trajectories {
    /** In the order of {@link Track#COLUMNS}. */
    private static final List<String> INDICES =
            List.of("tIndex", "xIndex", "yIndex", "zIndex", "rollIndex", "pitchIndex", "yawIndex");

    private static final List<String> DOMAINS = List.of("position_and_attitude", "position");

    static final String ATTRIBUTES = String.join(" ", INDICES)
            + " trajectory trajectory_seperator trajectory_separator toRadians syncGPSTime tStart tEnd teleportToStart slopeFilterThreshold interpolationDomain";

    private final Assets assets;
    private final Element survey;
    private final List<Element> legs;
    private final String usualDomain;
    private final Map<List<Object>, Track> read = new HashMap<>();
    private final Map<String, Element> saidOf = new HashMap<>();
    private final boolean radians;
    private final boolean keepsTime;
    private @Nullable String lastName;

    /** Two flags and the domain hold for the whole survey if any leg's platformSettings have them. */
    Trajectories(Element survey, List<Element> legs, Assets assets) {
        this.assets = assets;
        radians = legs.stream().anyMatch(leg -> !leg.flag("toRadians", true));
        keepsTime = legs.stream().anyMatch(leg -> leg.flag("syncGPSTime", false));
        this.survey = survey;
        this.legs = legs;
        List<String> domains = legs.stream()
                .map(leg -> leg.text("interpolationDomain", ""))
                .filter(domain -> !domain.isEmpty())
                .distinct()
                .toList();
        usualDomain = domains.size() == 1 ? domains.get(0) : DOMAINS.get(0);
    }

    private Attitude attitude(Element moves) {
        String rule = survey.checking(() -> Checks.oneOf(
                "rotationSpec", survey.text("rotationSpec", "ARINC 705"), List.of("ARINC 705", "CANONICAL")));
        String given = moves.text("interpolationDomain", "");
        String domain = moves.checking(
                () -> Checks.oneOf("interpolationDomain", given.isEmpty() ? usualDomain : given, DOMAINS));
        return domain.equals("position")
                ? Attitude.IGNORED
                : rule.equals("CANONICAL") ? Attitude.HELIOS_CANONICAL : Attitude.HELIOS_ARINC;
    }

    /** Its own word counts most, and then that of the first leg on its file. */
    private Element saidOfFile(Element own, String name) {
        return own.over(saidOf.computeIfAbsent(
                name,
                unused -> own.with(legs.stream()
                        .filter(leg -> leg.text("trajectory", "").strip().equals(name))
                        .flatMap(leg -> Arrays.stream(ATTRIBUTES.split(" "))
                                .filter(leg::has)
                                .map(attribute -> Map.entry(attribute, leg.text(attribute, ""))))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, later) -> first)))));
    }

    Track track(Element own) {
        String name = lastName == null || own.has("trajectory") ? own.text("trajectory") : lastName;
        lastName = name;
        Path path = assets.require(name, own);
        Element moves = saidOfFile(own, name);
        Map<String, Integer> columns = new HashMap<>();
        for (String index : INDICES) {
            int column = moves.whole(index, Integer.MIN_VALUE);
            if (column != Integer.MIN_VALUE) {
                columns.put(Track.COLUMNS.get(INDICES.indexOf(index)), (int)
                        Checks.between(index, column, 0, Integer.MAX_VALUE));
            }
        }
        String separator = moves.text("trajectory_seperator", moves.text("trajectory_separator", ""));
        TrajectoryFile.Layout layout = new TrajectoryFile.Layout(columns, radians, separator, attitude(moves));
        Track whole = read.computeIfAbsent(
                List.of(path, layout), unused -> TrajectoryFile.read(path, layout, assets.warnings));
        Track part = whole.between(
                own.number("tStart", Double.NEGATIVE_INFINITY), own.number("tEnd", Double.POSITIVE_INFINITY));
        if (own.number("tStart", whole.start()) < whole.start() || own.number("tEnd", whole.end()) > whole.end()) {
            own.warn("has times beyond its trajectory, so the leg runs from " + Wording.coordinate(part.start())
                    + " s to " + Wording.coordinate(part.end()) + " s");
        }
        return part;
    }

    boolean keepsTime() {
        return keepsTime;
    }
}
