package org.scanwright.dsl.internal.words;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.dsl.internal.args.Arguments;
import org.scanwright.dsl.internal.args.Options;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Point3d;

/**
 * What the viewer's control panel sends: numbers, and words from fixed lists. The script that it shows and the scan
 * that it runs are both made from these checked values, so nothing that was sent is ever run as code.
 *
 * @param fovDeg across and up
 * @param resolution columns and rows
 * @param noise the deviation of the range, in metres
 */
record PanelSettings(
        String placement,
        int count,
        double radius,
        List<Double> at,
        List<Double> fovDeg,
        List<Integer> resolution,
        double range,
        double noise,
        String format) {
    static final List<String> PLACEMENTS = List.of("ring", "wall", "ceiling");

    private static final List<String> FORMATS = List.of("laz", "las", "ply", "pcd", "csv", "xyz");
    private static final List<String> KEYS =
            Options.names("placement count radius x y z fovAcross fovUp columns rows range noise format");
    private static final int MOST_SCANNERS = 1000;

    /** The page cannot stop a scan, so it starts none that takes long. */
    private static final long MOST_RAYS = 50_000_000;

    static PanelSettings of(Map<?, ?> sent) {
        Options given = new Options("the panel", KEYS, false, new Object[] {sent});
        BiFunction<String, String, Double> number = (key, name) -> {
            if (!(given.get(key, "") instanceof Number value)) {
                throw new IllegalArgumentException(name + " must be a number");
            }
            return Checks.finite(name, value.doubleValue());
        };
        BiFunction<String, String, Integer> whole =
                (key, name) -> Checks.positive(name, Arguments.whole(name, number.apply(key, name)));
        PanelSettings settings = new PanelSettings(
                given.choice("placement", PLACEMENTS.toArray(String[]::new)),
                (int) Checks.between(
                        "the number of scanners", whole.apply("count", "the number of scanners"), 1, MOST_SCANNERS),
                Checks.length("the radius", number.apply("radius", "the radius")),
                Columns.POSITION.stream()
                        .map(axis -> number.apply(axis, "the centre's " + axis))
                        .toList(),
                List.of(
                        Checks.between(
                                "the field of view across", number.apply("fovAcross", "the field of view"), 0.001, 360),
                        Checks.between("the field of view up", number.apply("fovUp", "the field of view"), 0.001, 180)),
                List.of(whole.apply("columns", "the resolution"), whole.apply("rows", "the resolution")),
                Checks.positive("the range", number.apply("range", "the range")),
                Checks.between("the noise", number.apply("noise", "the noise"), 0, 1000),
                given.choice("format", FORMATS.toArray(String[]::new)));
        return settings;
    }

    /** The script has no such limit. */
    PanelSettings requireQuick() {
        double rays = (double) count * resolution.get(0) * resolution.get(1);
        if (rays > MOST_RAYS) {
            throw new IllegalArgumentException(
                    "the panel casts at most " + Wording.count(MOST_RAYS, "ray") + ", and these settings ask for "
                            + Wording.count(rays, "ray") + ". Lower the resolution, or run the Groovy below");
        }
        return this;
    }

    /** Settings that take in these bounds: from inside if they are a room's. */
    static Map<String, Object> suggested(String placement, Bounds subject, boolean indoors) {
        Point3d middle = subject.getCenter();
        Point3d size = subject.getSize();
        double width = Math.max(Math.hypot(size.x, size.y), size.z);
        // Two digits of the subject's size are enough, wherever on the map it lies.
        int places = 1 - (int) Math.floor(Math.log10(Math.max(width, 1e-6)));
        ToDoubleFunction<Double> round = value ->
                BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).doubleValue();
        boolean wall = placement.equals("wall");
        double radius = placement.equals("ring") ? width : wall ? width / 4 : size.z / 2 + 0.7 * width;
        Map<String, Object> settings = new LinkedHashMap<>(
                Map.of("count", 4, "fovAcross", 80, "fovUp", 70, "columns", 320, "rows", 280, "noise", 0));
        settings.put("radius", round.applyAsDouble(radius));
        settings.put("x", round.applyAsDouble(wall ? middle.x - width : middle.x));
        settings.put("y", round.applyAsDouble(middle.y));
        settings.put(
                "z",
                round.applyAsDouble(middle.z + (size.z < width / 4 && !placement.equals("ceiling") ? width / 8 : 0)));
        settings.put("range", round.applyAsDouble(2 * width));
        if (indoors) {
            settings.putAll(Map.of(
                    "x",
                    round.applyAsDouble(middle.x),
                    "z",
                    round.applyAsDouble(middle.z),
                    "fovAcross",
                    360,
                    "fovUp",
                    160,
                    "columns",
                    540,
                    "rows",
                    240,
                    "count",
                    2,
                    "radius",
                    round.applyAsDouble(0.3 * (placement.equals("ceiling") ? size.z : Math.min(size.x, size.y)))));
        }
        return settings;
    }

    /** Those of scannerArray. */
    Map<String, Object> options() {
        return Map.of(
                "placement",
                placement,
                "count",
                count,
                "radius",
                radius,
                "at",
                at,
                "fov",
                fovDeg.stream().map(Math::toRadians).toList(),
                "resolution",
                resolution,
                "range",
                range,
                "accuracy",
                noise);
    }

    String fileName() {
        return "scan." + format;
    }

    /** The same options in Groovy, and what to do with them. */
    String code() {
        return String.join(
                "\n",
                "def array = scannerArray(",
                "    placement: '" + placement + "', count: " + count + ",",
                "    radius: " + literal(radius) + ",",
                "    at: " + at.stream().map(PanelSettings::literal).toList() + ",",
                "    fov: "
                        + fovDeg.stream().map(angle -> literal(angle) + ".deg").toList() + ",",
                "    resolution: " + resolution + ",",
                "    range: " + literal(range) + ", accuracy: " + literal(noise) + ")",
                "def cloud = array.scan()",
                "cloud.save('" + fileName() + "')",
                "show cloud\n");
    }

    private static String literal(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
