package org.scanwright.scan

import org.joml.Vector3d
import org.scanwright.support.Bench
import spock.lang.Specification

class CastAllSpec extends Specification {
    static final String WALL = "box 'wall', size: [1, 200, 200], at: [10.5, 0, 0], label: 6\n"

    Bench bench = new Bench()

    def 'rays that are given as #form meet a wall where they should'() {
        when:
        def cloud = bench.run(WALL + "scene.castAll($origins, $directions)")

        then: 'the second one looks away'
        cloud.column('ray') == [0, 2] as double[]
        [range: [10, 12.5], x: [10, 10], y: [0, 7.5], nx: [-1, -1], label: [6, 6], incidence: [0, Math.acos(0.8)]]
                .every { column, values ->
                    [cloud.column(column), values].transpose().every { a, b -> Math.abs(a - b) < 1e-12 }
                }

        where:
        form              | origins                     | directions
        'lists of points' | '[[0, 0, 1]] * 3'           | '[[2, 0, 0], [-1, 0, 0], [4, 3, 0]]'
        'flat arrays'     | '[0, 0, 1] * 3 as double[]' | '[2, 0, 0, -1, 0, 0, 4e-200d, 3e-200d, 0] as double[]'
        'one origin'      | '[0, 0, 1]'                 | '[[2, 0, 0], [-1, 0, 0], [4, 3, 0]] as double[][]'
    }

    def 'scattered rays have the hits of single casts, with #threads threads'() {
        given:
        def random = new Random(3)
        def scene = bench.run('''seed 1
            terrain size: 40, cellSize: 1; tree height: 8, rotate: [0.2, 0, 1]; sphere at: [4, 0, 3]
            (1..300).each { box size: 0.4, at: [it % 17 - 8, it % 13 - 6, it % 7], scale: [1, -2, 1] }
            scene.cast([0, 0, 0], [0, 0, 1]); cylinder at: [-3, 2, 1]; scene''')
        bench.workbench.simulation.threads = threads
        def (origins, directions) = [5, 1].collect { size ->
            (1..9000).collect {
                new Vector3d(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).mul(size)
            }
        }
        def single = origins.indices.collect { Hit.cast(scene, origins[it], directions[it], 30) }

        when:
        def cloud = bench.workbench.call { scene.castAll(origins, directions, 30) }

        then:
        cloud.size() > 4000
        cloud.column('ray') == single.findIndexValues { it != null } as double[]
        [cloud, single.findAll()].transpose().every { point, hit ->
            point.distance(hit.point()) < 1e-9 && Math.abs(point.get('incidence') - hit.incidence()) < 1e-9
        }

        where:
        threads << [1, 3]
    }

    def 'it changes no later scan, and a point of it is explained'() {
        when:
        def (before, after, told, none) = bench.run(WALL + '''
            def ls = new Scanner(); ls.setRayLength(20); ls.setRangeError(accuracy: 0.1)
            seed 4; def first = ls.scan([0, 0, 0])[0].x
            seed 4; def hits = scene.castAll([[0, 5, 0], [2, 0, 0]], [1, 0, 0])
            [first, ls.scan([0, 0, 0])[0].x, hits.explain(1), scene.castAll([], [])]''')

        then:
        before == after
        told.exact
        told.range == 8
        none.empty
        bench.warnings == []
    }

    def 'castAll(#arguments) is refused'() {
        expect:
        bench.fault(WALL + "scene.castAll($arguments)").contains(reason)

        where:
        arguments                                              | reason
        '[[0, 0, 0]] * 2, [[1, 0, 0]] * 3'                     | 'got 2 origins and 3 directions'
        '[0, 0, 0, 1] as double[], [1, 0, 0]'                  | 'origins must have x, y and z for each ray'
        '[0, 0, 0], [[1, 0, 0], [0, 0, 0]]'                    | 'the direction of ray 1 must not be the zero vector'
        '[0, 0, 0, 0, Double.NaN, 0] as double[], [1, 0, 0]'   | 'the origin of ray 1'
        '[0, 0, 0], [[1, 0]]'                                  | 'each of directions must be a point'
        '[0, 0, 0], [1, 0, 0], -1'                             | 'maxRange'
    }
}
