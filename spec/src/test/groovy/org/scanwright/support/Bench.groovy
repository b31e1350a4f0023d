package org.scanwright.support

import java.nio.file.Path
import org.scanwright.dsl.Workbench
import org.scanwright.dsl.groovy.GroovyRunner
import org.scanwright.dsl.groovy.ScriptFault
import org.scanwright.dsl.groovy.Source
import org.scanwright.dsl.internal.words.Screen
import org.scanwright.scan.Feedback
import org.scanwright.shell.course.Course
import org.scanwright.shell.course.Lesson

/** A workbench with a runner, and the warnings that it gave. */
class Bench {
    static final Course COURSE = new Course([Needs.ROOT.resolve('scripts/exercises')])

    final Workbench workbench = new Workbench()
    final GroovyRunner runner = new GroovyRunner(workbench, true)
    final List<String> warnings = []

    Bench() {
        workbench.tutor = new Lesson(COURSE, { remark -> })
        // The address is read from the viewer.
        workbench.screen = { address -> } as Screen
        workbench.simulation.feedback = { topic, message -> warnings << message.get() } as Feedback
    }

    def run(String code, Path folder = null) {
        runner.runScript(new Source('test.groovy', code.stripIndent(true), 1, folder), [])
    }

    /** Returns the value of the last entry. */
    def enter(String... entries) {
        entries.collect { runner.runEntry(new Source('input', it)) }.last()
    }

    /** Runs the session, saved as a script, on a new workbench. */
    def replay() {
        new Bench().run(runner.transcript { throw new AssertionError("saving warned: $it") })
    }

    String fault(String code) {
        try {
            run(code)
        } catch (ScriptFault fault) {
            return fault.message
        }
        throw new AssertionError("no error from: $code")
    }
}
