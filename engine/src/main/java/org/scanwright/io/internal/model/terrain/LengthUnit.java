package org.scanwright.io.internal.model.terrain;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import org.scanwright.io.internal.text.Decimals;

/** A unit of length, as rasters name it: in words, by its EPSG code, or by that of a coordinate system. */
record LengthUnit(String name, double metres) {
    static final LengthUnit METRE = new LengthUnit("metre", 1);

    private static final int USER_DEFINED = 32_767;
    private static final String SYSTEMS = "systems.";
    private static final Properties EPSG = load();

    private static Properties load() {
        try (InputStream in = LengthUnit.class.getResourceAsStream("epsg-units.properties")) {
            Properties table = new Properties();
            table.load(in);
            return table;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Optional<LengthUnit> ofSize(String name, double metres) {
        return metres > 0 && Double.isFinite(metres) ? Optional.of(new LengthUnit(name, metres)) : Optional.empty();
    }

    static Optional<LengthUnit> ofCode(int code) {
        return Optional.ofNullable(EPSG.getProperty("metres." + code))
                .map(metres -> new LengthUnit(EPSG.getProperty("name." + code), Double.parseDouble(metres)));
    }

    /** That of a projected or a vertical system. */
    static Optional<LengthUnit> ofSystem(int code) {
        if (code <= 0 || code >= USER_DEFINED) {
            return Optional.empty();
        }
        return EPSG.stringPropertyNames().stream()
                .filter(key -> key.startsWith(SYSTEMS) && lists(key, code))
                .findFirst()
                .flatMap(key -> ofCode(Integer.parseInt(key.substring(SYSTEMS.length()))))
                .or(() -> Optional.of(METRE));
    }

    static boolean measuresDepth(int system) {
        return lists("depths", system);
    }

    private static boolean lists(String key, int code) {
        return Arrays.stream(EPSG.getProperty(key).split(" ", -1))
                .map(run -> Arrays.stream(run.split("-", -1))
                        .mapToInt(Integer::parseInt)
                        .summaryStatistics())
                .anyMatch(run -> run.getMin() <= code && code <= run.getMax());
    }

    static Optional<LengthUnit> named(String words) {
        String plain = words.toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]", "")
                .replace("meter", "metre")
                .replaceAll("feet|foot", "ft")
                .replaceFirst("(?<=metre|yard|fathom)s$", "");
        return switch (plain) {
            case "m", "metre", "masl", "metresabovesealevel" -> Optional.of(METRE);
            case "km", "kilometre" -> ofCode(9036);
            case "dm", "decimetre" -> ofSize("decimetre", 0.1);
            case "cm", "centimetre" -> ofCode(1033);
            case "mm", "millimetre" -> ofCode(1025);
            case "in", "inch", "inches" -> ofSize("inch", 0.0254);
            case "ft", "internationalft", "ftinternational", "intlft", "ftintl" -> ofCode(9002);
            case "ftus", "usft", "ussurveyft", "surveyft", "ftussurvey" -> ofCode(9003);
            case "yd", "yard" -> ofCode(9096);
            case "fathom" -> ofCode(9014);
            default ->
                EPSG.stringPropertyNames().stream()
                        .filter(key -> EPSG.getProperty(key).equalsIgnoreCase(words) && key.startsWith("name."))
                        .findFirst()
                        .flatMap(key -> ofCode(Integer.parseInt(key.substring(key.indexOf('.') + 1))));
        };
    }

    @Override
    public String toString() {
        return metres == 1 ? "metres" : "the unit " + name + " (" + Decimals.plain(metres) + " m)";
    }
}
