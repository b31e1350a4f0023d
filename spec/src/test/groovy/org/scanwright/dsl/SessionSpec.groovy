package org.scanwright.dsl

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.dsl.groovy.ScriptFault
import org.scanwright.dsl.groovy.Source
import org.scanwright.dsl.groovy.internal.diagnose.Tokens
import org.scanwright.support.Bench
import spock.lang.Specification
import spock.lang.TempDir

class SessionSpec extends Specification {
    static final String NOISY = 'sphere radius: 5; ls = new Scanner(); ls.setDistanceNoise(true); ' +
            'ls.setDistanceNoiseType(1, false, 0, 1)'

    def bench = new Bench()

    def 'a session and its saved script both end with #expected: #entries'() {
        expect:
        bench.enter(*entries) == expected
        bench.replay() == expected

        where:
        entries                                                                       || expected
        ['def x = 2', 'x * 3']                                                        || 6
        ['def x = 2', 'def x = x + 1', 'x']                                           || 3
        ['int n = 5', 'n = 2.7', 'n']                                                 || 2
        ['int n = 1', 'int n = 10', 'n = n / 4', 'n']                                 || 2
        ['int n = 1', 'def n = 10', 'n = n / 4', 'n']                                 || 2.5
        ['double[] a = [1]', 'double[] a = [2]', 'a[0]']                              || 2
        ['double d', 'String d = 7', 'd']                                             || '7'
        ['int a = 1, b = 2', 'def b = 5', 'a + b']                                    || 6
        ['def (a, b) = [1, 2]', 'def (a, b) = [b, a]', '[a, b]']                      || [2, 1]
        ['List<Integer> l = [1]', 'List<Integer> l = l + 2', 'l']                     || [1, 2]
        ['def i = 9', 'for (i in 1..2) { }', '[1].each { i -> i }', 'i']              || 9
        ['def k = 3', 'def f(x) { k * x }', 'k = 4', 'f(2)']                          || 8
        ['def f(x) { 1 }', 'def g() { f(0) }', 'def a = g()', 'def f(x) { 2 }', '[a, g()]'] || [1, 2]
        ['def f() { 1 }', 'def f(x) { 2 }', 'def f() { 3 }', '[f(), f(0)]']           || [3, 2]
        ['def min(a, b) { "mine" }', '[1].collect { min(1, 2) }']                     || ['mine']
        ['def twice = { 2 * it }', 'twice(4)']                                        || 8
        ['import java.time.Duration as D', 'D.ofMinutes(2).seconds']                  || 120
        ['import java.time.*', 'import static java.lang.Integer.*', 'Year.of(parseInt("7")).value'] || 7
        ['class Hit { int n = 4 }', 'Hit h = new Hit()', 'h.n']                       || 4
        ['@groovy.transform.Field int n = 2', 'def f() { n }', 'f()']                 || 2
        ['import javax.vecmath.*', 'def v = new Vector3d()', 'v.negate(new Vector3d(1, 0, 0)); v.x'] || -1
        ['def s = "\ud83c\udf32"; def t = 1', 'def t = s.size()', 't']                || 2
    }

    def 'the saved script draws the same noise, without a seed having been typed'() {
        when:
        def typed = bench.enter(NOISY, 'ls.scan([0, 0, 0])', 'ls.scan([0, 0, 0])[0].x')

        then:
        typed != 5
        bench.replay() == typed
    }

    def 'what a failed entry had done is kept and saved, and the rest is not: #failing'() {
        given:
        bench.enter(NOISY, 'def done = []')

        when:
        bench.enter(failing)

        then:
        thrown(ScriptFault)

        when:
        def typed = bench.enter('[done, ls.scan([0, 0, 0])[0].x]')

        then:
        typed[0] == done
        bench.replay() == typed

        where:
        failing                                                        || done
        'done << 1; ls.setRnage(1, 1); done << 2'                      || [1]
        'final q = 1; done << q; q = 2'                                || [1]
        'done << (1'                                                   || []
        'import no.such.Thing'                                         || []
        'def done = ls.scan([0, 0, 0]).oops()'                         || []
        'for (i in 1..3) { done << i; ls.scan([0, 0, 0]); assert i < 2 }' || [1, 2]
    }

    def 'saving warns of #warning'() {
        when:
        bench.enter(*entries)
        bench.runner.transcript { bench.warnings << it }

        then:
        bench.warnings*.contains(warning) == [true]

        where:
        warning         | entries
        'a return'      | ['[1].each { return }', 'if (true) return', '1']
        'javax.vecmath' | ['v = new Vector3d(); v.add(v, v)', 'import javax.vecmath.*']
        'class A'       | ['class A { }', 'class A { int n }']
    }

    def "a loaded script's files are found again by the saved script"(@TempDir Path folder) {
        given:
        def inner = Files.createDirectory(folder.resolve("it's here"))
        inner.resolve('a.xyz').text = '1 2 3'
        inner.resolve('a.groovy').text = 'def cloud = load("a.xyz")'

        when:
        bench.runner.runEntry(Source.read(inner.resolve('a.groovy')))
        bench.enter('cloud[0].z')

        then:
        bench.replay() == 3
    }

    def 'an interrupt stops #code'() {
        given:
        def thread = Thread.currentThread()
        bench.runner.binding.setVariable('stop') { -> thread.interrupt() }

        when:
        bench.enter("stop(); $code")

        then:
        def fault = thrown(ScriptFault)
        ScriptFault.isStop(fault.cause)

        cleanup:
        Thread.interrupted()

        where:
        code << ['while (true) { }', 'sleep 600_000', 'sphere(); new Scanner().scan([0, 0, 0])']
    }

    def '#code.inspect() needs more lines: #more'() {
        expect:
        new Tokens(code).needsMore() == more

        where:
        [code, more] << ['scene {', 'f(1,', 'box "a",', 'x = 1 +', "'''a", '"""a ${1} b', '/* a', 'if (x)', 'a.',
                         '@CompileStatic', 'x = [\n1, // ]', 'if (x) { } else', 'do { }',
                         'void f(int a)'].collect { [it, true] } +
                ['', 'x++', 'f(1)', '"{"', "'open", '"a $b', 'f(]', '}', 'x = /\\(/', 'import java.time.*', '// {',
                 'List<String> a', 'do { } while (x)', '"""${1}"""', 'a # b'].collect { [it, false] }
    }
}
