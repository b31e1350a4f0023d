package org.scanwright.base;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What later packages have computed from an immutable object, one value per type. It lives and dies with that
 * object, so no global cache is needed.
 */
public final class Derived {
    private final Map<Class<?>, Object> values = new ConcurrentHashMap<>(2);

    public <T> T get(Class<T> type, Supplier<T> maker) {
        Object value = values.get(type);
        return type.cast(value != null ? value : values.computeIfAbsent(type, unused -> maker.get()));
    }

    public boolean has(Class<?> type) {
        return values.containsKey(type);
    }
}
