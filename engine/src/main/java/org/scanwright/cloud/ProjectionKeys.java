package org.scanwright.cloud;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Spells out a projection that has no EPSG code, such as a site's own grid, in GeoTIFF keys. */
final class ProjectionKeys {
    private static final int METHOD = 3075;
    private static final int SCALE = 3092;
    private static final String SCALE_FACTOR = "scalefactor";

    private static final Map<String, Integer> AT_NATURAL_ORIGIN = Map.of(
            "centralmeridian",
            3080,
            "latitudeoforigin",
            3081,
            "falseeasting",
            3082,
            "falsenorthing",
            3083,
            SCALE_FACTOR,
            SCALE);
    private static final Map<String, Integer> AT_FALSE_ORIGIN = Map.of(
            "standardparallel1",
            3078,
            "standardparallel2",
            3079,
            "centralmeridian",
            3084,
            "latitudeoforigin",
            3085,
            "falseeasting",
            3086,
            "falsenorthing",
            3087);
    private static final Map<String, Integer> OF_ALBERS = Map.of(
            "standardparallel1",
            3078,
            "standardparallel2",
            3079,
            "centralmeridian",
            3080,
            "latitudeoforigin",
            3081,
            "falseeasting",
            3082,
            "falsenorthing",
            3083);

    /** {@code names} is a pattern for GDAL's name and ESRI's. */
    private record Method(String names, int code, Map<String, Integer> keys) {}

    private static final List<Method> METHODS = List.of(
            new Method("transversemercator|gausskruger", 1, AT_NATURAL_ORIGIN),
            new Method("lambertconformalconic(2sp)?", 8, AT_FALSE_ORIGIN),
            new Method("lambertconformalconic1sp", 9, AT_NATURAL_ORIGIN),
            new Method("albers(conicequalarea)?", 11, OF_ALBERS),
            new Method("(oblique|double)stereographic", 16, AT_NATURAL_ORIGIN));

    private ProjectionKeys() {}

    /** Absent if the method or one of its parameters has no key here. */
    static Optional<NavigableMap<Integer, Number>> of(Wkt system) {
        String name = system.first("PROJECTION").map(Wkt::plainName).orElse("");
        return METHODS.stream()
                .filter(method -> name.matches(method.names))
                .findFirst()
                .flatMap(method -> parameters(system, method));
    }

    private static Optional<NavigableMap<Integer, Number>> parameters(Wkt system, Method method) {
        NavigableMap<Integer, Number> values = new TreeMap<>(Map.of(METHOD, method.code));
        for (Wkt parameter : system.all("PARAMETER").toList()) {
            String name = parameter
                    .plainName()
                    .replace("longitudeofcenter", "centralmeridian")
                    .replace("latitudeofcenter", "latitudeoforigin");
            Integer key = method.keys.get(name);
            if (key != null) {
                values.put(key, parameter.number());
            } else if (!name.equals(SCALE_FACTOR) || parameter.number() != 1) {
                return Optional.empty();
            }
        }
        if (method.keys.containsKey(SCALE_FACTOR)) {
            values.putIfAbsent(SCALE, 1.0);
        }
        return values.keySet().containsAll(method.keys.values()) ? Optional.of(values) : Optional.empty();
    }
}
