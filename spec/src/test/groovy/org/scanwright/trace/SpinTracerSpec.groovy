package org.scanwright.trace

import org.joml.Vector3d
import org.scanwright.geometry.Pose
import org.scanwright.scan.Hit
import org.scanwright.support.Bench
import spock.lang.Specification

/** A lidar's rays, one by one, against the BVH: another search and another test of a triangle. */
class SpinTracerSpec extends Specification {
    static final List<String> LIDARS = [
            "'VLS128', azimuthResolution: 2.deg", "'HDL64E', azimuthResolution: 1.7.deg", "'VLP16'",
            "'OS0-32', azimuthResolution: 1.deg, azimuthLimits: [100.deg, 300.deg]",
            'elevationLimits: [-90.deg, 90.deg], elevationResolution: 3.deg, azimuthResolution: 4.deg, ' +
                    'firingTimes: 0.003',
            'elevations: [0.1], azimuthResolution: 0.05.deg', 'azimuthResolution: 50.deg',
    ]

    def 'random scene #seed gives the hits of single rays'() {
        given:
        def random = new Random(seed * 7919L)
        int east = seed % 3 == 0 ? 5_400_000 : 0
        def some = { double size -> (1..3).collect { random.nextGaussian() * size } }
        def place = { double size -> [some(size), [east, 0, 0]].transpose()*.sum() }
        def moves = seed % 4 != 0
        def bench = new Bench()
        bench.workbench.seed(seed)
        def objects = ['terrain size: 60, cellSize: 1', 'tree height: 6', 'car seed: 1', 'building seed: 1',
                'box size: 30',
                       'sphere radius: 2', 'cone radius: 0.2, height: 9', 'ground size: 500']
        objects.retainAll { random.nextInt(4) }
        bench.run(objects.collect { "$it, at: ${place(6)}, rotate: ${some(0.5)}, scale: [1, 1.5, -0.7]" }.join('\n'))
        def path = bench.run("trajectory at: ${place(2)}, yaw: 1, pitch: ${random.nextGaussian()}, " +
                "velocity: ${some(20)}, angularVelocity: ${some(0.7)}")
        def lidar = bench.run("lidar(${LIDARS[seed % LIDARS.size()]}, accuracy: 0, range: 40, distortion: $moves)")

        when:
        def ranges = lidar.scan(path, 0.3).organize('range')
        def firing = lidar.firing()
        def wrong = []
        for (row in 0..<lidar.rowCount) {
            for (column in 0..<lidar.columnCount) {
                Pose sensor = path.at(0.3d + (moves ? firing.seconds(column, row) : 0)).toWorld(lidar.mount)
                def start = firing.point(column, row, 0, new Vector3d())
                def way = firing.point(column, row, 1, new Vector3d()).sub(start)
                def hit = Hit.cast(bench.workbench.scene, sensor.toWorld(start), sensor.basis().toWorld(way.x, way.y,
                        way.z), 40)
                double own = ranges[row][column]
                // Between two columns the motion is taken as straight, which matters most to a ray that grazes.
                double slack = hit ? (moves ? 1e-3 * (firing.columnSeconds() * 1000) ** 2 + 1e-7 : 1e-7) / Math.cos(
                        hit.incidence()) : 0
                if (hit ? !(Math.abs(own - hit.range()) <= slack) : !own.naN) {
                    wrong << [row, column, own, hit?.range()]
                }
            }
        }

        then:
        wrong.take(5) == []

        where:
        seed << (1..Math.max(28, System.getProperty('seeds').toInteger().intdiv(5)))
    }
}
