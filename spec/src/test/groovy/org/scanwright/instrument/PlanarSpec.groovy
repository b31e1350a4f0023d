package org.scanwright.instrument

import com.google.gson.Gson
import java.nio.file.Path
import javax.imageio.ImageIO
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

/** 2D scanners, their files and their maps. The wall stands 4 m ahead. */
class PlanarSpec extends Specification {
    static final String WALL = 'box size: [2, 200, 20], at: [5, 0, 0]\n'
    static final String ROUND = 'cylinder radius: 2, height: 9\n'

    @TempDir
    Path folder

    Bench bench = new Bench()

    def run(String code) {
        bench.run(code.replace("'a.", "'$folder/a."))
    }

    def 'a wall lies at d / cos, and a miss has the maximum range'() {
        when:
        def scan = run("$WALL planarScanner(accuracy: 0).scan()")

        then: 'beyond 87.1 degrees the wall is more than 80 m away'
        (0..180).every { Math.abs(Math.toDegrees(scan.angle(it)) - (it - 90)) < 1e-9 }
        (3..177).every { scan.valid[it] && Math.abs(scan.ranges[it] * Math.cos(scan.angles[it]) - 4) < 1e-9 }
        [0, 2, 178].every { !scan.valid[it] && scan.ranges[it] == 80 && scan.intensity[it] == 0 }
    }

    def 'the direction of turn, the mount and the pose place the points'() {
        when:
        def scan = run('''sphere radius: 1, at: [-5, 11, 0.5]
                s = planarScanner(rays: 3, rightToLeft: false, accuracy: 0, mount: [1, 0, 0.5])
                s.scan(pose(at: [0, 10, 0], yaw: 90.deg))''')

        then:
        scan.valid == [true, false, false] as boolean[]
        scan.points()[0].distance(1, 4, 0.5) < 1e-9
        scan.toWorld()[0].distance(-4, 11, 0.5) < 1e-9
    }

    def 'the noise has the deviation of 1 cm'() {
        expect: 'four standard errors'
        Math.abs(run("seed 1; $ROUND planarScanner(rays: 20_000).scan().points().stats('range').deviation()") - 0.01) <
                2e-4
    }

    def 'a wide beam meets a wall with its inner edge'() {
        expect:
        Math.abs(run("$WALL planarScanner(beamWidth: 10.deg, accuracy: 0).scan()").ranges[150] * Math.cos(
                Math.toRadians(55)) - 4) < 1e-9
    }

    def 'a changing pitch tips each ray further'() {
        when:
        def scan = run('ground(); planarScanner(rays: 3, aperture: 60.deg, pitchChange: 60.deg, ' +
                'accuracy: 0).scan([0, 0, 1])')

        then: 'a ray at azimuth a and pitch p falls by cos a sin p'
        !scan.valid[0] && !scan.isPlanar(0.1)
        Math.abs(scan.ranges[1] - 2) < 1e-9
        Math.abs(scan.ranges[2] - 4 / 3) < 1e-9
        scan.toWorld().every { Math.abs(it.z) < 1e-9 }
    }

    def 'a scanner with #options is planar within #tolerance: #planar'() {
        expect:
        run("$ROUND planarScanner($options).scan().isPlanar($tolerance)") == planar

        where:
        options       | tolerance || planar
        'yaw: 2'      | ''        || true
        'roll: PI'    | ''        || true
        'pitch: 0.01' | ''        || false
        'pitch: 0.01' | '0.02'    || true
        'roll: PI / 2' | '0.1'    || false
    }

    def '#filter leaves the rays #kept, turning either way'() {
        expect: 'seven rays, from -90 to 90 degrees'
        [true, false].every { leftward ->
            def scan = new Bench().run("$ROUND planarScanner(rays: 7, accuracy: 0, " +
                    "rightToLeft: $leftward).scan().$filter")
            (0..6).findAll { scan.valid[it] }.collect { Math.round(Math.toDegrees(scan.angle(it))) }.sort() == kept
        }

        where:
        filter                                                                     || kept
        'truncate(maxAngle: 30.deg)'                                               || [-30, 0, 30]
        'truncate(2.1, PI)'                                                        || []
        'truncate(minHeight: 0.1, maxHeight: 1.5, sensorHeight: 2)'                || [-60, -30, 30, 60]
        'excludeAngles(20.deg, 65.deg)'                                            || [-90, -60, -30, 0, 90]
        'excludeAngles(60.deg, -90.deg)'                                           || [-60, -30, 0, 30]
        'excludeAngles(100.deg, 170.deg)'                                          || [-90, -60, -30, 0, 30, 60]
        'excludeArea([[1.5, -0.1], [3, -0.1], [3, 3], [1.5, 3]])'                  || [-90, -60, -30, 60, 90]
        'excludeArea([[-9, -9], [9, -9], [9, 0.1], [-9, 0.1]], minHeight: 0)'      || [30, 60, 90]
        'excludeArea([[-9, -9], [9, -9], [9, 9], [-9, 9]], minHeight: 0.1)'        || [-90, -60, -30, 0, 30, 60, 90]
    }

    def 'a scan is written as a table and as a LaserScan'() {
        when:
        run("$WALL planarScanner(rays: 3, accuracy: 0).scan().save('a.txt').save('a.json')")
        def message = new Gson().fromJson(folder.resolve('a.json').text, Map)

        then:
        folder.resolve('a.txt').readLines()*.tokenize()*.take(3) ==
                [['angle', 'range', 'valid'], ['-1.570796326795', '80', '0'], ['0', '4', '1'], ['1.570796326795', '80',
                        '0']]
        [message.angle_min, message.angle_increment, message.range_max] == [-Math.PI / 2, Math.PI / 2, 80d]
        message.ranges.collect { it <= message.range_max } == [false, true, false]
        message.intensities.size() == 3
    }

    def 'a CARMEN log keeps the points of a scanner with #options'() {
        when:
        def (scan, read) = run("""$WALL s = planarScanner($options).scan(pose(at: [1, 2, 0], yaw: 0.3))
                saveCarmen([s, s], 'a.log'); [s, loadCarmen('a.log')]""")
        def points = [scan, read[1]].collect { it.toWorld().toList().sort { it.y } }

        then:
        read.size() == 2
        points[0].size() == points[1].size()
        points.transpose().every { a, b -> a.distance(b) < 1e-4 }

        where:
        options << ['mount: [0.5, 0.1, 0], yaw: 0.2', 'rightToLeft: false, aperture: 2', 'roll: PI']
    }

    def 'the Intel log has the figures of its README'() {
        when:
        def scans = run("loadCarmen('${Needs.shared('data/carmen/intel-300.log')}')")
        def ranges = scans*.points()*.column('range').flatten()

        then:
        scans.size() == 300
        [scans[0].angle(0), scans[0].angle(179)].collect { Math.round(1e6 * Math.toDegrees(it)) } == [-90e6, 89e6]
        [ranges.size(), ranges.max()] == [51_224, 24.22d]
        Math.abs(ranges.average() - 3.1385) < 5e-5
        bench.warnings == []
    }

    def 'a log with #what gives #outcome'() {
        given:
        folder.resolve('a.log').text = text.replace('GOOD', 'FLASER 3 1 2 3 0 0 0 0 0 0 5 host 5')

        expect:
        (faulty ? bench.fault("loadCarmen('$folder/a.log')") : run("loadCarmen('a.log')*.validCount").toString() +
                bench.warnings)
                .contains(outcome)

        where:
        what                 | text                                                          | faulty || outcome
        'a maximum range'    | 'PARAM robot_front_laser_max 2.5 host 0\nGOOD'                | false  || '[2][]'
        'an old ROBOTLASER1' | 'ROBOTLASER1 0 -1 2 1 9 0 0 3 1 0 3 0 0 0 0 0 0 0 0 0 0 5 h 5' | false  || '[2][]'
        'a cut-off end' | 'GOOD\nFLASER 3 1 2' | false || 'It is the last'
        'a short line' | 'FLASER 3 1 2\nGOOD' | true || 'line 1: the line ends'
        'a word' | 'FLASER 3 1 x 3 0 0 0 0 0 0 5 host 5' | true || 'a range must be a number'
        'a count too small' | 'FLASER 2 1 2 3 0 0 0 0 0 0 5 host 5' | true || 'more numbers than its 2 ranges'
        'no scans' | 'ODOM 0 0 0' | true || 'holds no laser scans'
    }

    def 'a grid adds log-odds: free up to the wall, occupied at it, and unknown behind'() {
        when:
        def grid = run("$WALL s = planarScanner(aperture: 1, accuracy: 0).scan([0.03, 0, 0]); occupancyGrid([s, " +
                's], resolution: 0.3)')

        then: 'two hits give odds of (7/3)^2, and two passes (4/6)^2'
        Math.abs(grid.probability(4, 0.1) - 49 / 58) < 1e-6
        Math.abs(grid.probability(2, 0.1) - 16 / 52) < 1e-6
        [grid.probability(4.3, 0), grid.probability(0.2, 2), grid.probability(1e9, 0)] == [0.5d] * 3
    }

    def 'a ROS map and a PNG have the wall where it stands'() {
        when: 'a wall along x, 3.1 m to the left'
        run('''box size: [50, 2, 9], at: [0, 4.1, 0]
               s = planarScanner(aperture: 1, accuracy: 0, yaw: 90.deg).scan([-2.1, -1.1, 0])
               occupancyGrid([s] * 5, resolution: 0.25).save('a.yaml').save('a.png')''')
        def origin = folder.resolve('a.yaml').text.find(/(?<=origin: \[).*(?=])/).tokenize(',')*.toDouble()
        def header = folder.resolve('a.pgm').getText('ISO-8859-1').find(/P5\n\d+ \d+\n255\n/)
        def (width, height) = header.tokenize()[1, 2]*.toInteger()
        def pixel = { x, y -> [(x - origin[0]) / 0.25 as int, height - 1 - ((y - origin[1]) / 0.25 as int)] }
        def grey = { x, y ->
            pixel(x, y).with { folder.resolve('a.pgm').bytes[header.length() + it[1] * width + it[0]] & 255 }
        }

        then:
        folder.resolve('a.yaml').text.startsWith('image: "a.pgm"\nresolution: 0.25\n')
        [grey(-2, 3.1), grey(-2, 1), grey(-4, -1)] == [0, 254, 205]
        ImageIO.read(folder.resolve('a.png').toFile()).raster.getSample(*pixel(-2, 3.1), 0) == Math.round(255 * 0.03)
    }
}
