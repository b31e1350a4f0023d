package org.scanwright.io.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scanwright.geometry.MeshBuilder;

/** Reads an ESRI ASCII grid as terrain: a vertex at each cell's centre, and two triangles between four valid cells. */
public final class GridReader {
    private static final Pattern START = Pattern.compile("(?im)^[\\s\"]*ncols\\W+\\d");
    private static final Pattern SETTING = Pattern.compile(
            "(?i)\"?(n(?:cols|rows)|[xy]ll(?:corner|center|centre)|cellsize|d[xy]|nodata(?:_value)?)\"?[\\s,;=:\"]+(.*?)[\\s,;\"]*");
    private static final double USUAL_NO_DATA = -9999;

    private final TextLines lines;
    private final Map<String, Double> settings = new HashMap<>();

    private GridReader(TextLines lines) {
        this.lines = lines;
    }

    public static boolean recognises(FileHead head) {
        return START.matcher(head.text()).find();
    }

    public static void read(FileHead head, FaceCollector faces) {
        try (TextLines lines = new TextLines(head)) {
            GridReader reader = new GridReader(lines);
            reader.readHeader();
            reader.readCells(head, faces.mesh);
        }
    }

    /** Skips titles, and stops on the first line of cells. */
    private void readHeader() {
        while (lines.nextLine()) {
            Matcher setting = SETTING.matcher(lines.rest());
            if (setting.matches()) {
                String key = setting.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replace("centre", "center")
                        .replace("_value", "");
                settings.put(
                        key,
                        key.startsWith("nodata") || !key.startsWith("n")
                                ? lines.number(setting.group(2), key)
                                : lines.count(setting.group(2), key));
            } else if (!settings.isEmpty() && Decimals.isNumber(lines.rest().split("[\\s,;]", 2)[0])) {
                partCells();
                return;
            } else if (!settings.isEmpty() && !lines.rest().matches("(?i)(#|byteorder|[\\s,;]+$).*")) {
                throw lines.fault(
                        "expected a setting of the header or a row of heights, got " + TextLines.quote(lines.rest()));
            }
        }
        throw lines.fault("the file ends before its first row of heights. It may have been cut short");
    }

    private double setting(String... keys) {
        double value = Arrays.stream(keys)
                .filter(settings::containsKey)
                .map(settings::get)
                .findFirst()
                .orElseThrow(() -> lines.fault("the header above lacks '" + keys[keys.length - 1] + "'"));
        return lines.checkedCoordinate(value, keys[keys.length - 1]);
    }

    private double firstCentre(String axis, double step) {
        return settings.containsKey(axis + "llcenter")
                ? setting(axis + "llcenter")
                : setting(axis + "llcorner") + step / 2;
    }

    private void readCells(FileHead head, MeshBuilder mesh) {
        int columns = (int) setting("ncols");
        int rows = (int) setting("nrows");
        double stepX = setting("dx", "cellsize");
        double stepY = setting("dy", "cellsize");
        if (stepX <= 0 || stepY <= 0 || columns == 0 || rows == 0) {
            throw lines.fault("in the header above, ncols, nrows and cellsize must be greater than 0");
        }
        head.requireRoom("line " + lines.lineNumber(), (double) columns * rows, "cell", 2, 0);
        double west = firstCentre("x", stepX);
        double south = firstCentre("y", stepY);
        GridSurface surface = new GridSurface(mesh, columns);
        for (int row = 0; row < rows; row++) {
            double y = lines.checkedCoordinate(south + (rows - 1 - row) * stepY, "y");
            for (int column = 0; column < columns; column++) {
                surface.add(lines.checkedCoordinate(west + column * stepX, "x"), y, nextHeight(row, rows));
            }
        }
        if (findWord() && Decimals.isNumber(lines.word())) {
            throw lines.fault("there are more heights than the header's " + columns + " x " + rows);
        }
        surface.requireSurface(head.file);
    }

    /** NaN for a cell without data. */
    private double nextHeight(int row, int rows) {
        if (!findWord()) {
            throw lines.fault("the file ends in row " + (row + 1) + " of " + rows + ". It may have been cut short");
        }
        double height = lines.number("each height");
        return GridSurface.isNoData(height, settings.getOrDefault("nodata", USUAL_NO_DATA))
                ? Double.NaN
                : lines.checkedCoordinate(height, "each height");
    }

    private boolean findWord() {
        while (!lines.hasWord()) {
            if (!lines.nextLine()) {
                return false;
            }
            partCells();
        }
        return true;
    }

    /** A comma parts cells, unless it stands between digits on a line that has other separators and no points. */
    private void partCells() {
        String row = lines.rest();
        boolean decimalCommas = row.indexOf(';') >= 0
                || (row.indexOf('.') < 0 && !row.contains(", ") && (row.indexOf(' ') >= 0 || row.indexOf('\t') >= 0));
        lines.blankOut(decimalCommas ? ';' : ',');
    }
}
