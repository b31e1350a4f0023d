package org.scanwright.survey

import org.scanwright.support.Bench
import spock.lang.Specification

/** Each scanner stands in the middle of a sphere, so its points are its directions. */
class DeflectorSpec extends Specification {
    def 'a polygon sweeps lines at its rate, and fires only within its limits'() {
        when: 'each step is a degree'
        def cloud = scan("deflector: 'polygon', maxAngle: 30.deg, facetAngle: 60.deg, scanRate: 10, pulseRate: 1200",
                'duration: 0.25, scanLimits: [-10.5.deg, 20.5.deg]')

        then:
        elevations(cloud)*.round(6) == ((1..20) + (-10..20) * 2)*.toDouble()
        cloud.column('pulse').toList() == (1..82)*.toDouble()
        cloud.column('time')[20].round(9) == (109 / 1200d).round(9)
    }

    def 'an oscillating mirror swings between its ends, evenly but for its reversals'() {
        when:
        def angles = elevations(scan("deflector: 'oscillating', scanAngle: 20.deg, scanRate: 2, pulseRate: 2000"))
        def steps = angles.collate(2, 1, false).collect { a, b -> b - a }

        then: 'each half swing of 500 pulses loses 50 of them to its two ramps'
        [499, 999, 1499].collect { angles[it].round(6) } == [20d, -20d, 20d]
        steps[60..430].every { Math.abs(it - 40 / 450) < 1e-9 }
        steps[560..930].every { Math.abs(it + 40 / 450) < 1e-9 }
        Math.abs(steps[498]) < 0.002
    }

    def 'a conic mirror circles its axis'() {
        when:
        def cloud = scan("deflector: 'conic', scanAngle: 15.deg, scanRate: 5, pulseRate: 1000")

        then:
        cloud.every { Math.abs(Math.toDegrees(Math.acos(it.x / 10)) - 15) < 1e-9 }
        (0..<1000).every { i ->
            double around = Math.atan2(-cloud[i].y, cloud[i].z)
            Math.abs(Math.IEEEremainder(around - Math.PI * (i + 1) / 100, 2 * Math.PI)) < 1e-9
        }
    }

    def 'fibres fire in turn'() {
        expect:
        elevations(scan("deflector: 'fibres', fibres: 5, maxAngle: 10.deg, pulseRate: 10"))*.round(6) ==
                [-10d, -5d, 0d, 5d, 10d] * 2
    }

    def "one prism draws a circle at the angle of Snell's law"() {
        given: 'the beam enters square on, and leaves by the slanted face'
        double deviation = Math.asin(1.5 * Math.sin(Math.toRadians(18))) - Math.toRadians(18)

        when:
        def cloud = scan("deflector: 'risley', prisms: [[-18.deg, 7, 1.5]], pulseRate: 100")

        then:
        cloud.size() == 100
        cloud.every { Math.abs(Math.acos(it.x / 10) - deviation) < 1e-9 }
    }

    def 'the Mid-70 fills the 70.4 degrees of its data sheet'() {
        when:
        def offAxis = scan("'Mid-70'").collect { Math.toDegrees(Math.acos(it.x / 10)) }

        then:
        Math.abs(2 * offAxis.max() - 70.4) < 1.5
        offAxis.min() < 0.5
    }

    def 'the channels of a VLP-16 turn with its head'() {
        when:
        def cloud = scan("'VLP-16'", 'head: [0, 90.deg]')
        def last = cloud.select('channel', 15)

        then:
        elevations(cloud.take(16))*.round(6) ==
                [-15, 1, -13, 3, -11, 5, -9, 7, -7, 9, -5, 11, -3, 13, -1, 15]*.toDouble()
        last.size() == Math.ceil(18_750 / 40)
        last.column('pulse').toList() == (1..last.size())*.toDouble()
        Math.abs(Math.toDegrees(Math.atan2(last[99].y, last[99].x)) - 100 * 3600 / 18_750) < 1e-9
    }

    def 'a resolution is the angle between neighbouring points'() {
        when:
        def cloud = scan("'VZ-400', pulseRate: 10.kHz", 'head: [20.deg, 0], angularResolution: [0.5.deg, 0.4.deg]')
        def level = cloud.findAll { Math.abs(it.z) < 1e-9 }.collect { Math.toDegrees(Math.atan2(it.y, it.x)) }

        then:
        elevations(cloud.take(3))*.round(6) == [0.4d, 0.8d, 1.2d]
        level*.round(6) == (39..0).collect { it / 2d }
    }

    private static List<Double> elevations(points) {
        points.collect { Math.toDegrees(Math.asin(it.z / 10)) + 0d }.collect { Math.abs(it) < 1e-9 ? 0d : it }
    }

    private static scan(String scanner, String leg = 'duration: 1') {
        new Bench().run("sphere radius: 10; survey { scanner $scanner, accuracy: 0; leg at: [0, 0, -1.5], $leg }.run()")
    }
}
