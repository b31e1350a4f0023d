package org.scanwright.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.joml.Vector3dc;

/** Named values as text, in the order given. Numbers keep 15 digits, and read the same on every machine. */
public final class Settings {
    private static final MathContext DIGITS = new MathContext(15);

    private final Map<String, String> values = new LinkedHashMap<>();

    /** The parts are numbers, vectors or anything with a text. Blanks join them, except before a comma. */
    public Settings put(String name, Object... parts) {
        values.put(
                name,
                Arrays.stream(parts)
                        .map(Settings::text)
                        .collect(Collectors.joining(" "))
                        .replace(" ,", ","));
        return this;
    }

    public static String text(Object value) {
        if (value instanceof Vector3dc vector) {
            return "(" + text(vector.x()) + ", " + text(vector.y()) + ", " + text(vector.z()) + ")";
        }
        if (!(value instanceof Double number) || !Double.isFinite(number)) {
            return value.toString();
        }
        BigDecimal rounded = new BigDecimal(number).round(DIGITS).stripTrailingZeros();
        return Math.abs(number) >= 1 && Math.abs(number) < 1e15 ? rounded.toPlainString() : rounded.toString();
    }

    public Map<String, String> asMap() {
        return Collections.unmodifiableMap(values);
    }
}
