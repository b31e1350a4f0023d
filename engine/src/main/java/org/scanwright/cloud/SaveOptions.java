package org.scanwright.cloud;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.scanwright.base.Checks;

/** Immutable choices for saving a cloud. */
public final class SaveOptions {
    public static final SaveOptions NONE = new SaveOptions(Map.of());

    private final Map<SaveOption<?>, Object> values;

    private SaveOptions(Map<SaveOption<?>, Object> values) {
        this.values = values;
    }

    public <T> SaveOptions with(SaveOption<T> option, T value) {
        Map<SaveOption<?>, Object> more = new LinkedHashMap<>(values);
        more.put(option, value instanceof String text ? Checks.oneOf(option.name(), text, option.choices()) : value);
        return new SaveOptions(more);
    }

    public <T> Optional<T> get(SaveOption<T> option) {
        return Optional.ofNullable(option.type().cast(values.get(option)));
    }

    public <T> boolean is(SaveOption<T> option, T value) {
        return value.equals(values.get(option));
    }

    Set<SaveOption<?>> given() {
        return values.keySet();
    }
}
