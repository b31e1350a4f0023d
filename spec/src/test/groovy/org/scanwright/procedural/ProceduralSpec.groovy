package org.scanwright.procedural

import org.apache.commons.math3.stat.correlation.PearsonsCorrelation
import org.joml.Vector3d
import org.scanwright.cloud.CloudBuilder
import org.scanwright.scan.Hit
import org.scanwright.scene.Scene
import org.scanwright.scene.SceneObject
import org.scanwright.scene.internal.ShapeInstance
import org.scanwright.support.Bench
import org.scanwright.support.Shapes
import spock.lang.Specification

class ProceduralSpec extends Specification {
    def 'the terrains of nearby seeds are not shifted copies of each other'() {
        given: 'heights along a line, and along the same line one hill further on'
        def (first, second) = [[1, 10], [5, 0]].collect { seed, shift ->
            new Bench().run("""
                terrain size: 600, hillSize: 10, cellSize: 2.5, seed: $seed
                (-100..100).collect { scene.cast([2.5 * it, $shift, 99], [0, 0, -1]).point.z }""") as double[]
        }

        expect:
        Math.abs(new PearsonsCorrelation().correlation(first, second)) < 0.5
    }

    def bench = new Bench()

    def 'a #kind tree has the height and the stem diameter that were asked for'() {
        when:
        def (tree, ring) = bench.run("""[tree(kind: '$kind', height: 14, stemDiameter: 0.42),
            new Scanner().scanCircle([0, 0, 1.3], 3, [0, 0, 1], 10.deg)]""")

        then:
        Math.abs(tree.bounds.maxZ() - 14) < 1e-12
        tree.bounds.minZ() == 0
        ring.size() == 36
        ring.every { Math.abs(2 * Math.hypot(it.x, it.y) - 0.42) < 1e-12 && it.label == 4 }
        Math.abs(tree.facts.stemDiameter - 0.42) < 1e-12

        where:
        kind << ['broadleaf', 'conifer']
    }

    def "a #kind tree's leaf area is what rays find of its leaves, one leaf at a time"() {
        given:
        SceneObject tree = bench.run("tree kind: '$kind', height: 5, leafArea: 3, scale: 2")
        ShapeInstance crown = bench.workbench.scene.snapshot().get(1)
        def random = new Random(1)
        def leaves = (0..<crown.triangleCount()).findAll { crown.finish(it).label() == 5 }

        when: 'each triangle counts by the share of random places at which it stops a ray'
        double area = leaves.sum { face ->
            int stopped = (0..<100).count {
                def (b, c) = [random.nextDouble(), random.nextDouble()]
                b + c < 1 ? crown.stops(face, b, c) : crown.stops(face, 1 - b, 1 - c)
            }
            4 * crown.shape().normal(face, new Vector3d()).length() / 2 * stopped / 100
        }

        then:
        tree.facts.leafArea == 12
        Math.abs(area / 12 - 1) < 0.01

        where:
        kind << ['broadleaf', 'conifer']
    }

    def '#word repeats with its seed, differs with another, and has the labels #labels'() {
        when:
        def clouds = [1, 1, 2].collect {
            new Bench().run("""seed $it; $word
                scannerArray(radius: $radius, at: [0, 0, 1.2], fov: 2, resolution: 120, color: true).scan()""")
        }

        then:
        clouds[0] == clouds[1]
        clouds[0] != clouds[2]
        clouds[0].column('label').toSet() == labels*.toDouble().toSet()

        where:
        word               | radius || labels
        'tree()'           | 8      || [4, 5]
        'forest(count: 5)' | 12     || [4, 5]
        'terrain()'        | 1      || [2]
        'building()'       | 12     || [6]
        'room()'           | 0.5    || [2, 6, 66]
        'car()'            | 4      || [64]
        'pedestrian()'     | 2      || [65]
    }

    def '#code has its size'() {
        expect:
        bench.run(code).bounds.size.distance(Shapes.at(*size)) < 1e-9

        where:
        code                                  || size
        'car size: [4, 2, 1.4]'               || [4, 2, 1.4]
        'building size: [10, 7, 12]'          || [10, 7, 12]
        'room size: [5, 6, 3]'                || [5, 6, 3]
        'terrain size: [30, 20], relief: 2.5' || [30, 20, 2.5]
    }

    def 'no ray leaves a room'() {
        expect:
        bench.run('''room()
            scannerArray(placement: [[0, 0, 1.5]], fov: [2 * PI, PI], resolution: 200).scan().size()''') == 40_000
    }

    def 'a forest is instances of a few trees, which keep their distance and stand on the terrain'() {
        when:
        def (ground, trees) = bench.run('''[terrain(size: 120, relief: 9),
            forest(count: 200, size: 100, spacing: 3, variants: 3)]''')
        def alone = new Scene().tap { add(ground.instance('ground')) }

        then:
        trees.size() == 200
        trees.collect { System.identityHashCode(it.model) }.toSet().size() == 3
        [trees, trees].combinations().every { a, b ->
            a.is(b) || Math.hypot(a.position.x - b.position.x, a.position.y - b.position.y) >= 3
        }
        trees.every { tree ->
            double sunk = Hit.cast(alone, Shapes.at(tree.position.x, tree.position.y, 50),
                    Shapes.at(0, 0, -1)).point().z - tree.position.z
            sunk > -1e-9 && sunk < 0.3
        }
    }

    def 'voxels are solid cubes with the labels and colours of their points, without faces between them'() {
        given:
        bench.runner.binding.setVariable('points',
                new CloudBuilder(['x', 'y', 'z', 'label', 'red', 'green', 'blue']).tap {
            add([2.1, 0.1, 0.1, 5, 100, 0, 0] as double[])
            add([2.4, 0.4, 0.2, 5, 200, 0, 0] as double[])
            add([2.2, 0.6, 0.3, 2, 0, 0, 255] as double[])
        }.build())

        when:
        def (object, hits) = bench.run('''[voxels(cloud: points, size: 0.5),
            [0.2, 0.7].collect { scene.cast([0, it, 0.2], [1, 0, 0]) }]''')

        then:
        object.area == 10 * 0.25
        hits*.range() == [2, 2]
        hits*.label() == [5, 2]
        hits*.color()*.toString() == ['#960000', '#0000ff']
    }

    def '#code is refused'() {
        expect:
        bench.fault(code).contains(message)
        bench.workbench.scene.objects == []

        where:
        code                                      || message
        'tree height: -1'                         || 'height must be greater than 0'
        'tree dbh: 0.3'                           || "Did you mean 'stemDiameter'?"
        'tree leafArea: 1e9'                      || 'Make leafSize larger'
        'forest count: 500, size: 10, spacing: 3' || 'Lower count or spacing'
        'terrain cellSize: 1.mm'                  || 'Make cellSize larger'
        'voxels cloud: [], size: 1'               || 'needs at least one point'
    }
}
