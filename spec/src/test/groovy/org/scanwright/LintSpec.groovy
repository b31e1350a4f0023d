package org.scanwright

import java.nio.file.Files
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification

/** The linters that Maven has no plugin for. */
class LintSpec extends Specification {
    static final String PYTHON = 'python/src/main/resources/org/scanwright/python'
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
            ['shellcheck', '--external-sources', 'scanwright', 'bench/run', 'cluster/spark', 'config/launch.sh',
                    'config/start.sh', 'dist/bin/scanwright', 'spec/fuzz', '.ci/run', 'cpython/build-wheel'],
            ['cppcheck', '--quiet', '--enable=warning,performance,portability', '--error-exitcode=1', DRIVER],
            ['flake8', '--max-line-length=120', '--builtins=seed,scene,cm,mm,deg,Scanner', PYTHON, 'scripts',
             'spec/src/test/resources', 'cpython', 'bench/cpython.py'],
            ['mypy', '--strict', '--no-error-summary', '--cache-dir=/dev/null', PYTHON],
        ]
        linter = command[0]
    }

    def "the page's JavaScript, its types, its style and its markup pass their linters"() {
        given:
        def view = Needs.ROOT.resolve('view')
        Needs.program('npm')
        Needs.require(Files.exists(view.resolve('node_modules')), 'view/node_modules, which npm ci installs,')

        when:
        def run = Run.of(view, ['npm', 'run', '--silent', 'lint'])

        then:
        run.out + run.err == ''
        run.status == 0
    }
}
