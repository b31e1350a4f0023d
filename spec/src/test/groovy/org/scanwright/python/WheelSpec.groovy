package org.scanwright.python

import groovy.json.JsonSlurper
import java.nio.file.Path
import org.scanwright.support.Bench
import org.scanwright.support.Manual
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Shared
import spock.lang.Specification
import spock.lang.TempDir

/** The package for CPython, installed from its wheel into a new environment outside the checkout. */
class WheelSpec extends Specification {
    @Shared
    @TempDir
    Path folder

    def setup() {
        Needs.optionalProgram('numpy-python')
        Needs.built('dist', /scanwright-.*\.zip/)
        if (!folder.resolve('venv').toFile().exists()) {
            def base = Needs.find('numpy-python').toPath().toRealPath()
            succeed([base, '-m', 'venv', '--system-site-packages', '--without-pip', 'venv'])
            def commands = Manual.blocks('docs/cpython.md', 'sh')[0].readLines().tail().join('\n')
                    .replace('build-wheel', "build-wheel '$folder'").replace('dist/target', "'$folder'")
                    .replace('pip install', 'python3 -m pip install --no-index')
            succeed(['bash', '-ec', "cd '$Needs.ROOT'\n$commands"])
        }
    }

    private Run succeed(List command) {
        def run = Run.of(folder, command, env: [PATH: "$folder/venv/bin:${System.getenv('PATH')}".toString(),
                JUPYTER_DATA_DIR: "$folder/jupyter".toString(), IPYTHONDIR: "$folder/ipython".toString()])
        assert run.status == 0, run.out + run.err
        run
    }

    private Run python(Object... arguments) {
        succeed([folder.resolve('venv/bin/python'), *arguments])
    }

    def 'arrays, frames, errors, help and Ctrl-C work as Python users expect'() {
        expect:
        python(Needs.ROOT.resolve('spec/src/test/resources/cpython/checks.py')).err.endsWith('OK\n')
    }

    def "the manual's lines give the bytes that Groovy gives, and pass the stubs"() {
        given:
        folder.resolve('manual.py').text = Manual.blocks('docs/cpython.md', 'python')[0]
        new Bench().run("""
            seed 42
            tree 'oak', height: random(4, 6)
            def cloud = scannerArray(radius: 4, accuracy: 2.mm).scan()
            cloud.select('z') { it > 1 }.save('$folder/groovy.laz')""")

        when:
        python('manual.py')

        then:
        folder.resolve('crown.laz').bytes == folder.resolve('groovy.laz').bytes
        folder.resolve('crown.laz').toFile().length() > 10_000
        python('-m', 'mypy', '--strict', 'manual.py').out.startsWith('Success')
    }

    def "a script for Scanwright's own Python runs unchanged"() {
        given:
        folder.resolve('plain.py').text = Manual.blocks('docs/python.md', 'python')[0]

        expect:
        Math.abs(python('-m', 'scanwright', 'plain.py').out.split().last().toDouble() - 4.9) < 1e-9
    }

    def 'the notebook runs in the ordinary kernel, with its pictures inline'() {
        when:
        python('-m', 'ipykernel', 'install', '--sys-prefix')
        python('-m', 'nbconvert', '--to', 'notebook', '--execute', '--output-dir', folder,
                Needs.ROOT.resolve('notebooks/cpython/tree-heights.ipynb'))
        def outputs = new JsonSlurper().parse(folder.resolve('tree-heights.ipynb').toFile()).cells*.outputs.flatten()

        then:
        outputs.count { it?.data?.containsKey('image/png') } == 2
    }

    def 'without Java, the import says what to install'() {
        expect:
        Run.of(folder, [folder.resolve('venv/bin/python'), '-c', 'import scanwright'], env: [PATH: '', JAVA_HOME: ''])
                .err.readLines().last() =~ /^ImportError: .*Install Java 17 or later/
    }

    def "the package's own types are sound"() {
        expect:
        python('-m', 'mypy', '--strict', '--ignore-missing-imports', '--cache-dir=.mypy',
                Needs.ROOT.resolve('cpython/scanwright')).out.startsWith('Success')
    }
}
