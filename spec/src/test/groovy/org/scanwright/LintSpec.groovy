package org.scanwright

import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification

/** The linters that Maven has no plugin for. */
class LintSpec extends Specification {
    static final String DRIVER = 'bench/src/main/resources/org/scanwright/bench/embree-driver.c'

    def '#linter finds nothing'() {
        given:
        Needs.program(linter)

        when:
        def run = Run.of(Needs.ROOT, command)

        then:
        run.out + run.err == ''
        run.status == 0

        where:
        command << [
            ['shellcheck', '--external-sources', 'scanwright', 'bench/run', 'config/launch.sh', '.ci/run'],
            ['cppcheck', '--quiet', '--enable=warning,performance,portability', '--error-exitcode=1', DRIVER],
        ]
        linter = command[0]
    }
}
