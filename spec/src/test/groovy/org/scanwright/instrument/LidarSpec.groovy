package org.scanwright.instrument

import org.joml.Vector3dc
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import spock.lang.Specification

/** The spinning lidar, against closed forms. */
class LidarSpec extends Specification {
    /** One level laser at the vehicle's origin, whose column 180 looks straight ahead. */
    static final String ONE = 'elevations: [0], azimuthResolution: 1.deg, mount: [0, 0, 0], accuracy: 0'

    Bench bench = new Bench()

    def '#name has #rows lasers from #low to #high degrees'() {
        when:
        def lidar = bench.run("lidar($name)")

        then:
        [lidar.rowCount, lidar.columnCount] == [rows, 2250]
        Math.abs(Math.toDegrees(lidar.elevations[0]) - high) < 0.01
        Math.abs(Math.toDegrees(lidar.elevations[-1]) - low) < 0.01

        where:
        name                                                          || rows | low    | high
        ''                                                            || 33   | -20    | 20
        "'VLP-16'"                                                    || 16   | -15    | 15
        "model: 'vlp16'"                                              || 16   | -15    | 15
        "'Puck Hi-Res'"                                               || 16   | -10    | 10
        "'HDL-32E'"                                                   || 32   | -30.67 | 10.67
        "'OS0-128'"                                                   || 128  | -45    | 45
        "'OS1Gen1-64'"                                                || 64   | -16.6  | 16.6
        "'OS1Gen1-128'"                                               || 128  | -22.5  | 22.5
        "'os2_32'"                                                    || 32   | -11.25 | 11.25
        'elevationLimits: [-4.deg, 1.deg], elevationResolution: 2.deg' || 3    | -4     | 0
    }

    def "the Velodyne models' beams are those of the reference table"() {
        given:
        def rows = Needs.shared('reference/sensor-beams.csv').readLines().tail()*.tokenize(',')

        expect:
        rows.size() == 304
        rows.groupBy { it[0] }.every { name, own ->
            def lasers = LidarModel.named(name).calibration().lasers()
            def found = lasers.collect {
                [Math.toDegrees(it.elevationRad()), Math.toDegrees(it.rotationRad()), it.upM()]
            }
            [found.flatten(), own*.drop(2).flatten()].transpose().every { a, b -> Math.abs(a - b.toDouble()) < 1e-6 }
        }
    }

    def 'level ground lies at h / sin of each elevation, in the frames of vehicle, sensor and world'() {
        when:
        def frame = bench.run("ground size: 999; lidar('VLP16', accuracy: 0).scan(pose(at: [7, 8, 0], yaw: 90.deg))")
        def ranges = frame.organize('range')

        then:
        frame.size() == 8 * 2250
        (8..15).every { row -> ranges[row].every { near(it, 1.6 / Math.sin(Math.toRadians(2 * row - 15))) } }
        (0..7).every {
            frame.location[it][0].every { it.naN } && frame.intensity[it][0].naN && frame.classId[it][0] == 0
        }

        and: 'the lowest laser fires first, and column 1125 looks ahead'
        def reach = 1.6 / Math.tan(Math.toRadians(15))
        near(frame.location[15][1125], [1.5 + reach, 0, 0])
        near(frame.toSensor().select('ray', 1125 * 16 + 15)[0], [reach, 0, -1.6])
        near(frame.toWorld().select('ray', 1125 * 16 + 15)[0], [7, 9.5 + reach, 0])
        frame.select('ray', 15)[0].with { [ring, laser] } == [0d, 0d]
    }

    def 'a mount that is pitched down and turned left looks there'() {
        expect:
        near(bench.run('ground(); lidar(elevations: [0], azimuthLimits: [0, 0], mount: [1, 0, 2], pitch: 45.deg, ' +
                'yaw: 90.deg, accuracy: 0).scan()')[0], [1, 2, 0])
    }

    def 'intensity is reflectance times cosine, and falls with range'() {
        when:
        def frame = bench.run("""box size: [2, 99, 9], at: [$distance + 1, 0, 0], reflectance: $reflectance
                lidar($ONE).scan()""")

        then:
        [0, 60].every { degrees ->
            double cosine = Math.cos(Math.toRadians(degrees))
            double expected = 255 * reflectance * cosine / (1 + (distance / cosine / 50) ** 2)
            Math.abs(frame.intensity[0][180 + degrees] / expected - 1) < 1e-6
        }

        where:
        [distance, reflectance] << [[5, 20], [0.1, 0.9]].combinations()
    }

    def '#weather dims by exp(-2 a r), and loses what is below the rated return'() {
        given:
        def scan = { double range, String options ->
            bench.run("scene.clear(); sphere radius: $range, reflectance: 0.6; lidar($ONE, $options).scan()")
        }
        def limit = (1..12_000).collect { it / 100d }.find {
            0.6 * Math.exp(-2 * alpha * it) * 120 ** 2 < 0.9 * it ** 2
        }

        expect:
        Math.abs(scan(10, weather).intensity[0][0] / scan(10, 'fog: 1000').intensity[0][0] - Math.exp(-20 * alpha)) <
                1e-9
        scan(limit - 0.02, weather).size() == 360
        scan(limit, weather).empty

        where:
        weather    || alpha
        'fog: 200' || 3.91 / 200
        'fog: 800' || 3.91 / 800 * (905 / 550) ** -0.3
        'rain: 32' || 0.08
    }

    def 'the range error with #options has the deviation #sigma'() {
        when:
        def stats = bench.run("seed 1; sphere radius: 10; lidar(mount: [0, 0, 0], $options).scan()").stats(
                'measuredRange')

        then: 'four standard errors, for 74,250 points'
        Math.abs(stats.mean() - 10) < 4 * sigma / 272
        Math.abs(stats.deviation() / sigma - 1) < 4 / 385

        where:
        options                || sigma
        'id: 1'                || 0.002
        'accuracy: 0, rain: 1' || 0.2 * (1 - Math.exp(-1)) ** 2
    }

    def 'fog wins over rain, with a warning'() {
        when:
        def (both, fog) = bench.run("sphere radius: 9; [lidar($ONE, fog: 99, rain: 50), lidar($ONE, fog: 99)]*.scan()")

        then:
        both.intensity == fog.intensity
        bench.warnings ==
                ['fog and rain are both set, and only the fog is simulated. With setWeather they act together']
    }

    def 'actors have their id and class, and the host is unseen unless asked for'() {
        given:
        bench.run('''sphere radius: 50, label: 9
                road = scenario(host: 7, profile: [length: 2, width: 2, height: 2, classId: 10], actors: [
                    actor(id: 3, at: [10, 0, -1], velocity: [-2, 0, 0]), actor(id: 7, at: [0, 0, 0]),
                    actor(id: 4, classId: 30, length: 1, originOffset: [0.25, 0, 0], at: [0, 5, -1], yaw: 90.deg)])''')

        when:
        def frame = bench.run("lidar($ONE).scan(road, 1.5)")

        then:
        [180, 90, 0].collect { [frame.actorId[0][it], frame.classId[0][it]] } == [[3, 10], [4, 30], [0, 9]]
        near(frame.location[0][180], [6, 0, 0])
        near(frame.location[0][90], [0, 4.25, 0])
        near(frame.boxes.find { it.actorId() == 4 }.pose().position(), [0, 4.75, -0.3])
        bench.run("lidar($ONE, mount: [0, 0, 1], seeHost: true).scan(road)".replace('mount: [0, 0, 0], ', ''))
                .actorId[0].every { it == 7 }
        bench.run("lidar($ONE, host: 3, id: 2).scan(road)").with { [sensorId, boxes*.actorId()] } == [2, [7, 4]]
    }

    def "an actor's mesh has a reflectance for each face"() {
        when:
        def frame = bench.run("""lidar($ONE).scan(scenario(actor(id: 1), actor(id: 2, at: [5, 0, 0],
                vertices: [[0, -1, -1], [0, 0, -1], [0, 1, -1], [0, 1, 1], [0, 0, 1], [0, -1, 1]],
                faces: [[0, 1, 4, 5], [1, 2, 3, 4]], reflectance: [0.9, 0.1])))""")

        then:
        frame.organize('reflectance')[0][175, 185] == [0.1d, 0.9d]
    }

    def 'a frame at #time s is valid: #valid'() {
        when:
        def frame = bench.run("sphere radius: 9; s = scenario(actor(id: 1)); $time; lidar($ONE).scan(s)")

        then:
        frame.valid == valid
        frame.size() == (valid ? 360 : 0)

        where:
        time                            || valid
        's.advance(0.05)'               || false
        '30.times { s.advance(0.01d) }' || true
        's.time = 1.7e9 + 0.1'          || true
    }

    def 'with distortion, each ray meets host and actor where they are when it fires'() {
        when: 'a wall comes toward the host'
        def frame = bench.run("""lidar($ONE, distortion: true, firingTimes: 0.001).scan(scenario(
                actor(id: 1, velocity: [20, 0, 0]),
                actor(id: 2, length: 2, width: 200, at: [31, 0, -1], velocity: [-10, 0, 0])))""")

        then:
        frame.size() > 100
        frame.every { near(it.time, 0.001 + 0.1 * it.column / 360) && near(it.x, 30 - 30 * it.time) }
        frame.undistort().every { near(it.x, 30 - 10 * it.time) }
    }

    def 'a turning host is corrected, by its own path or by one that is given'() {
        given:
        bench.run('''cylinder radius: 20, height: 99
                path = trajectory(at: [1, 2, 0], velocity: [9, 4, 0], angularVelocity: [0.1, 0, 1])
                frame = lidar('VLP32C', accuracy: 0, distortion: true, azimuthResolution: 1.deg).scan(path, 0.2)''')
        def worst = { String code -> bench.run(code).collect { Math.abs(Math.hypot(it.x, it.y) - 20) }.max() }

        expect:
        worst('frame.toWorld()') > 0.3
        worst('undistort(frame, path)') < 1e-6
        worst('undistort(frame.toSensor(), path, mount: [1.5, 0, 1.6])') < 1e-6
        bench.warnings == []
    }

    def 'points beyond the trajectory are counted and left out'() {
        when:
        def result = bench.run("""sphere radius: 9
                undistort(lidar($ONE, distortion: true).scan(), trajectory([[0, 0, 0, 0], [0.025, 1, 0, 0]]))""")

        then:
        [result.size(), result.outsideCount] == [91, 269]
        bench.warnings[0].startsWith('269 points of 360 points fell outside')
    }

    def 'the trajectory #code is at #place with yaw #yaw after 1 s'() {
        when:
        def pose = bench.run("trajectory($code)").at(1)

        then:
        near(pose.position(), place)
        near(Math.toDegrees(pose.yaw), yaw)

        where:
        code                                                                    || place     | yaw
        'velocity: [1, 2, 0], angularVelocity: [0, 0, 30.deg]'                  || [1, 2, 0] | 30
        '[[0, 0, 0, 0], [4, 0, 8, 0]]'                                          || [0, 2, 0] | 90
        '[[0, 0, 0, 0], [1, 1, 0, 0], [2, 1, 5, 0]]'                            || [1, 0, 0] | 45
        '[[0, pose(yaw: 170.deg)], [4, pose(at: [4, 0, 0], yaw: -170.deg)]]'    || [1, 0, 0] | 175
        '[[0, 0, 0, 0], [2, 100, 0, 0], [4, 100, 99, 0]]' || [50, 0, 0] | 0
        '[[-1, 0, 0, 0], [0, 0, 9, 0], [2, 0, 9, 0], [3, -9, 9, 0]]' || [0, 9, 0] | 90
        '[[-2, 0, 0, 0], [0, 3, 0, 0]]'                                         || [3, 0, 0] | 0
    }

    def 'a table of quaternions turns a trajectory'() {
        given:
        def file = File.createTempFile('path', '.csv').tap { deleteOnExit() }
        file.text = 'time,x,y,z,qx,qy,qz,qw\n0,0,0,0,0,0,0,1\n2,1,0,0,0,0,0.7071,0.7071'

        expect:
        near(bench.run("trajectory(waypoints: '$file').at(1).yaw"), Math.PI / 4)
    }

    def 'a class of its own leaves an actor the shared shape'() {
        expect:
        bench.run('lidar().scan(scenario(actor(id: 1), actor(id: 2, classId: 5), profile: [length: 12])).boxes')
                .collect { [it.classId(), it.size().x] } == [[5, 12d]]
    }

    def 'moving an actor leaves the scene and earlier frames alone'() {
        given:
        def before = bench.run('ground(); s = scenario(actor(id: 1), actor(id: 2, at: [9, 0, -1])); ' +
                "l = lidar($ONE); l.scan(s)")
        def snapshot = bench.workbench.scene.snapshot()

        when:
        def after = bench.run('s.advance(1); s.move(2, velocity: [1, 0, 0]); s.advance(2); l.scan(s)')

        then:
        near(after.location[0][180][0] - before.location[0][180][0], 2)
        bench.workbench.scene.snapshot().is(snapshot)
    }

    def 'a sequence gives the same frames in any order, on any threads, whatever the scene becomes'() {
        given:
        def code = "seed 3; tree(); lidar('VLP16', distortion: true).record(trajectory(at: [-9, 0, 0], " +
                'velocity: [5, 0, 0]), 0.3)'
        def other = new Bench().tap { workbench.simulation.threads = 1 }.run(code)
        def frames = bench.run(code)
        bench.run('scene.clear()')

        expect:
        [2, 0, 1].every { frames[it].size() > 100 && frames[it].column('x') == other[it].column('x') }
        near(frames*.time, [0, 0.1, 0.2])
    }

    def '#code is refused'() {
        expect:
        bench.fault(code).contains(reason)

        where:
        code                                             || reason
        "lidar('VLP-32')"                                || 'Near names: VLP32C'
        "lidar('OS1-64')"                                || 'OS1Gen1-64, OS1Gen2-64'
        'lidar(fog: 1001)'                               || 'fog is the visibility in metres'
        'lidar(fog: 0)'                                  || 'fog is the visibility in metres'
        'lidar(rain: 201)'                               || 'rain, in mm/h, must be'
        'lidar(elevations: [0, 0.2, 0.1])'               || 'elevations must be in order'
        'lidar(elevations: [-10, 10])'                   || 'write -10.deg'
        'lidar(elevationLimits: [0.1, -0.1])'            || 'must be in order'
        "lidar('VLP16', firingTimes: [0, 1e-6])"         || 'one for each of the 16 lasers, got 2'
        "lidar('VLP16', elevations: [0])"                || 'whose lasers are fixed'
        'lidar(azimuthLimits: [-60, 60])'                || 'in radians'
        'scenario(actor(id: 1), host: 2)'                || "the host id 2 is no actor's"
        'lidar(host: 5).scan(scenario(actor(id: 1)))'    || "the host id 5 is no actor's"
        'scenario(actor(id: 1), actor(id: 1))'           || 'an actor with id 1 already'
        'trajectory([[1, 0, 0, 0], [1, 1, 0, 0]])'       || 'the times of waypoints must rise'
        'undistort(lidar().scan().undistort(), trajectory())' || 'undistorted already'
        'undistort(lidar().scan(), trajectory(), mount: [0, 0, 1])' || "in its vehicle's coordinates already"
        'undistort([[1, 2, 3]], trajectory())'           || "no column 'time'"
    }

    private static boolean near(found, expected) {
        def flat = { it instanceof Vector3dc ? [it.x(), it.y(), it.z()] : [it].flatten() }
        flat(found).size() == flat(expected).size() &&
                [flat(found), flat(expected)].transpose().every { a, b -> Math.abs(a - b) < 1e-9 }
    }
}
