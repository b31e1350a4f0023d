package org.scanwright.dsl

import org.scanwright.support.Bench
import spock.lang.Specification

class ErrorsSpec extends Specification {
    def bench = new Bench()

    def 'an error gives file, line, cause, fix and the line itself'() {
        expect:
        bench.fault('def ls = new Scanner()\n\nls.setRnage(1, 1)') ==
                "test.groovy:3: Scanner has no method 'setRnage'. Did you mean 'setRange'?\n    ls.setRnage(1, 1)"
    }

    def 'an error in a method names its caller too'() {
        expect:
        bench.fault('def f() {\n  sphere radius: 0\n}\nf()').readLines() == [
            'test.groovy:2: radius must be greater than 0, got 0',
            '    sphere radius: 0',
            '  called from test.groovy:4',
        ]
    }

    def 'a slip inside a block is blamed on its own line: #line'() {
        expect:
        bench.fault("scene {\n  box()\n  2.times { i ->\n    $line\n  }\n}") =~ /^test.groovy:4: .*$advice/

        where:
        line                             || advice
        'sphere at: (3, -2, 1)'          || 'square brackets'
        'sphere radius: 1 at: [1, 2, 3]' || 'comma missing'
        'sphere at: [1, 2, 3'            || 'is never closed'
        'double[] a = {1.0, 2.0}'        || 'square brackets'
        'sphere radius: 50cm, label: 1'  || 'Write 50.cm'
    }

    def '#code says: #message'() {
        expect:
        bench.fault(code).startsWith("test.groovy:1: $message")

        where:
        code                                       || message
        'scene { sphere raduis: 1 }'               || "sphere has no option 'raduis'. Did you mean 'radius'?"
        'box position: [0, 0, 0]'                  || "box has no option 'position'. Did you mean 'at'?"
        'box colour: "red"'                        || "box has no option 'colour'. Did you mean 'color'?"
        'scene { shpere radius: 1 }'               || "there is no word or method 'shpere'. Did you mean 'sphere'?"
        'def cloud = 1; clod'                      || "there is no variable 'clod'. Did you mean 'cloud'?"
        'scene.bonds'                              || "Scene has no property 'bonds'. Did you mean 'bounds'?"
        '90.degs'                                  || "Integer has no property 'degs'. Did you mean 'deg'?"
        'new Scaner()'                             || "there is no class 'Scaner'. Did you mean 'Scanner'?"
        'new Scanner().setRange(1)'                || 'setRange cannot take (1). Write setRange(thetaRange, phiRange)'
        'setRange(1, 1)'                           || "'setRange' is a scanner's method"
        'new Scanner().scan([1, 2])'               || 'center must be a point or vector such as [1, 0, 0], got [1, 2]'
        'new Scanner().scan(null)'                 || 'center must be a point or vector'
        'new Scanner().setRayLength("far")'        || "rayLength must be a number, got 'far'"
        'box at: [0, 0d / 0, 0]'                   || 'at must be finite, got [0, NaN, 0]'
        'box size: 1d / 0'                         || 'size must be a finite number, got Infinity'
        'box label: 1.5'                           || 'label must be a whole number, got 1.5'
        'box "a"; box "a"'                         || "the scene has an object named 'a' already"
        'mesh "a"'                                 || "mesh needs the option 'file'"
        'mesh file: "absent.obj"'                  || 'absent.obj: no such file'
        'def n = 1; def f() { n }; f()'            || "'n' is not known here"
        'scene { box "a"'                          || 'syntax error: this { is never closed'
        'println 90deg'                            || 'a unit follows its number after a dot. Write 90.deg'
        '90.degrees'                               || "Integer has no property 'degrees'. Did you mean 'deg'?"
        'public void run() { }'                    || 'a script cannot have a method called run'
        'def f() { f() }; f()'                     || 'calls are nested too deeply'
        'import javax.vecmath.Matrix4d'            || "there is no class 'javax.vecmath.Matrix4d'. Of GroIMP's"
        'import javax.vecmath.*; v.with { sub a, b }' || "in this form 'sub' would not get javax.vecmath's meaning"
    }
}
