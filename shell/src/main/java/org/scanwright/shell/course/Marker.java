package org.scanwright.shell.course;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.ScriptFault;
import org.scanwright.dsl.internal.words.Tutor;

/**
 * Judges a student's file by running it in this process: with its own seed, and then with others. Values that were typed in
 * suit the first run at most.
 */
public final class Marker {
    private static final int OTHER_SEEDS = 2;

    private final Course course;
    private final Script script;

    /** A student's file. */
    public interface Script {
        /** Runs it in a new workbench that has this tutor. A fault in it is a {@link ScriptFault}. */
        void run(Tutor tutor);

        /** Hears, as soon as a run has begun its exercise, what holds if the process ends there. */
        default void began(Verdict provisional) {}

        /** A hint, with its code spelt in the file's language. */
        default String reworded(String hint) {
            return hint;
        }

        /** Hears that the runs with other seeds come next. */
        default void passedWithOwnSeed() {}
    }

    public Marker(Course course, Script script) {
        this.course = course;
        this.script = script;
    }

    /** Takes the exercise that the file is named after, or 0. */
    public Verdict mark(int named) {
        Verdict own = run(named, OptionalLong.empty());
        if (!own.passed()) {
            return own;
        }
        script.passedWithOwnSeed();
        for (long seed : new Random(Long.parseLong(own.seed()))
                .longs(OTHER_SEEDS)
                .map(any -> Math.floorMod(any, 1_000_000_000L))
                .toArray()) {
            Verdict other = run(own.exercise(), OptionalLong.of(seed));
            if (!other.passed()) {
                return own.as(
                        other.outcome(),
                        other.message() + "\nIt passes with your own numbers, but not with those of the seed " + seed
                                + ". Work with the names in given and with what you measure, and type no values in. To try those numbers, put that seed into the line with exercise(...)");
            }
        }
        return own;
    }

    private Verdict run(int named, OptionalLong otherSeed) {
        Lesson lesson = new Lesson(course, remark -> {}) {
            @Override
            public Object begin(Workbench workbench, int exercise, long seed) {
                if (named > 0 && exercise != named) {
                    throw new IllegalArgumentException(
                            "this file is named for exercise " + named + ", but it begins exercise " + exercise);
                }
                Object given = super.begin(workbench, exercise, otherSeed.orElse(seed));
                if (otherSeed.isEmpty()) {
                    script.began(unfinished(this, named));
                }
                return given;
            }
        };
        try {
            script.run(lesson);
        } catch (ScriptFault fault) {
            return unfinished(lesson, named).as(Verdict.Outcome.ERROR, String.valueOf(fault.getMessage()));
        }
        Optional<String> wrong = lesson.sheet()
                .map(sheet -> sheet.judge(lesson.results()))
                .orElse(
                        Optional.of(
                                "This file begins no exercise. It needs the line given = exercise(...) of the starter that learn start writes"));
        return unfinished(lesson, named)
                .as(wrong.isPresent() ? Verdict.Outcome.FAIL : Verdict.Outcome.PASS, wrong.orElse(""));
    }

    private Verdict unfinished(Lesson lesson, int named) {
        Verdict blank = Verdict.unfinished(named);
        return lesson.sheet()
                .map(sheet -> new Verdict(
                        sheet.exercise.number(),
                        String.valueOf(sheet.seed),
                        blank.outcome(),
                        blank.message(),
                        sheet.hints().stream().map(script::reworded).toList()))
                .orElse(blank);
    }
}
