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
import org.scanwright.base.Words;

/** One filter of a scene's part, with its parameters. */
final class Filter {
    private static final String LOADER_KEYS = "filepath efilepath ";
    private static final String MATERIAL_KEYS = "matfile matname ";
    private static final Map<String, String> KEYS = new TreeMap<>(Map.of(
            "objloader", LOADER_KEYS + "up recomputeVertexNormals",
            "geotiffloader", LOADER_KEYS + MATERIAL_KEYS,
            "xyzloader",
                    LOADER_KEYS + MATERIAL_KEYS
                            + "separator voxelSize estimateNormals defaultNormal normalXIndex normalYIndex normalZIndex rgbRIndex rgbGIndex rgbBIndex snapNeighborNormal sparse",
            "detailedvoxels", LOADER_KEYS + MATERIAL_KEYS + "intersectionMode intersectionArgument randomShift",
            "scale", "scale",
            "rotate", "rotation",
            "translate", "offset onGround"));
    private static final List<String> UNSUPPORTED = List.of("ladlut", "randomMaterials", "randomRange");

    final Element element;
    final String type;
    /** Its parameters, as if they were the attributes of an element. */
    final Element values;

    Filter(Element element, Assets assets) {
        this.element = element.expect("type", "param");
        String given = element.text("type");
        type = given.toLowerCase(Locale.ROOT);
        if (!KEYS.containsKey(type)) {
            throw element.fault("of type '" + given + "' is not supported. " + Words.suggestion(given, KEYS.keySet()));
        }
        Map<String, String> byKey = new LinkedHashMap<>();
        List<String> known = List.of(KEYS.get(type).split(" "));
        for (Element param : element.children()) {
            String key = param.expect("type key value rotations", "rot").text("key");
            if (UNSUPPORTED.contains(key)) {
                throw param.fault("'" + key + "' is not supported");
            }
            if (!known.contains(key)) {
                assets.warnings.accept(
                        element.file + ": the filter '" + type + "' has no key '" + key + "', so that has no effect"
                                + Words.didYouMean(key, known)
                                        .map(guess -> ". " + guess)
                                        .orElse(""));
            }
            byKey.put(key, param.text("value", ""));
        }
        values = element.with(byKey);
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
        if (parts.length != 3) {
            throw values.fault("needs x;y;z for " + key + ", got '" + values.text(key) + "'");
        }
        return Optional.of(new Vector3d(Arrays.stream(parts)
                .mapToDouble(part -> values.parse(key, part))
                .toArray()));
    }

    Matrix3d rotation() {
        return element.children().stream()
                .filter(param -> param.text("key").equals("rotation"))
                .findFirst()
                .map(Frames::rotation)
                .orElseGet(Matrix3d::new);
    }
}
