package org.scanwright.cloud;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;

/** Immutable choices for saving a cloud. */
public final class SaveOptions {
    public static final SaveOptions NONE = new SaveOptions(Map.of(), Wording::warn);

    private final Map<SaveOption<?>, Object> values;

    private final Consumer<String> warnings;

    private SaveOptions(Map<SaveOption<?>, Object> values, Consumer<String> warnings) {
        this.values = values;
        this.warnings = warnings;
    }

    /** The listener hears of what a file cannot hold. Without one, that goes to standard error. */
    public SaveOptions withWarnings(Consumer<String> listener) {
        return new SaveOptions(values, listener);
    }

    @Internal
    public void warn(String message) {
        warnings.accept(message);
    }

    public <T> SaveOptions with(SaveOption<T> option, T value) {
        Map<SaveOption<?>, Object> more = new LinkedHashMap<>(values);
        more.put(option, value instanceof String text ? Checks.oneOf(option.name(), text, option.choices()) : value);
        return new SaveOptions(more, warnings);
    }

    public <T> Optional<T> get(SaveOption<T> option) {
        return Optional.ofNullable(option.type().cast(values.get(option)));
    }

    public <T> boolean is(SaveOption<T> option, T value) {
        return value.equals(values.get(option));
    }

    @Internal
    public Set<SaveOption<?>> given() {
        return values.keySet();
    }
}
