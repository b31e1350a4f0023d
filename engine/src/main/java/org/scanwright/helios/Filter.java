package org.scanwright.helios;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.scanwright.base.Wording;

/** One filter of a scene's part, with its parameters. */
final class Filter {
    private static final String LOADER_KEYS = "filepath efilepath ";
    private static final String MATERIAL_KEYS = "matfile matname randomMaterials randomRange ";
    private static final Map<String, String> KEYS = new TreeMap<>(Map.of(
            "objloader", LOADER_KEYS + "up recomputeVertexNormals",
            "geotiffloader", LOADER_KEYS + MATERIAL_KEYS,
            "xyzloader",
                    LOADER_KEYS + MATERIAL_KEYS
                            + "separator voxelSize estimateNormals defaultNormal normalXIndex normalYIndex normalZIndex rgbRIndex rgbGIndex rgbBIndex maxColorValue snapNeighborNormal sparse",
            "detailedvoxels", LOADER_KEYS + MATERIAL_KEYS + "intersectionMode intersectionArgument randomShift ladlut",
            "scale", "scale",
            "rotate", "rotation",
            "translate", "offset onGround"));

    final Element element;
    final String type;
    /** Its parameters, as if they were the attributes of an element. */
    final Element values;

    private Filter(Element element, String type, List<String> known) {
        this.element = element;
        this.type = type;
        Map<String, String> byKey = new LinkedHashMap<>();
        for (Element param : element.children("param")) {
            String key = param.expect("type key value rotations", "rot")
                    .text("key", "")
                    .strip();
            if (!known.contains(key)) {
                element.warnOnce(
                        "'" + type + "' has no key '" + key + "', so that has no effect" + Element.guess(key, known));
            } else if (byKey.putIfAbsent(key, param.text("value", "")) != null) {
                param.warn("has no effect, as in HELIOS++: only the first '" + key + "' of a filter counts");
            }
        }
        values = element.with(byKey);
    }

    /** Empty for a type that HELIOS++ passes over. */
    static Optional<Filter> of(Element element) {
        String given = element.expect("type", "param").text("type");
        String type = given.toLowerCase(Locale.ROOT);
        String keys = KEYS.get(type);
        if (keys == null) {
            element.warn("has the unknown type '" + given + "', so it has no effect. "
                    + Wording.suggestion(given, KEYS.keySet()));
            return Optional.empty();
        }
        return Optional.of(new Filter(element, type, List.of(keys.split(" "))));
    }

    boolean loads() {
        return !type.matches("scale|rotate|translate");
    }

    /** From x;y;z. */
    Optional<Vector3d> vector(String key) {
        if (!values.has(key)) {
            return Optional.empty();
        }
        String[] parts = values.text(key).split(";", -1);
        if (parts.length < 3) {
            throw values.fault("needs x;y;z for " + key + ", got '" + values.text(key) + "'");
        }
        if (Arrays.stream(parts).skip(3).anyMatch(part -> !part.isBlank())) {
            values.warn("has more than x;y;z for " + key + ". As in HELIOS++, the rest has no effect");
        }
        return Optional.of(new Vector3d(Arrays.stream(parts)
                .limit(3)
                .mapToDouble(part -> values.parse(key, part))
                .toArray()));
    }

    Matrix3d rotation() {
        return element.children("param").stream()
                .filter(param -> param.text("key", "").strip().equals("rotation"))
                .findFirst()
                .map(Frames::rotation)
                .orElseGet(Matrix3d::new);
    }
}
