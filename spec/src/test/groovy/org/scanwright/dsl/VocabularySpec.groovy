package org.scanwright.dsl

import groovy.transform.CompileStatic
import java.lang.reflect.Modifier
import java.nio.file.Path
import org.scanwright.dsl.internal.help.Help
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

class VocabularySpec extends Specification {
    @TempDir
    Path folder

    def bench = new Bench()

    def "the design's lines run, plainly and under @CompileStatic: '#annotation'"() {
        given:
        folder.resolve('birch.obj').text = 'v 0 0 0\nv 1 0 0\nv 0 3 0\nf 1 2 3'

        when:
        def found = bench.run("""
            $annotation List lines() {
                seed 42
                scene {
                    ground size: 40
                    box 'wall', size: [0.2, 6, 3], at: [5, 0, 1.5], reflectance: 0.6, label: 6
                    sphere 'ball', radius: 50.cm, at: [3, -2, 1]
                    mesh 'birch', file: 'birch.obj', up: 'y', scale: 2, rotate: [0, 0, 30.deg], at: [0, 8, 0]
                }
                def ls = new Scanner()
                ls.setRayLength(50); ls.setRange(PI / 2, PI / 4); ls.setSteps(PI / 20, PI / 8)
                Point3d p = new Point3d(0, 0, 1.5)
                ArrayList<Point3d> data = ls.scan(p)
                def cloud = ls.scan([0, 0, 1.5])
                [scene.triangleCount, scene.bounds.min.x, scene.bounds.max.z, scene['birch'].bounds.max.x,
                 scene.cast([0, 0, 1], [1, 0, 0])?.range, cloud.select('ray', 16)[0].range,
                 data.size() - cloud.size()]
            }
            lines()""", folder)

        then:
        [found, [15, -20, 6, Math.sqrt(3), 4.9, 4.9, 0]].transpose().every { a, b -> Math.abs(a - b) < 1e-12 }
        bench.warnings == []

        where:
        annotation << ['', '@CompileStatic']
    }

    def 'a compiled class has the same words, through a workbench'() {
        expect:
        staticRange(new Workbench()) == 4
    }

    @CompileStatic
    private static double staticRange(Workbench workbench) {
        workbench.scene { box 'wall', size: 200.cm, at: [5, 0, 0] }
        new org.scanwright.dsl.Scanner(workbench).scan([0, 0, 0]).column('range')[0]
    }

    def '#code is #expected'() {
        expect:
        bench.run(code) == expected

        where:
        code                                                                   || expected
        '[90.deg, 5.cm, 2.mm, 1.5.km]'                                         || [Math.PI / 2, 0.05d, 0.002d, 1500]
        'box(); box(); instance(of: "box"); scene.objects*.name'               || ['box', 'box2', 'box3']
        'box(); scene.clear(); scene.triangleCount'                            || 0
        'box(color: [1.0, 0.5, 0]).color.toString()'                           || '#ff8000'
        'def b = box(); b.position = [1, 2, 3]; b.bounds.max.z'                || 3.5
        'def p = new Point3d(2, 4, 6); [p / 2, p - [1, 1, 1], p]*.x'           || [1, 1, 2]
        'max = 3; max(max, 4)'                                                 || 4
        'def log(x) { "mine" }; log(1)'                                        || 'mine'
        'import java.util.Scanner; new Scanner("7").nextInt()'                 || 7
        'new Scanner([0, 1, 0], [0, 0, 1], [1, 0, 0], 1, 2, 0.5, 0.5, 9).rayCount' || 15
        '3.mrad'                                                               || 0.003d
        'seed = 5; seed'                                                       || 5
    }

    def 'a cloud in text is its summary: #code'() {
        expect:
        bench.run("sphere radius: 2; def c = new Scanner().scan([0, 0, 0]); $code").toString()
                .contains('PointCloud: 1 point,')

        where:
        code << ['"is $c"', '"is ${[c]}"', '"is " + c', '"is ${1} " + c', 'c as String', 'c.toString()']
    }

    def 'a scene block that fails adds nothing'() {
        when:
        bench.fault('box "kept"; scene { box "a"; sphere "b", radius: -1 }')

        then:
        bench.workbench.scene.objects*.name == ['kept']
    }

    def 'objects from one file share its triangles, until the file changes'() {
        given:
        def file = folder.resolve('a.obj')
        file.text = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n'
        def (first, second) = bench.run('[mesh(file: "a.obj"), mesh(file: "a.obj")]', folder)
        file << 'f 3 2 1\n'

        expect:
        first.shape.is(second.shape)
        bench.run('mesh file: "a.obj"', folder).shape.triangleCount == 2
    }

    def "with vecmath's imports, #call gives #expected and leaves the operands"() {
        expect:
        ['', '@CompileStatic'].every { annotation ->
            new Bench().run("""
                import de.grogra.rgg.Scanner; import javax.vecmath.Point3d; import javax.vecmath.Vector3d
                $annotation def go() {
                    Vector3d a = new Vector3d(2, 0, 0), b = new Vector3d(0, -3, 0), r = new Vector3d(1, 1, 1)
                    $call
                    [r, a, b]*.toList()
                }
                new Scanner().scan(new Point3d(0, 0, 0))
                go()""").flatten()*.plus(0d) == expected + [2, 0, 0, 0, -3, 0]
        }

        where:
        call                       || expected
        'r.add(a, b)'              || [2, -3, 0]
        'r.sub(a, b)'              || [2, 3, 0]
        'r?.cross(a, b)'           || [0, 0, -6]
        '[r]*.cross(a, b)'         || [0, 0, -6]
        'r.normalize(b)'           || [0, -1, 0]
        'r.negate(a)'              || [-2, 0, 0]
        'r.absolute(b)'            || [0, 3, 0]
        'r.add(a)'                 || [3, 1, 1]
        'r.scale(2)'               || [2, 2, 2]
        'r.scaleAdd(2, a, b)'      || [4, -3, 0]
        'r.interpolate(a, b, 0.5)' || [1, -1.5, 0]
    }

    def "without those imports, the methods are JOML's"() {
        expect:
        bench.run('def r = new Vector3d(); new Vector3d(1, 0, 0).cross(new Vector3d(0, 1, 0), r); r.z') == 1
    }

    def 'every word of the vocabulary and every method of the tutorial has help'() {
        given:
        def methods = (Workbench.words().toList() + org.scanwright.instrument.Scanner.declaredMethods.toList())
                .findAll { Modifier.isPublic(it.modifiers) }*.name.findAll { !(it =~ /^(get|toString)/) }

        expect:
        methods.size() > 30
        methods - new Help().words() == []
    }

    def 'the example for #topic.words() runs without a warning, and leaves something to see'() {
        given:
        def printed = new StringWriter()
        bench.runner.binding.setVariable('out', new PrintWriter(printed))

        when:
        bench.run(topic.example().replace("'example.", "'$folder/example."))

        then:
        bench.warnings == []
        printed.toString() || bench.workbench.scene.objects

        where:
        topic << new Help().topics().findAll { !Needs.QUICK || !(it.example() =~ /coverage|planStations|forest/) }
    }
}
