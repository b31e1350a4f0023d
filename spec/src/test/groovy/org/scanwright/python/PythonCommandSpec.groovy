package org.scanwright.python

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

class PythonCommandSpec extends Specification {
    @TempDir
    Path folder

    def setupSpec() {
        Run.buildLauncher()
    }

    def 'both tutorials write the same bytes, and only the Python one loads Graal'() {
        when:
        def (groovy, python) = ['groovy', 'py'].collect { kind ->
            def own = Files.createDirectory(folder.resolve(kind))
            def run = Run.of(own, [Run.LAUNCHER, Needs.ROOT.resolve("scripts/tutorial.$kind")],
                    env: [JAVA_OPTS: "$Run.BRIEF -Xlog:class+load:file=classes.log".toString()])
            [out: run.out + run.err, files: ['xyz', 'ply'].collect { own.resolve("tutorial.$it").bytes.sha256() },
             graal: own.resolve('classes.log').text.count(' org.graalvm.')]
        }

        then:
        python.out == groovy.out && python.out.contains('Wrote')
        python.files == groovy.files
        groovy.graal == 0 && python.graal > 0
    }

    def 'a script has its arguments, its folder, its warnings and its exit status'() {
        given:
        def script = Files.createDirectory(folder.resolve('sub')).resolve('a.py')
        script.resolveSibling('beside.py').text = 'WORD = "grüß"'
        script.text = 'import sys, beside\nScanner().setRange(90, 1)\nopen("left", "w").write("open")\n' +
                'if __name__ == "__main__":\n    print(beside.WORD, sys.argv[1:])\n    sys.exit(7)\n'

        when:
        def run = Run.of(folder, [Run.LAUNCHER, 'sub/a.py', '-x', 'b c'])

        then:
        run.status == 7
        folder.resolve('left').text == 'open'
        run.out == "grüß ['-x', 'b c']\n"
        run.err =~ /^sub.a.py:2: warning: .*setRange\(deg\(90\)/
    }

    def 'a session switches its language over one scene, and goes on after a fault'() {
        when:
        def run = Run.of(folder, [Run.LAUNCHER, '--python'], input: '''
            for i in range(2):
                box(at=(i, 0, 0))

                last = i
            1 / 0
            text = """# (
            :vars""" + str([
            1])
            :groovy
            n = scene.objects.size() + last
            :python
            n * 10
            '''.stripIndent(true))

        then:
        run.out.readLines() == ['3', '30']
        run.err.startsWith('stdin:6: ZeroDivisionError')
        run.status == 1
    }

    def 'a saved Python session does the same again'() {
        when:
        def typed = Run.of(folder, [Run.LAUNCHER, '--python'], input: '''
            t = tree()
            oops
            print(t.facts["leafCount"], t.bounds)
            :save again.py
            '''.stripIndent(true))

        then:
        Run.of(folder, [Run.LAUNCHER, 'again.py']).out == typed.out
        typed.out =~ /^\d+/
    }
}
