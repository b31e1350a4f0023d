package org.scanwright.dsl.groovy.internal.session;

import groovy.lang.Closure;
import groovy.lang.MetaClass;
import groovy.lang.MissingPropertyException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.InvokerInvocationException;
import org.codehaus.groovy.runtime.typehandling.DefaultTypeTransformation;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.CloudPoint;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.GroovyRunner;
import org.scanwright.dsl.groovy.Source;
import org.scanwright.dsl.groovy.internal.compile.ScriptCompiler;
import org.scanwright.dsl.groovy.internal.diagnose.Causes;
import org.scanwright.dsl.groovy.internal.diagnose.Members;
import org.scanwright.dsl.groovy.internal.extension.UnitMethods;
import org.scanwright.dsl.internal.shapes.ShapeWord;

/**
 * Calls methods and reads properties for another language, exactly as Groovy code would. So both languages have the
 * same overloads, extension methods and error messages, and none of them is written twice.
 */
public final class Dispatch {
    /** Holds the units, as methods such as getDeg. */
    private static final Class<?> UNITS = UnitMethods.class;

    private final GroovyRunner runner;

    public Dispatch(GroovyRunner runner) {
        this.runner = runner;
    }

    /** The names of the vocabulary's methods. */
    public static List<String> words() {
        return Workbench.words()
                .map(Method::getName)
                .filter(name -> !name.startsWith("get"))
                .distinct()
                .sorted()
                .toList();
    }

    /** By a unit's name, the static method of {@link #unitsClass} that converts it. */
    public static Map<String, String> units() {
        return Arrays.stream(UNITS.getDeclaredMethods())
                .map(Method::getName)
                .filter(name -> name.startsWith("get"))
                .collect(Collectors.toMap(
                        name -> StringUtils.uncapitalize(name.substring("get".length())), name -> name));
    }

    public static Class<?> unitsClass() {
        return UNITS;
    }

    /** A class stands for its static members. A scene also answers to the words that add to it. */
    public @Nullable Object call(Object target, String name, @Nullable Object[] arguments) {
        if (isScene(target) && (name.equals("call") || ShapeWord.named(name).isPresent())) {
            return InvokerHelper.invokeMethod(runner.workbench(), name.equals("call") ? "scene" : name, arguments);
        }
        return InvokerHelper.invokeMethod(target, name, byParameterNames(target, name, arguments));
    }

    /** Puts named options in their places, if they are the names of a method's last parameters. */
    private static @Nullable Object[] byParameterNames(Object target, String name, @Nullable Object[] arguments) {
        if (arguments.length == 0 || !(arguments[0] instanceof Map<?, ?> named) || named.isEmpty()) {
            return arguments;
        }
        boolean takesOptions = InvokerHelper.getMetaClass(target).respondsTo(target, name).stream()
                .anyMatch(form -> Arrays.asList(form.getNativeParameterTypes()).contains(Map.class));
        if (takesOptions) {
            return arguments;
        }
        int unnamed = arguments.length - 1;
        for (Method method : target.getClass().getMethods()) {
            List<String> last = Arrays.stream(method.getParameters())
                    .skip(unnamed)
                    .map(Parameter::getName)
                    .toList();
            if (method.getName().equals(name)
                    && !method.isVarArgs()
                    && Set.copyOf(last).equals(named.keySet())) {
                return Stream.concat(
                                Arrays.stream(arguments).skip(1), last.stream().map(named::get))
                        .toArray();
            }
        }
        return arguments;
    }

    private boolean isScene(Object target) {
        return runner.workbench().getScene().equals(target);
    }

    public static Object construct(Class<?> type, @Nullable Object[] arguments) {
        return InvokerHelper.invokeConstructorOf(type, arguments);
    }

    public boolean hasMethod(Object target, String name) {
        return !InvokerHelper.getMetaClass(target).respondsTo(target, name).isEmpty()
                || (isScene(target) && ShapeWord.named(name).isPresent());
    }

    /** False for those that only {@link #property} can find, such as a point's columns. */
    public static boolean declaresProperty(Object target, String name) {
        MetaClass type = InvokerHelper.getMetaClass(target);
        return type.hasProperty(target, name) != null
                || Stream.ofNullable(target.getClass().getRecordComponents())
                        .flatMap(Arrays::stream)
                        .anyMatch(part -> part.getName().equals(name));
    }

    public static @Nullable Object property(Object target, String name) {
        if (target instanceof Map<?, ?> map && !map.containsKey(name)) {
            throw new MissingPropertyException(name, Map.class);
        }
        if (target instanceof CloudPoint point && !declaresProperty(point, name)) {
            return point.get(name);
        }
        if (target instanceof Collection && !declaresProperty(target, name)) {
            // Groovy would gather that property from every item.
            throw new MissingPropertyException(name, target.getClass());
        }
        return InvokerHelper.getProperty(target, name);
    }

    public static void assign(Object target, String name, @Nullable Object value) {
        InvokerHelper.setProperty(target, name, value);
    }

    public static boolean same(Object first, @Nullable Object second) {
        return DefaultTypeTransformation.compareEqual(first, second);
    }

    /** What Groovy code can call, and pass wherever an interface of one method is wanted. */
    public static Object closure(Function<@Nullable Object[], @Nullable Object> body, int parameters) {
        return new Foreign(body, parameters);
    }

    /** The body of a {@link #closure}; null for anything else. */
    public static @Nullable Object bodyOf(Object value) {
        return value instanceof Foreign foreign ? foreign.body : null;
    }

    /** A function of another language. It is public for Groovy to find its doCall. */
    public static final class Foreign extends Closure<@Nullable Object> {
        private final transient Function<@Nullable Object[], @Nullable Object> body;

        Foreign(Function<@Nullable Object[], @Nullable Object> body, int parameters) {
            super(body);
            maximumNumberOfParameters = parameters;
            this.body = body;
        }

        public @Nullable Object doCall(@Nullable Object... arguments) {
            return body.apply(arguments);
        }

        @Override
        public String toString() {
            return "a function";
        }
    }

    /** What the called code threw, without Groovy's wrapping. */
    public static Throwable unwrapped(Throwable thrown) {
        return thrown instanceof InvokerInvocationException && thrown.getCause() != null
                ? unwrapped(thrown.getCause())
                : thrown;
    }

    public String explain(Throwable failure) {
        return ScriptCompiler.tidy(new Causes(new Members(runner), new Source("", "")).of(failure));
    }
}
