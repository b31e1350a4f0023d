package org.scanwright.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.base.Words;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.io.internal.ColumnNames;
import org.scanwright.io.internal.NumberRows;
import org.scanwright.io.internal.TableCells;
import org.scanwright.survey.Attitude;
import org.scanwright.survey.Track;

/** Reads a table of times, positions and attitudes. A header may name its columns in any order. */
public final class TrajectoryFile {
    /** For a file without a header. */
    private static final List<String> USUAL_ORDER = List.of("time", "roll", "pitch", "yaw", "x", "y", "z");

    private static final List<String> WITHOUT_ANGLES = List.of("time", "x", "y", "z");
    /** In the order of {@link Track#COLUMNS}. */
    private static final List<String> SPELLINGS = List.of(
            "t|(gps|gnss)?time(stamp)?|sec(ond)?s",
            ColumnNames.EAST,
            ColumnNames.NORTH,
            ColumnNames.UP,
            "roll",
            "pitch",
            "yaw|(true|grid)?heading|azimuth");

    private static final Pattern TIME_COLUMN = Pattern.compile("(?i)\\W*TIME_COLUMN\\W+(\\d{1,6})\\W*");
    private static final Pattern RADIANS = Pattern.compile("(?i)(roll|pitch|yaw|heading|azimuth)[\\W_]+rad");
    private static final int YAW = 6;
    private static final double MOST_TILT = 3600;

    /**
     * What is known of a file beforehand.
     *
     * @param columns the places of any of {@link Track#COLUMNS}, from 0; they overrule a header
     * @param radians false for degrees, unless the header says otherwise
     */
    public record Layout(Map<String, Integer> columns, boolean radians, String separator, Attitude attitude) {}

    private final Layout layout;
    private final DoubleStream.Builder values = DoubleStream.builder();
    private Map<String, Integer> places = Map.of();
    private int timeColumn = -1;
    private @Nullable FileFault unreadHeader;
    private boolean radians;
    private int rows;
    private int width;
    private double lastTime = Double.NEGATIVE_INFINITY;

    private TrajectoryFile(Layout layout) {
        this.layout = layout;
        radians = layout.radians;
    }

    /** Without a column for the yaw, the platform faces the way it moves. */
    public static Track read(Path file, Layout layout, Consumer<String> warnings) {
        TrajectoryFile reader = new TrajectoryFile(layout);
        NumberRows.read(file, layout.separator, reader::readText, reader::readRow);
        double[] values = reader.values.build().toArray();
        if (reader.rows < 2 || reader.lastTime == values[0]) {
            throw new FileFault(
                    file,
                    "a trajectory needs rows at two times or more, and this file has " + Words.count(reader.rows, "row")
                            + (reader.rows < 2 ? "" : " of one time. " + reader.assumedOrder()));
        }
        List<String> missing = USUAL_ORDER.stream()
                .filter(column -> !reader.places.containsKey(column))
                .toList();
        if (!missing.isEmpty() && reader.width > reader.places.size() && layout.columns.isEmpty()) {
            warnings.accept(file + ": its header names no " + String.join(" or ", missing) + ", and "
                    + Words.count(reader.width - reader.places.size(), "other column")
                    + " went unused. Without them, the platform is level and faces its way");
        }
        return new Track(reader.places.containsKey("yaw") ? values : facingForward(values), layout.attitude);
    }

    private void readText(NumberRows table, String line) {
        Matcher time = TIME_COLUMN.matcher(line);
        Map<String, Integer> named = names(line);
        if (rows > 0) {
            if (!TableCells.isComment(line) && named.size() < WITHOUT_ANGLES.size()) {
                throw table.notARow(line);
            }
        } else if (time.matches()) {
            timeColumn = Integer.parseInt(time.group(1));
        } else if (named.keySet().containsAll(Columns.POSITION) && !isProse(line, named)) {
            places = named;
            radians |= RADIANS.matcher(line).find();
        } else if (line.matches("(?i)\\W*HEADER\\W.*") || (!TableCells.isComment(line) && named.size() > 1)) {
            unreadHeader = table.fault("this header does not name "
                    + Columns.POSITION.stream()
                            .filter(axis -> !named.containsKey(axis))
                            .collect(Collectors.joining(" or "))
                    + (line.matches("(?i).*\\blat.*") ? ". Positions must be metres, not latitude and longitude" : ""));
        } else if (line.matches("\"?[-+]?\\d.*[\\s,;]\"?[-+]?\\d[^\\p{L}]*")) {
            throw table.notARow(line);
        }
    }

    /** A comment may speak of x, y and z without being a header. */
    private static boolean isProse(String line, Map<String, Integer> named) {
        return TableCells.isComment(line) && !line.matches("(?i)\\W*HEADER\\W.*") && !named.containsValue(0);
    }

    private Map<String, Integer> names(String line) {
        String bare = line.toLowerCase(Locale.ROOT)
                .replaceFirst("^\\s*\"([#/%][^\"]*)\"", "$1")
                .replaceFirst("^[#/%\\s]*(header\\s*:)?", "")
                .replaceAll("\\s*[(\\[][^()\\[\\]]*[)\\]]", "");
        List<String> cells = TableCells.names(bare, layout.separator.strip());
        Map<String, Integer> named = new HashMap<>();
        for (int place = 0; place < cells.size(); place++) {
            String name =
                    cells.get(place).replaceFirst("[_ ](m|s|deg|rad)\\W*$", "").replaceAll("[^a-z0-9]", "");
            for (int column = 0; column < SPELLINGS.size(); column++) {
                if (name.matches(SPELLINGS.get(column))) {
                    named.putIfAbsent(Track.COLUMNS.get(column), place);
                }
            }
        }
        return named;
    }

    private void settleColumns(NumberRows first) {
        width = first.size();
        Map<String, Integer> settled = new HashMap<>(places);
        if (places.isEmpty() && !layout.columns.keySet().containsAll(WITHOUT_ANGLES)) {
            if (unreadHeader != null) {
                throw unreadHeader;
            }
            List<String> order = new ArrayList<>(width == WITHOUT_ANGLES.size() ? WITHOUT_ANGLES : USUAL_ORDER);
            order.add(Math.max(0, Math.min(timeColumn, order.size() - 1)), order.remove(0));
            order.forEach(column -> settled.put(column, order.indexOf(column)));
        }
        if (timeColumn >= 0) {
            settled.putIfAbsent("time", timeColumn);
        }
        settled.putAll(layout.columns);
        if (!settled.containsKey("time")) {
            throw first.fault("the header above names no column for the time, such as t or time");
        }
        places = settled;
    }

    private String assumedOrder() {
        return "Its columns were read as "
                + places.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .collect(Collectors.joining(", "))
                + ". A header can name another order";
    }

    private void readRow(NumberRows row) {
        if (rows++ == 0) {
            settleColumns(row);
        }
        if (row.size() < width) {
            throw row.fault("this row has " + Words.count(row.size(), "value") + ", and the first has " + width);
        }
        for (String column : Track.COLUMNS) {
            Integer place = places.get(column);
            double value = place == null ? 0 : row.finite(place, column);
            if (column.equals("time")) {
                if (value < lastTime) {
                    throw row.fault(Track.backwards(lastTime, value));
                }
                lastTime = value;
            }
            if ((column.equals("roll") || column.equals("pitch")) && Math.abs(value) > MOST_TILT) {
                throw row.fault("a " + column + " of " + Words.number(value) + " cannot be meant. " + assumedOrder());
            }
            values.add(radians || WITHOUT_ANGLES.contains(column) ? value : Math.toRadians(value));
        }
    }

    /** Gives each stretch two rows of its own, with its heading. Where it stands still, the platform keeps the one before. */
    private static double[] facingForward(double[] rows) {
        int width = Track.COLUMNS.size();
        double[] stretches = new double[2 * (rows.length - width)];
        double heading = Double.NaN;
        for (int at = 0; at + width < rows.length; at += width) {
            double east = rows[at + width + 1] - rows[at + 1];
            double north = rows[at + width + 2] - rows[at + 2];
            heading = east == 0 && north == 0 ? heading : (StrictMath.atan2(east, north) + 2 * Math.PI) % (2 * Math.PI);
            System.arraycopy(rows, at, stretches, 2 * at, 2 * width);
            stretches[2 * at + YAW] = heading;
            stretches[2 * at + width + YAW] = heading;
        }
        // Before its first move, it faces that way already.
        heading = 0;
        for (int at = stretches.length - width + YAW; at >= 0; at -= width) {
            heading = Double.isNaN(stretches[at]) ? heading : stretches[at];
            stretches[at] = heading;
        }
        return stretches;
    }
}
