package org.scanwright.scan

import java.nio.ByteOrder
import java.nio.ByteBuffer
import java.nio.file.Path
import javax.imageio.ImageIO
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Bench
import spock.lang.Specification
import spock.lang.TempDir

/** The cells of the matrix that need a curved surface, motion, several legs or several returns. */
class OnePipelineSpec extends Specification {
    @TempDir
    Path folder

    Bench bench = new Bench()

    def 'the normals of #what point out of a ball, in the frame of the points'() {
        when:
        def cloud = run("sphere radius: 3, at: [8, 1, 0]\n$code")

        then:
        cloud.size() > 30
        cloud.every { p -> p.distance(centre[0] + 3 * p.nx, centre[1] + 3 * p.ny, centre[2] + 3 * p.nz) < tolerance }

        where:
        what                    | centre     | tolerance | code
        'a turned frame'        | [1, -8, 0] | 1e-8      | 'lidar(accuracy: 0).scan(pose(yaw: 90.deg))'
        "a frame's toSensor"    | [1, -7, 0] | 1e-8      |
                'lidar(accuracy: 0, mount: [1, 0, 0], yaw: 90.deg).scan().toSensor()'
        'an undistorted frame'  | [8, 1, 0]  | 1e-6      |
                'lidar(accuracy: 0, distortion: true).scan(trajectory(velocity: [9, 0, 0], ' +
                'angularVelocity: [0, 0, 2]), 0).undistort()'
        'a pitching 2D scan'    | [8, 1, 0]  | 1e-8      |
                'planarScanner(accuracy: 0, pitchChange: 0.2).scan().points()'
        "a flight's pulses"     | [8, 1, 0]  | 0.06      |
                "survey { scanner 'VUX-1UAV', accuracy: 0; platform 'drone'; " +
                'leg from: [8, 1, 30], to: [8.3, 1, 30] }.run()'
    }

    def "a turning actor's normals are those of the moment of each #kind"() {
        when:
        def frame = run("""
            def wall = actor(id: 2, length: 0.2, width: 8, height: 8, at: [6, 0, -4], angularVelocity: [0, 0, 3])
            def sensor = lidar(accuracy: 0, distortion: true, mount: [0, 0, 0])
            sensor.setPulse($pulse)
            sensor.scan(scenario(actor(id: 1), wall))""")
        def front = frame.findAll { Math.abs(it.y) < 3 }

        then:
        front.size() > 1000
        front.every { Math.abs(Math.atan2(-it.ny, -it.nx) - 3 * it.get('time')) < tolerance }

        where:
        kind    | pulse        | tolerance
        'ray'   | 'null'       | 1e-9
        'pulse' | 'quality: 1' | 3 * 0.00051
    }

    def "a flight's LAS files have the scan angle, which is negative to the left"() {
        when:
        run('''ground size: 300
               def flight = survey {
                   scanner 'riegl_lms-q780', scanAngle: 30.deg, pulseRate: 20.kHz, accuracy: 0
                   platform 'aircraft'
                   leg from: [0, 0, 100], to: [0, 5, 100]
               }
               flight.run(output: '@/out', format: 'las')
               flight.run().save('@/kept.laz')
               stream('@/streamed.las') { flight.run() }''')

        then:
        ['out/leg000_points.las', 'kept.laz', 'streamed.las'].each { name ->
            def cloud = PointCloud.load(folder.resolve(name))
            assert cloud.size() > 1000
            assert cloud.every { Math.abs(it.get('scanAngle') - Math.atan2(it.x, 100)) < Math.toRadians(0.0031) }
        }
    }

    def "a survey's stations are its active legs"() {
        when:
        run('''sphere radius: 30
               def cloud = survey {
                   scanner 'vlp16', accuracy: 0, pulseRate: 1000
                   leg at: [0, 0, 0], duration: 0.1
                   leg at: [1, 0, 0], active: false
                   leg at: pose(at: [5, 0, 0], yaw: 90.deg), duration: 0.05
               }.run()
               cloud.save('@/s.pcd', perScanner: true, frame: 'scanner', organized: true)
               panorama cloud, '@/p.png', station: 2, legend: false''')
        def third = PointCloud.load(folder.resolve('s-2.pcd'))

        then:
        folder.toFile().list().toSorted() == ['p.png', 's-0.pcd', 's-2.pcd', 's.poses.csv']
        folder.resolve('s.poses.csv').readLines().tail()*.split(',')*.take(5)*.join(' ') ==
                ['0 "s-0.pcd" 0 0 1.5', '2 "s-2.pcd" 5 0 1.5']
        [third.width, third.height] == [50, 16]
        ImageIO.read(folder.resolve('p.png').toFile()).with { [width, height] } == [50, 16]

        and: 'row 0 is the laser at 15 degrees, and the first step has turned the head by 3.6'
        third[0].with { Math.abs(Math.toDegrees(Math.asin(z / length())) - 15) < 0.01 }
        third[0].with { Math.abs(Math.toDegrees(Math.atan2(y, x)) - 3.6) < 0.01 }
    }

    def 'every pulse of a standing #deflector has a cell of its own'() {
        when:
        def cloud = run("""sphere radius: 30
            survey {
                scanner deflector: '$deflector', maxAngle: 31.deg, pulseRate: 7001, quality: 1, $more
                leg at: [0, 0, 0], head: [0, 3.deg]
            }.run().save('@/o.pcd', organized: true)""")

        then:
        cloud.size() > 500
        PointCloud.load(folder.resolve('o.pcd')).withoutGaps().size() == cloud.size()

        where:
        deflector     | more
        'polygon'     | 'scanRate: 37, facetAngle: 50.deg'
        'polygon'     | 'scanRate: 37, elevations: [0, 0.1]'
        'oscillating' | 'scanRate: 37'
        'fibres'      | 'fibres: 33'
    }

    def "packets and KITTI hold each pulse's strongest return, on the scale of plain rays"() {
        when: 'each beam grazes a dark edge on its way to a bright wall'
        def frame = run('''
            box 'edge', size: [0.1, 1, 9], at: [5, 0.5001, 0], reflectance: 0.05
            box 'wall', size: [1, 9, 9], at: [10.5, 0, 0], reflectance: 0.8
            def sensor = lidar('HDL32E', accuracy: 0, mount: [0, 0, 0], azimuthLimits: [0, 0])
            sensor.setPulse(divergence: 3.mrad, visibility: 1e15)
            def frame = sensor.scan()
            saveCapture frame, '@/a.pcap'
            saveKitti frame, '@/kitti'
            frame''')
        def decoded = run("loadCapture('@/a.pcap').points()")
        def kitti = ByteBuffer.wrap(folder.resolve('kitti/velodyne/000000.bin').bytes).order(ByteOrder.LITTLE_ENDIAN)
        def level = frame.selectObject('wall').min { Math.abs(it.z) }
        def twin = decoded.min { Math.abs(it.z) }

        then:
        frame.stats('returnCount').max == 2
        decoded.size() == frame.select('returnNumber', 1).size()
        kitti.limit() == 16 * decoded.size()
        Math.abs(twin.x - 10) < 0.04

        and: 'the radar equation gives back the share of the beam times the reflectance'
        twin.get('intensity') == Math.round(255 * level.get('intensity') / (4e9 * 0.99 * 0.15 ** 2 / 4 / 100) / 1.04)
    }

    def "a survey's vlp16 has the lasers of the lidar"() {
        when:
        def (device, lidar) =
                run("[survey { scanner 'vlp16'; leg at: [0, 0, 0], duration: 1 }.scanner, lidar('VLP16')]")

        then:
        device.channels().collect { Math.round(Math.toDegrees(Math.asin(it.emitter().basis().x().z()))) } ==
                lidar.calibration.lasers().collect { Math.round(Math.toDegrees(it.elevationRad())) }
        device.channels().size() == 16
    }

    def 'a stream takes the frames of a drive in the world, unless its code returns some'() {
        when:
        run('''box size: [1, 9, 9], at: [10.5, 0, 0]
               def sensor = lidar('VLP16', accuracy: 0)
               stream('@/all.csv') { for (x in [0, 1, 2]) { sensor.scan([x, 0, 0]) }; null }
               stream('@/last.csv') { sensor.scan([0, 0, 0]); sensor.scan([2, 0, 0]) }
               stream('@/mixed.csv') { sensor.scan(); new Scanner().scan([1, 0, 0]) }''')
        def (all, last) = ['all.csv', 'last.csv'].collect { PointCloud.load(folder.resolve(it)) }

        then:
        all.size() > 2 * last.size()
        all.every { Math.abs(it.x - 10) < 1e-9 }
        last.every { Math.abs(it.x - 8) < 1e-9 }
        bench.warnings.size() == 1
        bench.warnings[0].contains('mixed.csv leaves out 1 frame')
    }

    private run(String code) {
        bench.run(code.replace('@', folder.toString()))
    }
}
