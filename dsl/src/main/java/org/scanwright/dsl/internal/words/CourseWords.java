package org.scanwright.dsl.internal.words;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.internal.args.Arguments;
import org.scanwright.dsl.internal.args.Call;
import org.scanwright.dsl.internal.args.Options;

/** The words with which a student's file begins and ends. */
public final class CourseWords {
    public static final List<String> EXERCISE_OPTIONS = Options.names("seed");

    private CourseWords() {}

    public static Object exercise(Workbench workbench, Object[] arguments) {
        Call call = new Call("exercise", EXERCISE_OPTIONS, arguments);
        if (call.things.size() != 1) {
            throw new IllegalArgumentException(
                    "exercise takes its number and a seed. Write: given = exercise(1, seed: 42)");
        }
        return workbench
                .tutor()
                .begin(
                        workbench,
                        Arguments.whole("the exercise's number", call.things.get(0)),
                        Arguments.wholeLong("seed", call.options.get("seed", workbench.getSeed())));
    }

    public static void submit(Workbench workbench, @Nullable Object @Nullable [] arguments) {
        if (arguments == null || arguments.length != 1 || !(arguments[0] instanceof Map<?, ?> named)) {
            throw new IllegalArgumentException(
                    "submit takes results with the names that the task gives them, such as: submit(cloud: cloud, distance: 12.5)");
        }
        Map<String, @Nullable Object> results = new LinkedHashMap<>();
        named.forEach((name, value) -> results.put(String.valueOf(name), value));
        workbench.tutor().submit(results);
    }
}
