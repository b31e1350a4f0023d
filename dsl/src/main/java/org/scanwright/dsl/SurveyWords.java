package org.scanwright.dsl;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Trajectory;
import org.scanwright.geometry.Waypoints;
import org.scanwright.helios.SurveyFile;
import org.scanwright.io.TrajectoryFile;
import org.scanwright.scene.SceneObject;
import org.scanwright.survey.Attitude;
import org.scanwright.survey.Survey;
import org.scanwright.survey.SurveyOutput;
import org.scanwright.survey.SurveyReport;
import org.scanwright.survey.Track;

/** The words that load and run surveys. */
public final class SurveyWords {
    static final List<String> LOAD_OPTIONS = Options.names("assets seed file");
    private static final List<String> RUN_OPTIONS = Options.names("output format waveforms crs scale");

    private SurveyWords() {}

    static Survey load(Workbench workbench, Object[] arguments) {
        Call call = new Call("loadSurvey", LOAD_OPTIONS, arguments);
        if (call.things.size() != (call.options.has("file") ? 0 : 1)) {
            throw new IllegalArgumentException(
                    "loadSurvey needs one file. Write: loadSurvey 'survey.xml', assets: 'folder'");
        }
        Path file =
                Arguments.path("file", call.options.has("file") ? call.options.get("file", "") : call.things.get(0));
        Object given = call.options.get("assets", List.of());
        List<?> listed = Arguments.itemsOrNull(given);
        List<Path> assets = (listed != null ? listed : Collections.singletonList(given))
                .stream()
                        .map(folder -> workbench.findFile(Arguments.path("assets", folder)))
                        .toList();
        Path found = assets.stream()
                .map(folder -> folder.resolve(file))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseGet(() -> workbench.findFile(file));
        Long seed = call.options.has("seed") ? Arguments.wholeLong("seed", call.options.get("seed", 0)) : null;
        return SurveyFile.read(found, assets, workbench.getSimulation(), seed);
    }

    /** Writes it to a folder. */
    public static SurveyReport run(Survey survey, Map<?, ?> given) {
        Options options = new Options("run", RUN_OPTIONS, false, new Object[] {given});
        String format = options.choice("format", "laz", "las", "xyz");
        if (format.equals("xyz")) {
            options.refuse("with the format 'xyz'", "crs", "scale");
        }
        Map<Object, @Nullable Object> forLas = new HashMap<>(given);
        forLas.keySet().retainAll(List.of("crs", "scale"));
        return survey.run(new SurveyOutput(
                Arguments.output("output", options.required("output", "'folder'")),
                format,
                Arguments.flag("waveforms", options.get("waveforms", false)),
                Saving.options("run", forLas)));
    }

    /** From a leg's options: a trajectory or the file of one, between a start and an end. */
    static Track track(Workbench workbench, Options options) {
        Object given = options.get("trajectory", "");
        if (given instanceof Trajectory trajectory) {
            options.refuse("unless its trajectory is a file", "columns");
            Waypoints bounded = trajectory instanceof Waypoints path ? path : null;
            double start = options.number("start", bounded == null ? 0 : bounded.getStart());
            double end = bounded != null
                    ? options.number("end", bounded.getEnd())
                    : options.has("duration") && !options.has("end")
                            ? start + options.number("duration", 0)
                            : Arguments.number("end", options.required("end", "10"));
            return Track.sampled(trajectory, start, end);
        }
        Map<String, Integer> columns = new HashMap<>();
        options.ifGiven("columns", value -> {
            List<?> names = value instanceof CharSequence text
                    ? List.of(text.toString().strip().split("[\\s,]+"))
                    : Arguments.items("columns", value);
            for (int place = 0; place < names.size(); place++) {
                String name = String.valueOf(names.get(place));
                if (!name.equals("-")) {
                    columns.put(
                            Checks.oneOf(
                                    "each of columns, if not '-',", name.equals("t") ? "time" : name, Track.COLUMNS),
                            place);
                }
            }
        });
        Track whole = TrajectoryFile.read(
                workbench.findFile(Arguments.path("trajectory", given)),
                new TrajectoryFile.Layout(columns, false, "", Attitude.NAVIGATION),
                workbench.getSimulation().getFeedback()::warn);
        return whole.between(
                options.has("start") ? options.number("start", 0) : Double.NEGATIVE_INFINITY,
                options.has("end") ? options.number("end", 0) : Double.POSITIVE_INFINITY);
    }

    /** From bounds, an object, or two opposite corners. */
    static Bounds area(@Nullable Object value) {
        if (value instanceof Bounds bounds) {
            if (bounds.isEmpty()) {
                throw new IllegalArgumentException("flightLines needs an area, or a scene to fly over");
            }
            return bounds;
        }
        if (value instanceof SceneObject object) {
            return object.getBounds();
        }
        String expected = "two corners, such as [[0, 0], [200, 100]]";
        List<?> corners = Arguments.itemsOrNull(value);
        if (corners == null || corners.size() != 2) {
            throw new IllegalArgumentException("area must be " + expected + ", got " + Display.quoted(value));
        }
        List<Vector3d> points = corners.stream()
                .map(corner -> Arguments.numbers(
                        "each corner of area",
                        corner,
                        Arguments.itemsOrNull(corner) != null
                                        && Arguments.items("area", corner).size() == 3
                                ? 3
                                : 2,
                        "[x, y]"))
                .map(xy -> new Vector3d(xy[0], xy[1], 0))
                .toList();
        return Bounds.between(points.get(0), points.get(1));
    }
}
