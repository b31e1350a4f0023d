package org.scanwright.python;

import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.jspecify.annotations.Nullable;
import org.scanwright.dsl.groovy.internal.session.Dispatch;
import org.scanwright.dsl.groovy.internal.session.ForPython;

/** Converts values between Python and Java. Python's lists and dicts are copied; Java's objects are shared. */
final class Values {
    private static final int DEEPEST = 50;
    private final Value objects;
    private final Value builtins;
    private final Value javaObject;
    /** A frame's tables are indexed in loops, and must not be converted each time. Arrays are equal only to themselves. */
    private final Map<Object, Value> tables = new WeakHashMap<>();

    /** Python can do nothing with this but hand it back. */
    record Handle(Object target) {}

    /** Something of Python's that Java has no match for. */
    private record Opaque(Value value) {
        @Override
        public String toString() {
            return value.toString();
        }
    }

    private final class PythonFunction implements Function<@Nullable Object[], @Nullable Object> {
        private final Value function;

        PythonFunction(Value function) {
            this.function = function;
        }

        @Override
        public @Nullable Object apply(@Nullable Object[] arguments) {
            return toJava(function.execute(
                    Arrays.stream(arguments).map(Values.this::toPython).toArray()));
        }
    }

    /** Takes the modules objects.py and builtins. */
    Values(Value objects, Value builtins) {
        this.objects = objects;
        this.builtins = builtins;
        javaObject = objects.getMember("JavaObject");
    }

    static Object unwrap(Value handle) {
        return handle.<Handle>asHostObject().target;
    }

    /** For an argument, where a generator or a range serves as a list. */
    @Nullable
    Object toJava(Value value) {
        return toJava(value, true, 0);
    }

    /** For a variable, which must not be used up. */
    @Nullable
    Object toVariable(Value value) {
        return toJava(value, false, 0);
    }

    private @Nullable Object toJava(Value value, boolean drains, int depth) {
        if (value.isNull()) {
            return null;
        }
        if (value.isBoolean()) {
            return value.asBoolean();
        }
        if (value.isString()) {
            return value.asString();
        }
        if (value.isNumber()) {
            return number(value);
        }
        if (javaObject.isMetaInstance(value)) {
            return unwrap(value.getMember("_handle"));
        }
        return depth > DEEPEST ? new Opaque(value) : compound(value, drains, depth + 1);
    }

    private Object number(Value value) {
        String kind = value.getMetaObject().getMetaSimpleName();
        if (kind.equals("Flag")) {
            return value.asInt() != 0;
        }
        if (kind.equals("float") || !value.fitsInBigInteger()) {
            return value.asDouble();
        }
        if (value.fitsInInt()) {
            return value.asInt();
        }
        return value.fitsInLong() ? Long.valueOf(value.asLong()) : value.asBigInteger();
    }

    private Object compound(Value value, boolean drains, int depth) {
        if (value.hasHashEntries()) {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
            for (Value keys = value.getHashKeysIterator(); keys.hasIteratorNextElement(); ) {
                Value key = keys.getIteratorNextElement();
                map.put(toJava(key, drains, depth), toJava(value.getHashValue(key), drains, depth));
            }
            return map;
        }
        boolean listed = builtins.getMember("list").isMetaInstance(value)
                || builtins.getMember("tuple").isMetaInstance(value);
        if (listed || (drains && !value.isMetaObject() && value.hasIterator())) {
            Value items = listed ? value : builtins.getMember("list").execute(value);
            List<@Nullable Object> list = new ArrayList<>();
            for (long i = 0, size = items.getArraySize(); i < size; i++) {
                list.add(toJava(items.getArrayElement(i), drains, depth));
            }
            return list;
        }
        if (drains && !value.isMetaObject() && value.hasMember("__fspath__")) {
            return value.invokeMember("__fspath__").asString();
        }
        if (!value.canExecute()) {
            return new Opaque(value);
        }
        // Groovy tells a comparator from a sort key by this.
        int parameters = value.hasMember("__code__")
                ? value.getMember("__code__").getMember("co_argcount").asInt() - (value.hasMember("__self__") ? 1 : 0)
                : 1;
        return Dispatch.closure(new PythonFunction(value), parameters);
    }

    @Nullable
    Object toPython(@Nullable Object value) {
        if (value == null
                || value instanceof Boolean
                || value instanceof Integer
                || value instanceof Long
                || value instanceof Value) {
            return value;
        }
        if (value instanceof Number number) {
            boolean whole = number instanceof Byte || number instanceof Short || number instanceof BigInteger;
            return whole ? builtins.getMember("int").execute(number.toString()) : Double.valueOf(number.doubleValue());
        }
        if (value instanceof String
                || value instanceof Character
                || (value instanceof CharSequence && !(value instanceof Appendable))) {
            return value.toString();
        }
        if (value.getClass().isArray()) {
            if (!tables.containsKey(value)) {
                Value made = list(Array.getLength(value), index -> Array.get(value, index));
                if (!value.getClass().getComponentType().isArray()) {
                    return made;
                }
                tables.put(value, made);
            }
            return tables.get(value);
        }
        if (value instanceof Opaque own) {
            return own.value;
        }
        if (Dispatch.bodyOf(value) instanceof PythonFunction own) {
            return own.function;
        }
        Value wrapper = objects.getMember(ForPython.wrapperOf(value)).execute(new Handle(value));
        return ForPython.isFixed(value) ? objects.invokeMember("copy_of", wrapper) : wrapper;
    }

    Value list(List<?> items) {
        return list(items.size(), items::get);
    }

    private Value list(int size, IntFunction<?> item) {
        return builtins.getMember("list")
                .execute(ProxyArray.fromArray(IntStream.range(0, size)
                        .mapToObj(item)
                        .map(this::toPython)
                        .toArray()));
    }
}
