package org.scanwright.instrument

import java.nio.file.Path
import org.joml.Vector3d
import org.scanwright.cloud.PointCloud
import org.scanwright.geometry.Basis
import org.scanwright.geometry.Point3d
import org.scanwright.geometry.Pose
import org.scanwright.physics.PulseSetting
import org.scanwright.physics.PulseSettings
import org.scanwright.support.Bench
import spock.lang.Specification
import spock.lang.TempDir

/** One idea means the same on every instrument. */
class AgreementSpec extends Specification {
    static final String WALLS = 'box size: [0.1, 0.1, 4], at: [10, 0, 0]; box size: [0.1, 9, 9], at: [14.05, 0, 0]\n'

    @TempDir
    Path folder

    def bench = new Bench()

    def 'range is how far #word reaches'() {
        expect:
        bench.run("sphere radius: 20; [19, 21].collect { $word(range: it$rest }") == [false, true]

        where:
        word            | rest
        'scannerArray'  | ', placement: [[0, 0, 0]], resolution: 3).scan().size() > 0'
        'lidar'         | ', mount: [0, 0, 0]).scan().size() > 0'
        'planarScanner' | ').scan().valid[0]'
    }

    def "a survey's trajectory has the angles of a pose, so that it can be followed again"() {
        when:
        Pose pose = bench.run("""
            def plan = survey { scanner 'vlp16'; platform 'car'; $leg }
            trajectory(waypoints: plan.trajectory).at(0.2)""")

        then:
        [[pose.roll, pose.pitch, pose.yaw], angles].transpose().every { found, meant -> Math.abs(found - meant) < 1e-9 }

        where:
        leg                                                          || angles
        'leg from: [0, 0, 0], to: [10, 0, 0]'                        || [0, 0, 0]
        'leg from: [0, 0, 0], to: [0, -10, 0]'                       || [0, 0, -Math.PI / 2]
        'leg at: pose(roll: 0.1, pitch: 0.2, yaw: 0.3), duration: 1' || [0.1, 0.2, 0.3]
        'leg at: pose(pitch: 90.deg, yaw: 1), duration: 1'           || [0, Math.PI / 2, 1]
    }

    def 'a pose that looks straight up or down is rebuilt from its angles'() {
        given:
        def axes = Basis.of(new Vector3d(0, 0, up), new Vector3d(1, 0, 0), new Vector3d(0, up, 0))
        def pose = new Pose(new Point3d(), axes)

        expect:
        Basis.turned(pose.roll, pose.pitch, pose.yaw).matrix().equals(pose.basis().matrix(), 1e-12)

        where:
        up << [1, -1]
    }

    def 'poses are equal by value, and do not change with the vector that they were made from'() {
        given:
        def place = new Vector3d()
        def pose = new Pose(place, Basis.WORLD.copy())

        when:
        place.x = 5

        then:
        pose == Pose.ORIGIN
    }

    def 'an organised #what keeps the first return of a pulse, and 0 for the label of a miss'() {
        when:
        bench.run("""$WALLS
            def instrument = $instrument
            instrument.setPulse(divergence: 20.mrad)
            def cloud = instrument.scan()
            assert cloud.column('returnNumber').max() == 2
            cloud.save('$folder/a.pcd', organized: true)""")
        def cloud = PointCloud.load(folder.resolve('a.pcd'))

        then:
        [cloud.width, cloud.height] == [3, 1]
        cloud.column('returnNumber')[1] == 1
        Math.abs(cloud[1].x - 9.95) < 0.05
        [cloud[0].x, cloud[0].label] == [Double.NaN, 0d]

        where:
        what    | instrument
        'array' | 'scannerArray(placement: [[0, 0, 0]], fov: [PI, 1], resolution: [3, 1])'
        'frame' | 'lidar(elevations: [0], azimuthLimits: [-1, 1], azimuthResolution: 1, mount: [0, 0, 0])'
    }

    def "frame#view is saved as its sensor sees it, with '#options'"() {
        when: 'the sensor stands at (3, 1, 2) and looks along y, at a wall 10 m away'
        bench.run("""
            box size: [9, 1, 9], at: [3, 11.5, 2]
            lidar(elevations: [0], azimuthLimits: [-1, 1], azimuthResolution: 1, mount: [1, 0, 2], accuracy: 0)
                    .scan(pose(at: [3, 0, 0], yaw: 90.deg))${view}.save('$folder/a.pcd', frame: 'scanner'$options)""")
        def cloud = PointCloud.load(folder.resolve('a.pcd'))

        then:
        cloud.size() == (options ? 3 : 1)
        cloud.withoutGaps()[0].distance(10, 0, 0) < 1e-5

        where:
        [view, options] << [['', '.toSensor()', '.toWorld()'], ['', ', organized: true']].combinations()
    }

    def "a lidar's pulses have the wavelength of its model's data sheet"() {
        expect:
        Math.abs(bench.run("lidar('VLP16').tap { setPulse(quality: 2) }").pulseSettings.get()
                .get(PulseSetting.WAVELENGTH) - 905e-9) < 3e-9
    }

    def 'a new pulse keeps the pulse rate in Java, as it does in a script'() {
        given:
        Scanner scanner = bench.run('new Scanner().tap { setPulse(pulseRate: 5.kHz) }')

        when:
        scanner.setPulse(PulseSettings.USUAL)

        then:
        scanner.pulseRate == 5000
    }

    def 'recorded frames keep the settings that they were recorded with'() {
        expect:
        bench.run('''
            sphere radius: 20
            def roof = lidar('VLP16', accuracy: 0, mount: [0, 0, 0])
            def frames = roof.record(trajectory(), 0.1)
            roof.setRangeError(accuracy: 1)
            frames[0].stats('measuredRange').deviation''') < 0.01
    }

    def "flight lines take an object's name for their area, as a plan of stations does"() {
        expect:
        bench.run('''
            ground 'field', size: 100, at: [1000, 0, 0]
            ground size: 10
            survey { scanner 'riegl_lms-q780'; platform 'aircraft'; flightLines height: 200, area: 'field' }
                    .trajectory.stats('x').with { [it.min.round(), it.max.round()] }''') == [950, 1050]
    }
}
