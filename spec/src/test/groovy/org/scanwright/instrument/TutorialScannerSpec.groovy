package org.scanwright.instrument

import static java.lang.Math.PI
import static org.scanwright.support.Shapes.at

import groovy.transform.CompileStatic
import org.apache.commons.math3.stat.descriptive.SummaryStatistics
import org.joml.Vector3d
import org.scanwright.cloud.PointCloud
import org.scanwright.geometry.Point3d
import org.scanwright.geometry.Sphere
import org.scanwright.support.Bench
import org.scanwright.support.Shapes
import spock.lang.Specification

class TutorialScannerSpec extends Specification {
    static final Point3d O = at(0, 0, 0)
    static final Point3d X = at(1, 0, 0)
    static final Point3d Y = at(0, 1, 0)
    static final Point3d Z = at(0, 0, 1)

    def bench = new Bench()
    def scene = bench.workbench.scene
    def scanner = new org.scanwright.instrument.Scanner(bench.workbench.simulation)

    def 'the rays of the tutorial figure come column by column, in a turned basis'() {
        given:
        scene.add('dome', new Sphere(3))

        when:
        def cloud = new org.scanwright.instrument.Scanner(
                bench.workbench.simulation, at(0, 2, 0), at(0, 0, 5), X, PI / 2, PI / 4, PI / 20, PI / 8, 4).scan(O)

        then:
        cloud.size() == 33
        [0..2, 0..10].combinations().every { v, h ->
            double theta = -PI / 4 + h * PI / 20
            double phi = PI / 2 - PI / 8 + v * PI / 8
            def local = at(Math.cos(theta) * Math.sin(phi), Math.sin(theta) * Math.sin(phi), Math.cos(phi)).mul(3)
            cloud[3 * h + v].distance(local.z, local.x, local.y) < 1e-12
        }
    }

    def 'ranges #ranges with steps #steps give #rays rays, in either order of the setters'() {
        given:
        scene.add('dome', new Sphere(3))
        def other = new org.scanwright.instrument.Scanner(scene)
        scanner.setRange(*ranges)
        scanner.setSteps(*steps)
        other.setSteps(*steps)
        other.setRange(*ranges)

        expect:
        scanner.scan(O).size() == rays
        other.scan(O) == scanner.scannedPoints
        scanner.scannedPointsNb == rays

        where:
        ranges       | steps            || rays
        [0, 0]       | [1, 1]           || 1
        [-1, 1]      | [0.1, 0.5]       || 3
        [1, 1]       | [0, 0.5]         || 3
        [1, 1]       | [-1, -1]         || 1
        [1, 1]       | [5, 5]           || 4
        [0.3, 0.7]   | [0.1, 0.1]       || 32
        [1, 0]       | [0.3, 0]         || 4
        [2 * PI, 0]  | [PI / 2, 0]      || 4
        [2 * PI, 0]  | [1, 0]           || 7
        [2 * PI, PI] | [PI / 2, PI / 2] || 12
        [7, 4]       | [PI / 2, PI / 2] || 12
    }

    def 'angles rounded to floats give the counts of exact ones, with #steps steps'() {
        given:
        scene.add('dome', new Sphere(3))

        when:
        scanner.setRange((float) (2 * PI), 1f)
        scanner.setSteps((float) (2 * PI / steps), (float) (1d / steps))

        then:
        scanner.rayCount == steps * (steps + 1)
        new org.scanwright.instrument.Scanner(scene).scanCircle(O, 1, Z, (float) (2 * PI / steps)).size() == steps

        where:
        steps << [36, 100, 180, 360, 1000, 3600]
    }

    def 'a ray runs from 0.1 mm to the ray length: a surface at #distance gives #points'() {
        given:
        scene.add('dome', new Sphere(distance))

        expect:
        scanner.scan(O).size() == points

        where:
        distance | points
        0.00009  | 0
        0.00011  | 1
        10       | 1
        10.00001 | 0
    }

    def 'ranges in degrees are capped, with a warning'() {
        when:
        scanner.setRange(90, 45)
        scanner.setSteps(PI / 2, PI / 2)

        then:
        scanner.rayCount == 12
        bench.warnings.size() == 1
        bench.warnings[0] =~ /look like degrees.*setRange\(90.deg, 45.deg\)/
    }

    def '#method has the stations of the reference'() {
        given:
        scanner.setpDrawRay(1)
        scanner.setRayLength(1)
        def before = arguments.collect { it instanceof Point3d ? new Point3d(it) : it }

        when:
        scanner."$method"(*arguments)

        then:
        scanner.drawnRays.size() == stations.size()
        [scanner.drawnRays, stations].transpose().every { ray, place -> ray.start().distance(*place) < 1e-12 }
        arguments == before
        scanner.basis.x() == X

        where:
        method         | arguments                           || stations
        'scanSegment'  | [Z, at(0, 5, 0), 2, 3]              || [[0, 0, 1], [0, 2, 1], [0, 4, 1]]
        'scanCircle'   | [Z, 2, at(0, 0, 3), PI / 2]         || [[0, -2, 1], [2, 0, 1], [0, 2, 1], [-2, 0, 1]]
        'scanCircle'   | [O, 1, X, PI]                       || [[0, -1, 0], [0, 1, 0]]
        'scanCircle'   | [O, 1, Z, at(4, 0, 0), 4]           || [[1, 0, 0], [Math.cos(4), Math.sin(4), 0]]
        'scanCylinder' | [O, at(0, 0, 2), 1, PI, 3, 2]       || [[0, -1, 0], [0, 1, 0], [0, -1, 3], [0, 1, 3]]
        'scanCylinder' | [O, Z, 1, PI, 3, 2, X]              || [[1, 0, 0], [-1, 0, 0], [1, 0, 3], [-1, 0, 3]]
        'scanSphere'   | [O, 2, PI / 2, PI, X, Y, Z]         || [[0, 0, 2], [2, 0, 0], [-2, 0, 0], [0, 0, -2]]
        'scanSphere'   | [O, 2, PI / 2, 0, Y, Z, X]          || [[2, 0, 0], [0, 2, 0], [-2, 0, 0]]
        'scanSphere'   | [O, 1, 2, -1, X, Y, Z]              || [[0, 0, 1], [Math.sin(2), 0, Math.cos(2)]]
    }

    def 'the station of #method on the x axis has the basis of the reference'() {
        given: 'rays to the right, ahead and to the left, each up, level and down'
        scanner.setpDrawRay(1)
        scanner.setRange(PI, PI)
        scanner.setSteps(PI / 2, PI / 2)

        when:
        scanner."$method"(*arguments)
        def rays = scanner.drawnRays.findAll { it.start().distance(X) < 1e-9 }
                .collect { new Vector3d(it.end()).sub(it.start()).normalize() }

        then:
        [[4, 7, 3], basis].transpose().every { ray, axis -> rays[ray].distance(Shapes.at(*axis)) < 1e-12 }

        where:
        method         | arguments                  || basis
        'scanCircle'   | [O, 1, Z, X, 1]            || [[-1, 0, 0], [0, -1, 0], [0, 0, 1]]
        'scanCylinder' | [O, Z, 1, 1, 1, 2, X]      || [[-1, 0, 0], [0, -1, 0], [0, 0, 1]]
        'scanSphere'   | [O, 1, PI / 2, 1, X, Y, Z] || [[-1, 0, 0], [0, 0, 1], [0, 1, 0]]
    }

    def 'points come in station order'() {
        given:
        scene.add('dome', new Sphere(5))
        scanner.setRange(1, 0)
        scanner.setSteps(1, 0)

        expect:
        scanner.scanSegment(O, Y, 0.1, 3).column('station') == [0, 0, 1, 1, 2, 2] as double[]
    }

    def '#method refuses a bad argument: #message'() {
        when:
        scanner."$method"(*arguments)

        then:
        def e = thrown(IllegalArgumentException)
        e.message.startsWith(message)

        where:
        method                 | arguments                     || message
        'setRayLength'         | [0]                           || 'rayLength must be greater than 0'
        'setRayLength'         | [Double.POSITIVE_INFINITY]    || 'rayLength must be a finite number'
        'setRange'             | [1, Double.NaN]               || 'phiRange must be a finite number'
        'setSteps'             | [Double.NaN, 1]               || 'thetaStep must be a finite number'
        'setpDrawRay'          | [Double.NaN]                  || 'p must be a finite number'
        'setBasis'             | [X, at(0.001, 1, 0), Z]       || 'y must be orthogonal to x'
        'setBasis'             | [X, Z, Y]                     || 'x, y and z must be right-handed'
        'setBasis'             | [X, Y, O]                     || 'z must not be the zero vector'
        'scan'                 | [at(Double.NaN, 0, 0)]        || 'center must have finite coordinates'
        'scanSegment'          | [O, O, 1, 1]                  || 'direction must not be the zero vector'
        'scanSegment'          | [O, X, 0, 1]                  || 'stepLength must be greater than 0'
        'scanSegment'          | [O, X, 1, 0]                  || 'nbSteps must be greater than 0'
        'scanCircle'           | [O, 1, Z, at(1, 0, 1), 1]     || 'zeroAngleVector must be orthogonal to normal'
        'scanCircle'           | [O, 1, Z, 0]                  || 'angleStep must be greater than 0'
        'scanCylinder'         | [O, Z, -1, 1, 1, 1]           || 'radius must be greater than 0'
        'scanSphere'           | [O, 0, 1, 1, X, Y, Z]         || 'r must be greater than 0'
        'scanSphere'           | [O, 1, 0, 1, X, Y, Z]         || 'phiStep must be greater than 0'
        'setDistanceNoiseType' | [1, false, 0, -1]             || 'p2 is the deviation'
        'setThetaNoiseType'    | [0, false, Double.NaN, 1]     || 'p1 must be a finite number'
    }

    def 'with p = #p, about #kept of 10,000 rays are drawn, and the points stay the same'() {
        given:
        scene.add('ball', new Sphere(1)).moveTo(at(3, 0, 0))
        scanner.setRange(0.99, 0.99)
        scanner.setSteps(0.01, 0.01)
        scanner.setDistanceNoise(true)
        scanner.setDistanceNoiseType(1, false, 0, 0.1)
        scanner.simulation.seed = 1
        def undrawn = scanner.scan(O)

        when:
        scanner.simulation.seed = 1
        scanner.setpDrawRay(p)

        then:
        scanner.scan(O) == undrawn
        Math.abs(scanner.drawnRays.size() - kept) <= tolerance
        scanner.drawnRays.every { it.color().toString() == (it.hit() ? '#ffa500' : '#ffff00') }

        where:
        p   | kept   | tolerance
        -1  | 0      | 0
        0.3 | 3000   | 4 * Math.sqrt(10_000 * 0.3 * 0.7)
        1   | 10_000 | 0
    }

    def 'a hidden layer is hidden from this scanner alone, until it is shown again'() {
        given:
        scene.add('inner', new Sphere(1)).layer = 3
        scene.add('outer', new Sphere(2))

        when:
        scanner.setLayerVisible(3, false)
        scanner.setPrepareScene(false)
        scanner.prepareScene()

        then:
        scanner.scan(O)[0].x == 2
        new org.scanwright.instrument.Scanner(scene).scan(O)[0].x == 1

        when:
        scanner.setLayerVisible(3, true)

        then:
        scanner.scan(O)[0].x == 1
    }

    def '#quantity noise of type #type, adapt #adapt, has mean #mean and deviation #deviation'() {
        given: '40,000 stations in nearly one place, each with a ray at theta -0.5, phi pi / 2 - 0.25 and range 5'
        scene.add('dome', new Sphere(5))
        scanner.simulation.seed = 11
        scanner.setRange(1, 0.5)
        scanner.setSteps(1, 0.5)
        scanner."set${quantity}Noise"(true)
        scanner."set${quantity}NoiseType"(type, adapt, 0.01, 0.03)

        when:
        def cloud = scanner.scanSegment(O, X, 1e-18, 40_000).select('ray', 0)
        def errors = errorsOf(cloud)
        def own = errors.remove(quantity)

        then: 'within four standard errors'
        own.n == 40_000
        Math.abs(own.mean - mean) <= 4 * deviation / 200 + 1e-12
        Math.abs(Math.hypot(Math.sqrt(own.populationVariance), own.mean - mean) - deviation) <= deviation / 70 + 1e-12

        and: 'the other quantities and the true range are untouched'
        errors.values().every { Math.max(-it.min, it.max) < 1e-12 }
        cloud.stats('range').with { Math.max(5 - min(), max() - 5) } < 1e-12

        where:
        quantity   | type | adapt || mean                   | deviation
        'Distance' | 0    | false || 0.02                   | 0.02 / Math.sqrt(12)
        'Distance' | 0    | true  || 0.1                    | 0.1 / Math.sqrt(12)
        'Distance' | 1    | false || 0.01                   | 0.03
        'Distance' | 1    | true  || 0.05                   | 0.15
        'Distance' | 2    | false || 0                      | 0
        'Theta'    | 1    | false || 0.01                   | 0.03
        'Theta'    | 1    | true  || -0.005                 | 0.015
        'Phi'      | 0    | false || 0.02                   | 0.02 / Math.sqrt(12)
        'Phi'      | 1    | true  || 0.01 * (PI / 2 - 0.25) | 0.03 * (PI / 2 - 0.25)
    }

    def 'a noise that is switched off does nothing'() {
        given:
        scene.add('dome', new Sphere(5))
        scanner.setDistanceNoiseType(1, false, 1, 1)
        scanner.setDistanceNoise(false)

        expect:
        scanner.scan(O)[0].x == 5
    }

    /** Of points whose true ray has theta -0.5, phi pi / 2 - 0.25 and the range 5. */
    @CompileStatic
    private static Map<String, SummaryStatistics> errorsOf(PointCloud cloud) {
        def errors = [Theta: new SummaryStatistics(), Phi: new SummaryStatistics(), Distance: new SummaryStatistics()]
        for (point in cloud) {
            errors['Theta'].addValue(Math.atan2(point.y, point.x) + 0.5d)
            errors['Phi'].addValue(Math.acos(point.z / point.length()) - (Math.PI / 2 - 0.25d))
            errors['Distance'].addValue(point.length() - 5)
        }
        errors
    }
}
