package org.scanwright.dsl.internal.args;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.StringUtils;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Summarized;
import org.scanwright.base.Wording;

/** Values as short text: a cloud is its summary, and a long list its first items. */
public final class Display {
    private static final int MOST_ITEMS = 100;
    private static final int ITEMS_OF_LONG_LIST = 10;
    private static final int DEEPEST = 4;

    private Display() {}

    public static String of(@Nullable Object value) {
        return of(value, 0);
    }

    /** On one line, and with text in quotes: for an error message. */
    public static String quoted(@Nullable Object value) {
        String shown = value instanceof CharSequence ? "'" + value + "'" : of(value);
        return StringUtils.abbreviate(shown.lines().findFirst().orElse(""), 80);
    }

    private static String of(@Nullable Object value, int depth) {
        if (value instanceof Vector3dc vector) {
            return Wording.vector(vector);
        }
        if (value instanceof Map<?, ?> map) {
            return map.isEmpty() ? "[:]" : list(map.entrySet(), depth);
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return of(entry.getKey(), depth) + ": " + of(entry.getValue(), depth);
        }
        if (value instanceof Collection<?> items && !(value instanceof Summarized)) {
            return list(items, depth);
        }
        if (value != null && value.getClass().isArray()) {
            int length = Array.getLength(value);
            return list(IntStream.range(0, length).mapToObj(i -> Array.get(value, i)), length, depth);
        }
        return String.valueOf(value);
    }

    private static String list(Collection<?> items, int depth) {
        return list(StreamSupport.stream(items.spliterator(), false), items.size(), depth);
    }

    private static String list(Stream<?> items, int size, int depth) {
        if (depth > DEEPEST) {
            return "[...]";
        }
        boolean whole = size <= (depth == 0 ? MOST_ITEMS : ITEMS_OF_LONG_LIST);
        return items.limit(whole ? size : ITEMS_OF_LONG_LIST)
                .map(item -> of(item, depth + 1))
                .collect(Collectors.joining(
                        ", ", "[", whole ? "]" : ", ... " + Wording.count(size, "item") + " in all]"));
    }
}
