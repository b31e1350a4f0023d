package org.scanwright.shell.cpython;

import com.google.gson.Gson;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.StringUtils;
import org.joml.Vector3dc;
import org.scanwright.base.SafeFile;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.internal.compile.Imports;
import org.scanwright.dsl.groovy.internal.diagnose.Members;
import org.scanwright.dsl.groovy.internal.session.Dispatch;
import org.scanwright.dsl.groovy.internal.session.ForPython;
import org.scanwright.dsl.internal.help.Help;
import org.scanwright.dsl.internal.help.OptionWords;

/** Describes the vocabulary for the wheel: type stubs for editors, and the manual for help(). */
public final class Stubs {
    private static final Set<String> RESERVED = Set.of(
            "from", "class", "in", "is", "as", "with", "not", "and", "or", "pass", "del", "global", "yield", "lambda");
    private static final String HEAD = """
            from typing import Any, Iterator

            from numpy.typing import NDArray

            PI: float
            E: float
            args: list[str]
            scene: Scene
            workbench: Workbench
            """;
    private static final String OF_ALL_CLASSES = """
            def __init__(self, *arguments: Any, **properties: Any) -> None: ...
            def __getattr__(self, name: str) -> Any: ...
            def __setattr__(self, name: str, value: Any) -> None: ...
            def __mul__(self, other: Any) -> Any: ...
            """;
    private static final String OF_COLLECTIONS = """
                def __len__(self) -> int: ...
                def __iter__(self) -> Iterator[Any]: ...
                def __getitem__(self, key: Any) -> Any: ...
                def __add__(self, other: Any) -> Any: ...
                def to_pandas(self, columns: Any = ...) -> Any: ...
            """;

    private final Map<String, List<String>> options = OptionWords.all();
    private final Map<String, String> manual = new TreeMap<>();
    private final Map<String, Class<?>> classes = new LinkedHashMap<>();

    private Stubs() {
        for (Help.Topic topic : new Help().topics()) {
            String text = ForPython.inPython(StringUtils.substringBefore(topic.toString(), "\nExample:\n"))
                    + "\nExample, in Groovy:\n" + topic.example().indent(4);
            topic.words().forEach(word -> manual.putIfAbsent(word, text));
        }
    }

    /** Writes into the package's folder, which is the one argument. */
    public static void main(String[] arguments) {
        Stubs stubs = new Stubs();
        Path folder = Path.of(arguments[0]);
        Map<String, Object> vocabulary = new TreeMap<>(Map.of(
                "words",
                Dispatch.words(),
                "units",
                new TreeMap<>(Dispatch.units()),
                "maths",
                Imports.MATHS,
                "classes",
                offeredClasses().map(Class::getName).toList(),
                "options",
                stubs.options,
                "manual",
                stubs.manual));
        SafeFile.write(folder.resolve("vocabulary.json"), out -> out.write(new Gson().toJson(vocabulary)));
        SafeFile.write(folder.resolve("__init__.pyi"), out -> out.write(stubs.text()));
    }

    private static Stream<Class<?>> offeredClasses() {
        return Imports.CLASSES.stream().filter(type -> !type.isAnnotation());
    }

    private String text() {
        offeredClasses().forEach(this::typeOf);
        StringBuilder text = new StringBuilder(HEAD);
        Map<String, Class<?>> words = new TreeMap<>();
        Workbench.words()
                .filter(word -> !word.getName().matches("get.*|scene"))
                .forEach(word -> words.put(word.getName(), word.getReturnType()));
        words.forEach((name, type) -> text.append(function(name, "", typeOf(type))));
        Stream.concat(
                        Dispatch.units().keySet().stream().sorted(),
                        Imports.MATHS.stream().filter(name -> !name.matches("PI|E|abs|min|max|pow|round")))
                .forEach(name -> text.append("def ").append(name).append("(*values: float) -> float: ...\n"));
        for (int done = 0; done < classes.size(); done++) {
            text.append(describe(List.copyOf(classes.values()).get(done)));
        }
        return text.toString();
    }

    private String function(String name, String self, String type) {
        String named = options.getOrDefault(name, List.of()).stream()
                .map(option -> (RESERVED.contains(option) ? option + "_" : option) + ": Any = ..., ")
                .collect(Collectors.joining());
        String doc = manual.getOrDefault(name, "")
                .split("\nExample, ", -1)[0]
                .strip()
                .replace("\\", "\\\\")
                .replace("\"", "\\\"");
        return "def " + name + "(" + self + "*arguments: Any, "
                + (named.isEmpty() || !self.isEmpty() ? named + "**options: Any" : named) + ") -> " + type + ":\n"
                + ("\"\"\"" + doc + "\"\"\"").indent(4);
    }

    private String describe(Class<?> type) {
        StringBuilder text = new StringBuilder(OF_ALL_CLASSES);
        Members.of(type, false).stream()
                .filter(member -> !RESERVED.contains(member.name()))
                .collect(Collectors.groupingBy(Members.Member::name, TreeMap::new, Collectors.toList()))
                .forEach((name, forms) -> {
                    List<String> types = forms.stream()
                            .map(form -> name.equals("xyz") ? typeOf(double[].class) : typeOf(form.type()))
                            .distinct()
                            .toList();
                    String result = types.size() == 1 ? types.get(0) : "Any";
                    long methods =
                            forms.stream().filter(Members.Member::isMethod).count();
                    text.append(
                            methods == forms.size()
                                    ? function(name, "self, ", result)
                                    : name + ": " + (methods > 0 ? "Any" : result) + "\n");
                });
        return "\nclass " + type.getSimpleName() + ":\n" + text.toString().indent(4)
                + (Iterable.class.isAssignableFrom(type) || Vector3dc.class.isAssignableFrom(type)
                        ? OF_COLLECTIONS
                        : "");
    }

    /** A class of Scanwright's own is noted, to be described later. */
    private String typeOf(Class<?> given) {
        Class<?> type = ClassUtils.primitiveToWrapper(given);
        String plain = Map.<Class<?>, String>of(
                        void.class,
                        "None",
                        Void.class,
                        "None",
                        Boolean.class,
                        "bool",
                        Integer.class,
                        "int",
                        Long.class,
                        "int",
                        Double.class,
                        "float",
                        String.class,
                        "str",
                        double[].class,
                        "NDArray[Any]")
                .get(type);
        if (plain != null) {
            return plain;
        }
        boolean own = Imports.CLASSES.contains(type)
                || (type.getName().startsWith("org.scanwright.")
                        && !type.getName().contains(".internal."));
        return own && classes.computeIfAbsent(type.getSimpleName(), unused -> type) == type
                ? type.getSimpleName()
                : "Any";
    }
}
