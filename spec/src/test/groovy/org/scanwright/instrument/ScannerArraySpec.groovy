package org.scanwright.instrument

import java.nio.file.Path
import org.scanwright.geometry.Pose
import org.scanwright.support.Bench
import org.scanwright.support.Shapes
import spock.lang.Specification
import spock.lang.TempDir

class ScannerArraySpec extends Specification {
    @TempDir
    Path folder

    def bench = new Bench()

    def '[#options] stands its scanners at #places, facing #forward'() {
        when:
        List<Pose> poses = bench.run("scannerArray($options).poses")

        then:
        poses.size() == places.size()
        poses.indices.every { poses[it].position().distance(Shapes.at(*places[it])) < 1e-12 }
        poses.indices.every { poses[it].basis().x().distance(Shapes.at(*forward[it % forward.size()])) < 1e-12 }

        where:
        options << [
            'count: 4, radius: 2, at: [1, 0, 5]',
            'count: 2, radius: 2, stacks: 2, stackDistance: 3',
            "placement: 'wall', count: 3, radius: 2, facing: [0, 5, 0]",
            "placement: 'ceiling', count: 2, stacks: 2, radius: 9, stackDistance: 4",
            'placement: [pose(at: [1, 2, 3], yaw: 90.deg), pose(lookAt: [0, 0, -4])]',
        ]
        places << [
            [[3, 0, 5], [1, 2, 5], [-1, 0, 5], [1, -2, 5]],
            [[2, 0, 0], [-2, 0, 0], [2, 0, 3], [-2, 0, 3]],
            [[2, 0, 0], [0, 0, 0], [-2, 0, 0]],
            [[-2, -2, 9], [2, -2, 9], [-2, 2, 9], [2, 2, 9]],
            [[1, 2, 3], [0, 0, 0]],
        ]
        forward << [
            [[-1, 0, 0], [0, -1, 0], [1, 0, 0], [0, 1, 0]], [[-1, 0, 0], [1, 0, 0]], [[0, 1, 0]], [[0, 0, -1]],
                    [[0, 1, 0], [0, 0, -1]],
        ]
    }

    def 'the field of view is centred, and the points come by #order on #threads threads'() {
        given:
        bench.workbench.simulation.threads = threads

        when:
        def cloud = bench.run("""sphere radius: 7
            scannerArray(placement: [[0, 0, 0]], fov: [1.2, 0.8], resolution: [401, 201], order: '$order').scan()""")

        then:
        cloud.size() == 401 * 201
        (0..<cloud.size()).step(97).every { ray ->
            def (column, row) = order == 'rows' ? [ray % 401, ray.intdiv(401)] : [ray.intdiv(201), ray % 201]
            def point = cloud[ray]
            Math.abs(Math.atan2(point.y, point.x) - (column * 0.003 - 0.6)) < 1e-12 &&
                Math.abs(Math.asin(point.z / 7) - (0.4 - row * 0.004)) < 1e-12 &&
                        [point.ray, point.column, point.row] == [ray, column, row]
        }

        where:
        [order, threads] << [['rows', 'columns'], [1, 5]].combinations()
    }

    def 'each scanner can have a colour of its own'() {
        when:
        def cloud = bench.run("sphere(); scannerArray(count: 12, resolution: 3, fov: 0.1, color: 'scanner').scan()")
        def colours = cloud.groupBy { it.station }.values().collect { points ->
            points.collect { [it.get('red'), it.get('green'), it.get('blue')] }.unique()
        }

        then:
        colours*.size() == [1] * 12
        colours.toSet().size() == 12
    }

    def 'with [#options], the three rays give points on #expected'() {
        expect: 'the middle ray meets a post before the hedge'
        bench.run("""box 'post', size: 0.1, at: [2, 0, 0]; box 'hedge', size: [1, 9, 9], at: [5, 0, 0], label: 5
            scannerArray(placement: [[0, 0, 0]], resolution: [3, 1], fov: 0.5, $options).scan()*.objectName""") ==
                    expected

        where:
        options                     || expected
        'range: 50'                 || ['hedge', 'post', 'hedge']
        'range: 3'                  || ['post']
        "only: 'hedge'"             || ['hedge', 'hedge']
        'only: [5]'                 || ['hedge', 'hedge']
        "only: ['p*', 5]"           || ['hedge', 'post', 'hedge']
        'only: 5, seeThrough: true' || ['hedge'] * 3
    }

    def 'steps of #rays rays add up to the whole scan, noise and drawn rays included'() {
        given:
        def setup = '''seed 5; sphere radius: 2
            def array = scannerArray(count: 3, resolution: [20, 10], accuracy: 0.01, drawRays: 0.5)'''
        def (whole, drawn) = bench.run("$setup; [array.scan(), array.drawnRays]")

        when:
        def (steps, array) = new Bench().run("""$setup
            def steps = []; while (!array.done) { steps << array.step($rays) }; [steps, array]""")

        then:
        steps.size() == Math.ceil(600 / rays)
        steps.indices.every { step -> steps[step] == whole.findAll { 200 * it.station + it.ray < rays * (step + 1) } }
        array.drawnRays == drawn
        drawn*.hit().toSet().size() == 2

        where:
        rays << [7, 200, 450]
    }

    def 'files per scanner, in its own frame, go back to the world by the poses beside them; swapYZ #swap'() {
        given:
        def cloud = bench.run("""box size: [1, 2, 3], at: [500000, 20, 1], color: [9, 8, 7]
            scannerArray(placement: [pose(at: [499995, 19, 2], yaw: 0.2, pitch: 0.1, roll: 0.3),
                    pose(at: [500001, 26, 0], yaw: -1.7)],
                    resolution: 30, color: true).scan().save('$folder/a.xyz', perScanner: true, frame: 'scanner',
                            swapYZ: $swap)""")

        when:
        def world = folder.resolve('a.poses.csv').readLines().tail()*.tokenize(',').collectMany { pose ->
            def turn = pose[9..17].collect { it.toDouble() }.collate(3)
            folder.resolve(pose[1].replace('"', '')).readLines()*.tokenize(' ').collect { row ->
                assert row[3..5] == ['9', '8', '7']
                def local = Shapes.at(*row[0..2]*.toDouble())
                (0..2).collect { axis -> pose[2 + axis].toDouble() + Shapes.at(*turn[axis]).dot(local) }
            }
        }

        then:
        cloud.column('station').toSet().size() == 2
        world.size() == cloud.size()
        world.indices.every { Shapes.at(*world[it][swap ? [0, 2, 1] : 0..2]).distance(cloud[it]) < 1e-8 }

        where:
        swap << [false, true]
    }

    def 'without colour, a row is X Y Z'() {
        when:
        bench.run("sphere(); scannerArray(count: 1, resolution: 1).save('$folder/a.xyz')")

        then:
        folder.resolve('a.xyz').text == '1.0 0.0 0.0\n'
    }

    def 'scannerArray(#options) is refused'() {
        expect:
        bench.fault("box 'hedge'; scannerArray($options).scan()").contains(message)

        where:
        options                || message
        'fov: [90, 60]'        || 'write 90.deg'
        'count: 0'             || 'count must be greater than 0'
        "placement: 'circle'"  || "one of 'ring', 'wall', 'ceiling'"
        'resolution: [1.5, 2]' || 'must be a whole number'
        "only: 'hegde'"        || "Did you mean 'hedge'?"
        'perScanner: true'     || 'an option of save'
    }
}
