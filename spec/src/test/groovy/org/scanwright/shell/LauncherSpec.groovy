package org.scanwright.shell

import java.nio.file.Files
import java.nio.file.Path
import java.nio.file.StandardCopyOption
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

class LauncherSpec extends Specification {
    @TempDir
    Path folder

    def setupSpec() {
        Run.buildLauncher()
    }

    def "the README's first command writes a cloud, from another folder and through two links"() {
        given:
        Files.createSymbolicLink(Files.createDirectory(folder.resolve('my bin')).resolve('sw'), Path.of(Run.LAUNCHER))
        def link = Files.createSymbolicLink(folder.resolve('link'), Path.of('my bin/sw'))

        when:
        def run = Run.of(folder, [link, Needs.ROOT.resolve('scripts/tutorial.groovy')])
        def wall = PointCloud.load(folder.resolve('tutorial.ply')).select('label', 6).stats('x')

        then:
        run.err == ''
        run.status == 0
        run.out.startsWith(String.format(Locale.ROOT, 'PointCloud: %,d points',
                folder.resolve('tutorial.xyz').readLines().size()))
        Math.abs(wall.mean() - 4.9) < 1e-4
    }

    def 'the mesh script scans the bunny from all round, with Gaussian noise'() {
        when:
        def bunny = Needs.shared('data/meshes/bench/bun_zipper.ply')
        def run = scanwright(Needs.ROOT.resolve('scripts/scan-mesh.groovy'), bunny)
        def cloud = PointCloud.load(folder.resolve('scanned.ply'))
        def errors = [cloud.column('measuredRange'), cloud.column('range')].transpose().collect { a, b -> a - b }

        then: "26 stations, and a thousandth of the diagonal in Assimp's bounds"
        run.err == ''
        cloud.column('station').toSet().size() == 26
        Math.abs(Math.sqrt(errors.average { it * it }) / 0.00025025 - 1) < 0.01
    }

    def 'without the optimising compiler, the scalar twins run'() {
        expect:
        Run.of(folder, [Run.LAUNCHER, '--version'], env: [JAVA_OPTS: '-XX:TieredStopAtLevel=1']).out
                .contains('optimising compiler is switched off')
    }

    def '--version names the vector path and its lanes, with nothing on standard error'() {
        expect:
        with(Run.of(folder, [Run.LAUNCHER, '--version'], env: [JAVA_OPTS: ''])) {
            out =~ /vector path, \d+ float lanes/
            err == ''
        }
    }

    def '#arguments ends with status #expected'() {
        when:
        def run = scanwright(*arguments)

        then:
        run.status == expected
        run.out == out
        run.err =~ err

        where:
        arguments                                               || expected | out         | err
        ['--seed', '9', '-e', 'print "$seed $args"', 'a', '-b'] || 0        | '9 [a, -b]' | '^$'
        ['-e', 'System.err.print "WARNING: mine"; System.exit 7'] || 7      | ''          | '^WARNING: mine$'
        ['-e', 'print 1\nbox size: 0']                          || 1        | '1'         | '^-e:2: size .*\n.*\n$'
        ['--debug', '-e', 'box size: 0']                        || 1        | ''          | '\tat org.scanwright'
        ['absent.groovy']                                       || 1        | ''          | 'absent.groovy: no such'
        ['--threads', '0', '-e', '1']                           || 2        | ''          | '--threads must be'
        ['--sed', '1']                                          || 2        | ''          | '--seed'
        ['-e', '3.times { new Scanner().setRange(90, 45) }']    || 0        | ''          | '^-e:1: warning: .*\n$'
    }

    def 'a script runs in the C locale, whatever its name and encoding'() {
        given:
        folder.resolve('scene.groovy').bytes = 'box "B\u00fcsche"\r\nprint scene.objects*.name'.getBytes('UTF-16')

        expect:
        Run.of(folder, [Run.LAUNCHER, 'scene.groovy'], env: [LC_ALL: 'C']).out == '[B\u00fcsche]'
    }

    def 'thirty million instanced triangles are scanned in a heap of 200 MB'() {
        when:
        def run = Run.of(folder, [Run.LAUNCHER, '-e', '''
            def n = 100
            def sheet = mesh(vertices: [0..n, 0..n].combinations { y, z -> [0, y / n - 0.5, z / n - 0.5] },
                faces: [0..<n, 0..<n].combinations { y, z -> [0, 1, n + 2, n + 1]*.plus(z * (n + 1) + y) },
                at: [1, 0, 0])
            1499.times { instance of: sheet, at: [1.001 + it / 1000, 0, 0] }
            def ls = new Scanner(); ls.setRange(0.5, 0.5); ls.setSteps(0.5 / 999, 0.5 / 999)
            print ls.scan([0, 0, 0]).select('object', 1).size()'''], env: [JAVA_OPTS: '-Xmx200m'])

        then:
        run.out == '1000000'
    }

    def 'a signal reaches the script itself'() {
        given:
        def process = new ProcessBuilder(Run.LAUNCHER, '-e', 'println ProcessHandle.current().pid(); sleep 600_000')
                .start()

        when:
        def pid = process.inputReader().readLine()
        process.destroy()

        then:
        pid == process.pid().toString()
        process.waitFor() == 128 + 15
    }

    def 'piped input runs without prompts or escape codes, goes on after an error, and saves'() {
        when:
        def run = Run.of(folder, [Run.LAUNCHER], env: [TERM: 'xterm'], input: '''\
            int n = 2
            if (n > 2)
                'big'
            else
                'small'
            oops
            (1..500).toList()
                .reverse()
            :save session.groovy
            :reset
            n
            :load session.groovy
            n + 1'''.stripIndent())
        def list = '[500, 499, 498, 497, 496, 495, 494, 493, 492, 491, ... 500 items in all]'

        then:
        run.out.readLines() == ['2', 'small', list, list, '3']
        run.err.findAll(/stdin:\d+/) == ['stdin:6', 'stdin:11']
        !run.err.contains('\u001b')
        run.status == 1
    }

    def ':save does not replace a file of another kind unasked'() {
        given:
        folder.resolve('mine.groovy').text = 'precious'

        expect:
        Run.of(folder, [Run.LAUNCHER], input: ':save mine.groovy').err.contains(':save! mine.groovy')
        folder.resolve('mine.groovy').text == 'precious'
    }

    def 'it builds on first use and after a change, and keeps the build off standard output'() {
        given: 'a copy of the launcher, with a Maven and a Java that only say that they ran'
        ['scanwright', 'config/launch.sh', 'config/start.sh', 'config/java.options', 'pom.xml', 'docs/vocabulary.md',
         'engine/pom.xml'].each {
            Files.createDirectories(folder.resolve(it).parent)
            Files.copy(Needs.ROOT.resolve(it), folder.resolve(it), StandardCopyOption.COPY_ATTRIBUTES)
        }
        def source = Files.createDirectories(folder.resolve('engine/src/main')).resolve('A.java')
        def bin = Files.createDirectory(folder.resolve('bin'))
        bin.resolve('java').text = '#!/bin/sh\necho ran'
        bin.resolve('mvn').text = '#!/bin/sh\necho noise\nfor a; do case $a in *lib=*) mkdir "${a#*=}";; esac; done'
        bin.toFile().listFiles()*.setExecutable(true)
        def env = [JAVA_HOME: folder.toString(), PATH: "$bin:${System.getenv('PATH')}".toString()]

        when:
        def runs = ['one', 'one', 'two'].collect {
            source.text = it
            Run.of(folder, ['./scanwright'], env: env)
        }

        then:
        runs*.out == ['ran\n'] * 3
        runs*.err*.contains('Building') == [true, false, true]
    }

    def 'a script that has run before is not compiled again, and still names the line of a fault'() {
        given:
        def script = folder.resolve('a.groovy')
        def code = "// ${UUID.randomUUID()}\nclass Twice { static of(x) { 2 * x } }\n" +
                'println([1].collect { Twice.of(it) })\nbox size: -1\n'
        def runWith = { String text, String log ->
            script.text = text
            Run.of(folder, [Run.LAUNCHER, 'a.groovy'],
                   env: [JAVA_OPTS: "$Run.BRIEF -Xlog:class+load:file=$log".toString()])
        }

        when:
        def runs = [runWith(code, 'first'), runWith(code, 'second'), runWith(code.replace('2 * x', '3 * x'), 'third')]

        then:
        runs*.out == ['[2]\n', '[2]\n', '[3]\n']
        runs.every { it.err.startsWith('a.groovy:4: size must be greater than 0') }
        ['first', 'second', 'third'].collect { folder.resolve(it).text.contains('GroovyLangParser') } ==
                [true, false, true]
    }

    private Run scanwright(Object... arguments) {
        Run.of(folder, [Run.LAUNCHER, *arguments])
    }
}
