package org.scanwright.analysis

import static java.lang.Math.abs
import static java.lang.Math.sqrt

import java.nio.file.Path
import org.joml.Vector3d
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Bench
import spock.lang.Specification
import spock.lang.TempDir

class AccuracySpec extends Specification {
    @TempDir
    Path folder

    def bench = new Bench()

    def '#point is #expected from #shape'() {
        expect:
        abs(bench.run("$shape; accuracy([$point])[0].distance") - expected) < 1e-7

        where:
        shape                                  | point                   || expected
        'sphere radius: 2, scale: 3'           | [0, 0, 10]              || 4
        'sphere radius: 2'                     | [0, 0, 0]               || -2
        'box size: 2'                          | [2, 3, 3]               || 3
        'box size: 2'                          | [4, 5, 0]               || 5
        'box size: 2, scale: [3, 1, 1]'        | [2.5, 0, 0.2]           || -0.5
        'box size: 2, at: [5e5, 54e5, 0]'      | [500001.001, 5400000, 0] || 0.001
        'box size: 2, rotate: [0, 0, 45.deg]'  | [3, 0, 0]               || 3 - sqrt(2)
        'cylinder height: 2'                   | [4, 0, 5]               || 5
        'cylinder height: 2'                   | [0, 0.5, 0.9]           || -0.1
        'cone radius: 3, height: 4'            | [0, 0, 0]               || -1.2
        'cone radius: 3, height: 4'            | [0, 0, 3]               || 1
        'sphere scale: [2, 1, 1]'              | [1, 0, 0.000001]        || -sqrt(2 / 3) + 0.000001 * sqrt(5 / 6)
        'sphere scale: [2, 1, 1]'              | [1.2 + 0.3, 0.8 + 0.8, 0] || sqrt(0.73)
        'ground()'                             | [1, 1, -0.3]            || -0.3
    }

    def "distances to turned and stretched boxes are the least of each box's formula"() {
        given:
        def random = new Random(5)
        def any = { low, high -> (1..3).collect { random.nextDouble(low, high) } }
        def boxes = (1..60).collect { [size: any(0.2, 2), at: any(-9, 9), yaw: random.nextDouble(6)] }
        def points = (1..400).collect { any(-12, 12) }
        def toBox = { point, box ->
            def local = new Vector3d(point as double[]).sub(new Vector3d(box.at as double[])).rotateZ(-box.yaw)
            def beyond = local.absolute().sub(new Vector3d(box.size as double[]).div(2))
            abs(new Vector3d(beyond).max(new Vector3d()).length() + Math.min(0d, [beyond.x, beyond.y, beyond.z].max()))
        }
        boxes.each { bench.workbench.box(scale: it.size, at: it.at, rotate: [0, 0, it.yaw]) }

        expect:
        [bench.workbench.accuracy(points).column('distance') as List, points].transpose().every { distance, point ->
            abs(abs(distance) - boxes.collect { toBox(point, it) }.min()) < 1e-6
        }
    }

    def 'ranges that are 1 cm too long lie behind the surface, from #side'() {
        when:
        def errors = bench.run("""
            seed 1
            $scene
            def ls = new Scanner()
            ls.setRange(2.deg, 2.deg)
            ls.setSteps(0.01.deg, 0.01.deg)
            ls.setDistanceNoise(true)
            ls.setDistanceNoiseType(1, false, 1.cm, 2.mm)
            cloud = ls.scan([0, 0, 0])
            accuracy($cloud)""".replace('FILE', "'$folder/saved.ply'"))

        then: "a normal distribution's 95th percentile is 1.645 deviations up"
        abs(errors.bias + 0.01) < 1e-4
        abs(errors.deviation - 0.002) < 1e-4
        abs(errors.rmse - Math.hypot(0.01, 0.002)) < 1e-4
        abs(errors.percentile(95) - (0.01 + 1.645 * 0.002)) < 1e-4

        where:
        side                   | scene                                | cloud
        'outside a box'        | 'box at: [5, 0, 0]'                  | 'cloud'
        'inside a box'         | 'box size: 9'                        | 'cloud'
        'inside a sphere'      | 'sphere radius: 5'                   | 'cloud'
        'a file with normals' | 'box size: 9' | 'cloud.save(FILE) ? load(FILE) : null'
    }

    def 'the exact points of #instrument lie on their surfaces'() {
        expect:
        bench.run("terrain size: 40; tree at: [6, 2, 0]; accuracy($instrument).percentile(100)") < 1e-9

        where:
        instrument << [
            'scannerArray(at: [0, 0, 3], resolution: 100).scan()',
            'lidar("VLP16", accuracy: 0).scan(pose(at: [1, 2, 2], yaw: 1))',
            'lidar(accuracy: 0, distortion: true).scan(trajectory(at: [0, 0, 2], velocity: [9, 0, 0]), 0).undistort()',
            'lidar(accuracy: 0).scan(scenario(actors: [actor(id: 1, at: [0, 0, 2]), actor(id: 2, at: [-9, 0, 2])]))',
            'planarScanner(accuracy: 0, aperture: 360.deg, rays: 3000).scan([0, 0, 5]).toWorld()',
        ]
    }

    def 'cloud-to-cloud distances are those of trying every pair, and percentiles interpolate'() {
        given:
        def random = new Random(3)
        def (cloud, reference) = [200, 3000].collect { count ->
            PointCloud.of((1..count).collect {
                new Vector3d(5e5 + random.nextGaussian(), random.nextGaussian(), random.nextInt(3))
            })
        }
        def expected = cloud.collect { point -> reference.collect { point.distance(it) }.min() }

        when:
        def found = bench.workbench.cloudDistance(cloud, reference + reference)

        then:
        found.column('distance') as List == expected
        abs(found.percentile(50) - expected.toSorted()[99..100].average()) < 1e-15
    }

    def 'a sphere and a plane are found from one side, at map coordinates'() {
        when:
        def (ball, slope) = bench.run('''
            seed 1
            def at = new Point3d(5e5, 54e5, 100)
            sphere 'ball', radius: 0.3, at: at
            ground 'slope', size: 6, at: at - [0, 0, 1], rotate: [0, 0.2, 0]
            def cloud = scannerArray(count: 1, radius: 3, at: at, accuracy: 1.mm).scan()
            [fitSphere(cloud.selectObject('ball')), fitPlane(cloud.selectObject('slope'))]''')

        then:
        ball.center().distance(5e5, 54e5, 100) < 5e-4
        abs(ball.radius() - 0.3) < 5e-4
        slope.normal().distance(Math.sin(0.2), 0, Math.cos(0.2)) < 1e-4
        [ball, slope].every { it.rms() > 1e-4 && it.rms() < 1e-3 }
    }

    def 'a cylinder is found from #arc rad of its side, #length m long, with noise of #noise'() {
        given:
        def random = new Random(2)
        def axis = new Vector3d(0, 0, 1).rotateX(0.7).rotateZ(2)
        def points = (1..3000).collect {
            double angle = arc * random.nextDouble()
            double radius = 0.2 + noise * random.nextGaussian()
            new Vector3d(radius * Math.cos(angle), radius * Math.sin(angle), length * random.nextDouble())
                    .rotateX(0.7).rotateZ(2).add(7, 8, 9)
        }

        when:
        def fit = bench.workbench.fitCylinder(points)

        then:
        abs(fit.radius() - 0.2) < 1e-7 + noise
        fit.axis().distance(axis) < 1e-7 + 10 * noise
        fit.center().distance(new Vector3d(7, 8, 9).fma(length / 2d, axis)) < 0.005 + 2 * noise
        abs(fit.rms() - noise) < 1e-8 + noise / 10

        where:
        [arc, length, noise] << [[6.28, 3, 1.5], [0, 0.1, 0.4, 5], [0, 0.002]].combinations()
    }

    def '#code is refused'() {
        expect:
        bench.fault("flat = [0..9, 0..9, [0]].combinations(); $code").contains(message)

        where:
        code                                             || message
        'fitPlane([[0, 0, 0], [1, 0, 0]])'               || 'needs at least 3 points, got 2'
        'fitPlane((1..9).collect { [it, it, 2 * it] })'  || 'lie on one line'
        'fitSphere([[1, 1, 1]] * 9)'                     || 'lie on one line'
        'fitSphere(flat)'                                || 'lie in a plane'
        'fitCylinder(flat)'                              || 'lie in a plane'
        'box(); accuracy([])'                            || 'has no points'
        'accuracy(flat)'                                 || 'the scene is empty'
        'cloudDistance(flat, [])'                        || 'to compare with has no points'
        'cloudDistance(flat, flat).percentile(101)'      || 'between 0 and 100'
    }
}
