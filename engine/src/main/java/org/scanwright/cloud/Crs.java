package org.scanwright.cloud;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.Internal;
import org.scanwright.base.Words;

/**
 * A coordinate system, in either or both of the forms that LAS files hold. It only describes coordinates: nothing is
 * ever reprojected.
 *
 * @param wkt its well-known text, or empty
 * @param geoKeys the numbers of a GeoTIFF key directory, or empty
 * @param geoDoubles the numbers that those keys refer to
 * @param geoText the text that those keys refer to
 */
public record Crs(String wkt, List<Integer> geoKeys, List<Double> geoDoubles, String geoText) {
    private static final Pattern EPSG = Pattern.compile("(?i)(?:EPSG:+)?\\s*(\\d{4,5})");
    private static final Pattern WKT = Pattern.compile("(?s)[A-Za-z_]+\\s*[\\[(]\\s*\"([^\"]*)\".*[\\])]");
    private static final int MODEL_TYPE_KEY = 1024;
    private static final int GEOGRAPHIC_KEY = 2048;
    private static final int PROJECTED_KEY = 3072;
    private static final int LEVEL_UNIT_KEY = 3076;
    private static final int VERTICAL_UNIT_KEY = 4099;

    /** The international foot and the US survey foot differ by two parts in a million. */
    private static final Map<Integer, String> UNIT_OF_CODE = Map.of(9001, "m", 9002, "ft", 9003, "ft");

    private static final Pattern VERTICAL_PART = Pattern.compile("VERT_?(CS|CRS)");
    private static final Pattern UNIT =
            Pattern.compile("\\b(?:LENGTH)?UNIT\\s*[\\[(]\\s*\"([^\"]*)\"\\s*,\\s*(\\d+\\.?\\d*)");
    private static final int USER_DEFINED = 32767;

    public Crs {
        geoKeys = List.copyOf(geoKeys);
        geoDoubles = List.copyOf(geoDoubles);
    }

    /** From well-known text, or from a code such as "EPSG:25832". */
    public static Crs parse(String text) {
        String stripped = text.strip();
        Matcher epsg = EPSG.matcher(stripped);
        if (epsg.matches() && Integer.parseInt(epsg.group(1)) < USER_DEFINED) {
            int code = Integer.parseInt(epsg.group(1));
            boolean geographic = EpsgCodes.isGeographic(code);
            int type = geographic ? 2 : 1;
            int key = geographic ? GEOGRAPHIC_KEY : PROJECTED_KEY;
            return new Crs("", List.of(1, 1, 0, 2, MODEL_TYPE_KEY, 0, 1, type, key, 0, 1, code), List.of(), "");
        }
        if (!WKT.matcher(stripped).matches()) {
            throw new IllegalArgumentException("crs must be a code such as 'EPSG:25832', well-known text or a .prj "
                    + "file, got '" + StringUtils.abbreviate(stripped, 40) + "'");
        }
        return new Crs(stripped, List.of(), List.of(), "");
    }

    /** Only a warning, since one system may go by several names. */
    @Internal
    public static void warnIfDifferent(@Nullable Crs kept, @Nullable Crs other) {
        if (kept != null && other != null && !kept.toString().equals(other.toString())) {
            Words.warn("one cloud is in " + kept + " and the other in " + other
                    + ". Nothing is reprojected, and together they count as " + kept);
        }
    }

    /** The unit of x and y, such as "m", "ft" or "deg". Where only a code is known, metres are assumed. */
    public String levelUnit() {
        String level = VERTICAL_PART.split(wkt, 2)[0];
        if (level.matches("(?is)(?!.*PROJ(CS|CRS)).*GEOG(CS|CRS).*")
                || (wkt.isEmpty() && code(MODEL_TYPE_KEY).orElse(0) == 2)) {
            return "deg";
        }
        return lastUnit(level)
                .or(() -> code(LEVEL_UNIT_KEY).map(UNIT_OF_CODE::get))
                .orElse("m");
    }

    /** The unit of z: that of x and y, unless it has its own. */
    public String verticalUnit() {
        String[] parts = VERTICAL_PART.split(wkt, 2);
        return lastUnit(parts.length > 1 ? parts[1] : "")
                .or(() -> code(VERTICAL_UNIT_KEY).map(UNIT_OF_CODE::get))
                .orElse(levelUnit().equals("deg") ? "m" : levelUnit());
    }

    private static Optional<String> lastUnit(String text) {
        return UNIT.matcher(text).results().reduce((earlier, later) -> later).map(unit -> {
            double metres = Double.parseDouble(unit.group(2));
            return metres == 1 ? "m" : Math.abs(metres - 0.3048) < 1e-5 ? "ft" : unit.group(1);
        });
    }

    private Optional<Integer> code(int key) {
        // After a header of four numbers, each key has four: its id, where its value is, a count and the value.
        return IntStream.iterate(4, at -> at + 3 < geoKeys.size(), at -> at + 4)
                .filter(at -> geoKeys.get(at) == key && geoKeys.get(at + 1) == 0)
                .mapToObj(at -> geoKeys.get(at + 3))
                .findFirst();
    }

    /** Its name, or else its code. */
    @Override
    public String toString() {
        Matcher named = WKT.matcher(wkt.strip());
        if (named.matches()) {
            return named.group(1);
        }
        return code(PROJECTED_KEY)
                .or(() -> code(GEOGRAPHIC_KEY))
                .filter(code -> code < USER_DEFINED)
                .map(code -> "EPSG:" + code)
                .orElse("a coordinate system without a name");
    }
}
