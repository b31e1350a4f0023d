package org.scanwright.io.internal.model.terrain;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextLines;

/** The settings at the top of an ASCII grid, in ESRI's or in GRASS's words, in any order and case. */
final class GridHeader {
    private static final Pattern ESRI_MARK = Pattern.compile("(?im)(^|\\d[ \\t])[ \\t\"]*ncols\\W+\\d");
    private static final Pattern GRASS_MARK = Pattern.compile("(?im)^[ \\t]*(north|cols)[ \\t]*:");
    private static final String ESRI_KEY =
            "n(?:cols|rows)|[xy]ll(?:corner|center|centre)|cellsize|d[xy]|nodata(?:_value)?";
    private static final String GRASS_KEY = "(?:north|south|east|west|rows|cols|null|multiplier)(?=\\s*:)";
    private static final Pattern PASSED_OVER =
            Pattern.compile("(?i)(#|byteorder|(type|proj|zone|[ens]-[sw] resol)\\s*:|[\\s,;]+$).*");
    /** GRASS writes degrees as 45:30:15N. */
    private static final Pattern ANGLE = Pattern.compile("(?i)(\\d+(?:\\.\\d+)?(?::\\d+(?:\\.\\d+)?){0,2})([NSEW])");

    private static final double USUAL_NO_DATA = -9999;

    final int columns;
    final int rows;
    final double stepX;
    final double stepY;
    /** The centre of the lower left cell. */
    final double west;

    final double south;
    /** NaN if cells without data hold a word. */
    final double noData;

    final double multiplier;

    private final TextLines lines;
    private final Map<String, Double> settings = new HashMap<>();
    private String noDataWord = "";
    private boolean degrees;

    /** Skips titles, and stops on the first line of cells. */
    GridHeader(FileHead head, TextLines lines, RasterSidecars raster) {
        this.lines = lines;
        boolean grass = !ESRI_MARK.matcher(head.text()).find();
        readSettings(grass ? GRASS_KEY : ESRI_KEY);
        columns = (int) setting(grass ? "cols" : "ncols");
        rows = (int) setting(grass ? "rows" : "nrows");
        stepX = grass ? (setting("east") - setting("west")) / columns : step("dx", raster);
        stepY = grass ? (setting("north") - setting("south")) / rows : step("dy", raster);
        if (stepX <= 0 || stepY <= 0 || columns == 0 || rows == 0) {
            throw lines.fault("in the header above, "
                    + (grass ? "cols, rows, east - west and north - south" : "ncols, nrows and cellsize")
                    + " must be greater than 0");
        }
        west = grass ? setting("west") + stepX / 2 : firstCentre("x", stepX);
        south = grass ? setting("south") + stepY / 2 : firstCentre("y", stepY);
        noData = settings.getOrDefault("nodata", grass ? Double.NaN : USUAL_NO_DATA);
        multiplier = settings.containsKey("multiplier") ? setting("multiplier") : 1;
    }

    static boolean recognises(FileHead head) {
        String text = head.text();
        return ESRI_MARK.matcher(text).find()
                || GRASS_MARK.matcher(text).results().count() >= 2;
    }

    boolean isInDegrees() {
        return degrees;
    }

    /** Whether a word that is no number stands for a cell without data. */
    boolean marksHole(String word) {
        return word.equals("*")
                || word.equalsIgnoreCase("null")
                || (!word.isEmpty() && word.equalsIgnoreCase(noDataWord));
    }

    private void readSettings(String key) {
        // A value ends with its line, or where another setting begins.
        Pattern pattern = Pattern.compile(
                "(?i)\"?(" + key + ")(?:[\\s,;=:\"]++|$)(.*?)(?:[\\s,;\"]*+$|\\s++(?=(?:" + key + ")[\\s:]))");
        while (lines.nextLine()) {
            String line = lines.rest().replace('\u00a0', ' ');
            Matcher setting = pattern.matcher(line);
            String first = line.replace("\"", "").split("[\\s,;]", 2)[0];
            boolean begun = !settings.isEmpty();
            if (begun && (Decimals.isNumber(first) || (marksHole(first) && !line.contains(":")))) {
                return;
            }
            int end = 0;
            while (setting.region(end, line.length()).lookingAt()) {
                note(setting.group(1), setting.group(2));
                end = setting.end();
            }
            if (begun && end == 0 && !PASSED_OVER.matcher(line).matches()) {
                throw lines.fault("expected a setting of the header or a row of heights, got " + TextLines.quote(line));
            }
        }
        throw lines.fault("the file ends before its first row of heights. It may have been cut short");
    }

    private void note(String name, String word) {
        String key =
                name.toLowerCase(Locale.ROOT).replace("centre", "center").replaceFirst("null|nodata_value", "nodata");
        if (key.equals("nodata") && word.isEmpty()) {
            return;
        }
        double value = valueOf(key, word);
        Double before = settings.put(key, value);
        if (before != null && Double.compare(before, value) != 0) {
            throw lines.fault("the header gives " + key + " twice, with different values");
        }
    }

    private double valueOf(String key, String word) {
        if (key.equals("nodata") && !Decimals.isNumber(word) && word.matches("[^\\s\\d]+")) {
            noDataWord = word;
            return Double.NaN;
        }
        Matcher angle = ANGLE.matcher(word);
        if (key.matches("north|south|east|west") && angle.matches()) {
            degrees = true;
            String[] parts = angle.group(1).split(":", -1);
            double size = 0;
            for (int i = parts.length - 1; i >= 0; i--) {
                size = size / 60 + Double.parseDouble(parts[i]);
            }
            return angle.group(2).matches("[SWsw]") ? -size : size;
        }
        return key.matches("n?(cols|rows)") ? lines.count(word, key) : lines.number(word, key);
    }

    private double setting(String key) {
        return lines.checkedCoordinate(
                Optional.ofNullable(settings.get(key))
                        .orElseThrow(() -> lines.fault("the header above lacks '" + key + "'")),
                key);
    }

    private double step(String key, RasterSidecars raster) {
        double step = setting(settings.containsKey(key) ? key : "cellsize");
        if (step != settings.getOrDefault("cellsize", step)) {
            raster.warn("its cellsize differs from its " + key + ", which is used. GDAL would use the cellsize");
        }
        return step;
    }

    private double firstCentre(String axis, double step) {
        return settings.containsKey(axis + "llcenter")
                ? setting(axis + "llcenter")
                : setting(axis + "llcorner") + step / 2;
    }
}
