package org.scanwright.shell.course;

import groovy.lang.Closure;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.GroovyRunner;
import org.scanwright.dsl.groovy.ScriptFault;
import org.scanwright.dsl.groovy.Source;
import org.scanwright.scene.internal.Snapshot;

/** An exercise whose file has run in a workbench: its scene is built, and its numbers are drawn. */
public final class ExerciseSheet {
    final Exercise exercise;
    final long seed;
    final Given given;

    private final Source source;
    private final GroovyRunner runner;
    private final Snapshot scene;

    /** It replaces the workbench's scene and seed. */
    public ExerciseSheet(Exercise exercise, long seed, Workbench workbench) {
        this.exercise = exercise;
        this.seed = seed;
        source = Source.read(exercise.file());
        runner = new GroovyRunner(workbench, false);
        workbench.getScene().clear();
        workbench.getSimulation().setSeed(seed);
        runner.setVariable("chance", new Chance(seed, exercise.number()));
        runner.runScript(source, List.of());
        given = new Given(part("given", Map.class, "a map of the student's numbers"));
        part("check", Closure.class, "a closure that judges the work");
        scene = workbench.getScene().snapshot();
    }

    private <T> T part(String name, Class<T> type, String meaning) {
        Object value = runner.variables().get(name);
        if (!type.isInstance(value)) {
            throw new FileFault(exercise.file(), "an exercise must set " + name + " to " + meaning + ", without def");
        }
        return type.cast(Objects.requireNonNull(value));
    }

    public boolean has(String name) {
        return runner.variables().containsKey(name);
    }

    /** One of its texts, such as the task, without the margin that it has in the file. */
    public String text(String name) {
        return part(name, CharSequence.class, "text")
                .toString()
                .stripTrailing()
                .replaceFirst("^\\s*\n", "")
                .stripIndent();
    }

    List<String> hints() {
        List<?> hints = part("hints", List.class, "a list of texts");
        return hints.stream()
                .map(hint -> StringUtils.normalizeSpace(String.valueOf(hint)))
                .toList();
    }

    /** What is wrong with some results; empty if they pass. */
    Optional<String> judge(Map<String, @Nullable Object> results) {
        Work work = new Work(results, scene);
        try {
            runner.guarded(
                    source, () -> part("check", Closure.class, "a closure").call(work));
        } catch (ScriptFault fault) {
            return Optional.of(
                    fault.getCause() instanceof Work.Shortfall shortfall
                            ? String.valueOf(shortfall.getMessage())
                            : "These results cannot be judged: " + fault.getMessage());
        }
        if (!work.wasTested()) {
            throw new FileFault(
                    exercise.file(), "its check tests nothing. Call work.expect, work.atLeast or work.atMost");
        }
        return Optional.empty();
    }
}
