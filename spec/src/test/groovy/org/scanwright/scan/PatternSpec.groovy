package org.scanwright.scan

import java.nio.file.Path
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

/** Lidars and surveys that follow a function or a table. All stand at the middle of a sphere. */
class PatternSpec extends Specification {
    @TempDir
    Path folder

    Bench bench = new Bench()

    def setup() {
        bench.run('sphere radius: 20')
    }

    def "#instrument asks a function for each pulse's time, and fires all round"() {
        when:
        def cloud = bench.run("def f = { t -> [50 * t, 1.5 * sin(7 * t)] }\n$code")

        then:
        cloud.size() == 1000
        cloud.withIndex().every { point, pulse ->
            double time = start + pulse / 10_000
            Math.abs(point.get('time') - time) < 1e-12 && isAlong(point, 50 * time, 1.5 * Math.sin(7 * time))
        }

        where:
        instrument | start | code
        'a lidar'  | 0.3   | 'lidar(pattern: f, pulseRate: 10.kHz, mount: [0, 0, 0], accuracy: 0)' +
                '.scan(trajectory(), 0.3)'
        'a survey' | 0     | 'survey { scanner pattern: f, pulseRate: 10.kHz, quality: 1; ' +
                'leg at: [0, 0, -1.5], duration: 0.1 }.run()'
    }

    def "a Livox table's rows are fired in turn, from frame to frame and round again"() {
        given:
        def file = Needs.shared('data/patterns/mid70-first-20000.csv')
        def rows = file.readLines().tail()*.split(',').collect { row -> row*.toDouble() }

        when:
        def (frames, legs) = bench.run("""
            [lidar(pattern: '$file', mount: [0, 0, 0], accuracy: 0).record(trajectory(), 0.3),
             survey { scanner pattern: '$file', quality: 1
                      2.times { leg at: [0, 0, -1.5], duration: 0.15 } }.run()]""")

        then:
        frames*.size() == [10_000] * 3
        [frames[0] + frames[1] + frames[2], legs].every { cloud ->
            cloud.size() == 30_000 && (0..<30_000).step(37).every { pulse ->
                def row = rows[pulse % 20_000]
                isAlong(cloud[pulse], Math.toRadians(row[1]), Math.toRadians(90 - row[2]))
            }
        }
        bench.warnings == []
    }

    def 'a table with #title is read'() {
        when:
        folder.resolve('p.txt').text = text
        def frame = bench.run("lidar(pattern: 'p.txt', mount: [0, 0, 0], accuracy: 0).scan()", folder)

        then:
        frame.size() == pulses
        isAlong(frame[0], Math.toRadians(10), Math.toRadians(30))
        isAlong(frame[1], Math.toRadians(-20), 0)
        bench.warnings.size() == warnings

        where:
        title                | text                                                              || pulses | warnings
        'no header'          | '1 10 60\n2 -20 90\n'                                             || 10_000 | 0
        'elevations'         | 'elevation,azimuth\n30,10\n0,-20\n'                               || 10_000 | 0
        'true times'         | 'time (ms);azimuth;zenith\n0;10;60\n0,5;-20;90\n'                 || 200    | 0
        'uneven times'       | 'time,azimuth,zenith\n0,10,60\n5,-20,90\n5.1,0,90\n5.2,0,90\n'    || 10_000 | 1
        'radians'            | "az [rad],el [rad]\n${Math.PI / 18},${Math.PI / 6}\n${-Math.PI / 9},0\n" || 10_000 | 0
    }

    def 'a moving pattern lidar is distorted, and undistort puts its points on the sphere'() {
        when:
        def frame = bench.run('''lidar(pattern: { t -> [60 * t, 0.2] }, pulseRate: 5000, mount: [0, 0, 0], accuracy: 0)
            .scan(trajectory(velocity: [20, 0, 0], angularVelocity: [0, 0, 1]), 0)''')

        then:
        frame.size() == 500
        frame.collect { Math.abs(it.length() - 20) }.max() > 1
        frame.undistort().every { Math.abs(it.length() - 20) < 1e-5 }
    }

    def '#code is refused'() {
        given:
        folder.resolve('two.csv').text = '1,2\n3,4\n'
        folder.resolve('far.csv').text = 'azimuth,zenith\n0,90\n0,200\n'

        expect:
        bench.fault(code.replace('@', folder.toString())).contains(cause)

        where:
        code                                                   || cause
        'lidar(pattern: { t -> [0, 30] }).scan()'              || 'with an elevation from -90.deg to 90.deg'
        'lidar(pattern: { t -> t }).scan()'                    || '[azimuth, elevation]'
        'lidar(pattern: { t ->\n[0, nothing] }).scan()'        || 'test.groovy:2'
        'lidar(pattern: 5)'                                    || "a table's file, or a function of time"
        "lidar('VLP16', pattern: { [0, 0] })"                  || 'takes no pattern'
        'lidar(pattern: { [0, 0] }, azimuthResolution: 0.001)' || 'beside a pattern'
        'lidar(pulseRate: 100)'                                || 'only with a pattern'
        "lidar(pattern: '@/two.csv')"                          || 'needs a header that names the azimuth'
        "lidar(pattern: '@/far.csv')"                          || 'zenith angle must be from 0 to 180 deg, got 200 deg'
        "survey { scanner 'vlp16', pattern: { [0, 0] } }"      || 'whose parts are fixed'
    }

    private static boolean isAlong(point, double azimuth, double elevation) {
        point.distance(20 * Math.cos(elevation) * Math.cos(azimuth), 20 * Math.cos(elevation) * Math.sin(azimuth),
                       20 * Math.sin(elevation)) < 1e-8
    }
}
