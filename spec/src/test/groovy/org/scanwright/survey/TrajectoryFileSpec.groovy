package org.scanwright.survey

import java.nio.file.Path
import org.scanwright.support.Bench
import spock.lang.Specification
import spock.lang.TempDir

class TrajectoryFileSpec extends Specification {
    static final Map FIRST = [t: 400_000.5, x: 479_000.25, y: 5_474_000.5, z: 100, roll: 10, pitch: 20, yaw: 30]
    static final Map SECOND = FIRST + [t: 400_001.5, x: 479_010.25]

    @TempDir
    Path folder
    def bench = new Bench()

    def 'a file #kind is read at map coordinates, and its attitude comes back'() {
        given:
        def rows = [FIRST, SECOND].collect { row -> order.split().collect { row[it] ?: 'n/a' }.join(separator) }
        def lines = [header] + rows.collect { separator == ';' ? it.replace('.', ',') : it }
        folder.resolve('way.trj').setText(lines.join('\r\n'), encoding)

        and: 'the beam is the body\'s down, turned by roll, pitch and then heading'
        def (r, p, h) = [10, 20, 30].collect { Math.toRadians(it) }
        def (ahead, right) = [Math.tan(p), -Math.tan(r) / Math.cos(p)]

        when:
        def cloud = bench.run(survey('') + ".tap { run(output: '$folder') }.run()", folder)

        then:
        folder.resolve('leg000_trajectory.txt').readLines()[10] == '479005.25 5474000.5 100.0 400001.0 10.0 20.0 30.0'
        cloud.column('time')[0] == 400_000.5d
        cloud[0].distance(479_000.25 + 100 * (ahead * Math.sin(h) + right * Math.cos(h)),
                5_474_000.5 + 100 * (ahead * Math.cos(h) - right * Math.sin(h)), 0) < 1e-6

        where:
        kind               | header                                       | order                      | separator
        'without a header' | ''                                           | 't roll pitch yaw x y z'   | ', '
        'of HELIOS++'      | '#HEADER: "yaw","z","t","x","roll","y","pitch"' | 'yaw z t x roll y pitch' | ','
        'with a comment'   | '# x y z time roll pitch yaw'                | 'x y z t roll pitch yaw'   | ' '
        'with units' | 'Flight 7\nGPS Time [s];Easting (m);Northing (m);Height;Heading;Pitch;Roll' |
                't x y z yaw pitch roll' | ';'
        'with a gap'       | 't,,x,y,z,roll,pitch,yaw'                    | 't gap x y z roll pitch yaw' | ','
        'with names'       | 'line\tt\tx\ty\tz\troll\tpitch\tyaw'         | 'line t x y z roll pitch yaw' | '\t'

        encoding = separator == '\t' ? 'UTF-16' : 'UTF-8'
    }

    def 'a yaw from #from to #to turns the short way, through #between'() {
        given:
        folder.resolve('way.trj').text = "t,x,y,z,yaw\n0,479000,5474000,9,$from\n1,479000,5474000,9,$to\n"

        expect:
        bench.run(survey(', trajectoryInterval: 0.25'), folder).trajectory.column('yaw')[1, 3]
                .collect { compass(it) } == between*.toDouble()

        where:
        from | to   || between
        350  | 10   || [355, 5]
        10   | 350  || [5, 355]
        170  | -170 || [175, 185]
        350  | 370  || [355, 5]
    }

    def 'a repeated time is a jump, and without a yaw the platform faces its way'() {
        given:
        folder.resolve('way.trj').text =
                '0 479000 5474000 9\n1 478990 5474000 9\n1 479000 5474020 9\n2 479000 5474030 9'

        when:
        def (before, after) = [', end: 1', ', start: 1'].collect { new Bench().run(survey(it), folder).trajectory }

        then:
        before.last().distance(478_990, 5_474_000, 9) < 1e-9
        after.first().distance(479_000, 5_474_020, 9) < 1e-9
        before.column('yaw').every { compass(it) == 270 }
        after.column('yaw').every { compass(it) == 0 }
    }

    def 'angles under unknown names are not dropped in silence'() {
        given:
        folder.resolve('way.trj').text = 't,x,y,z,rol,pitch,azimuth\n0,0,0,9,10,20,30\n1,0,0,9,10,20,30\n'

        expect:
        compass(bench.run(survey(''), folder).trajectory.column('yaw')[0]) == 30
        bench.warnings.size() == 1 && bench.warnings[0].contains('names no roll')
    }

    def 'a file is refused if #reason'() {
        given:
        folder.resolve('way.trj').text = text.replace('|', '\n')

        expect:
        bench.fault(survey('').replace('way.trj', "$folder/way.trj")).with { it =~ /leg 0: .*way.trj.*$reason/ }

        where:
        text                                 || reason
        '0 0 0 0|2 0 0 0|1 0 0 0'            || "line 3: the trajectory's time runs backwards"
        '0 0 0 0'                            || 'two times or more'
        't,x,y,z|0,0,0,0|1,,0,0'             || 'line 3: expected a row of numbers'
        't,x,y,z|0,0,0,0|1,0,0'              || 'line 3: this row has 3 values'
        't,x,y,z,yaw|#REF!,0,0,0,0|1,0,0,0,0' || 'line 2: time must be a number'
        't x y z|0 0 0 0|1 0 NaN 0'          || 'y must be a finite number'
        '0 0 0 0|oops|1 0 0 0'               || 'line 2: expected a row of numbers'
        'x y z|0 0 0|1 0 0'                  || 'no column for the time'
        'time lat lon alt|0 49 8 0|1 49 8 0' || 'does not name x or y. Positions must be metres'
        '0 479000 5474000 9 0 0 0'           || 'a roll of 479000 cannot be meant'
    }

    private static String survey(String options) {
        """ground size: 999, at: [479000, 5474000, 0]
           survey {
               scanner elevations: [0], pulseRate: 100, headSpeed: 0, divergence: 0
               platform 'drone'
               leg trajectory: 'way.trj'$options
           }"""
    }

    /** A file's yaw, from a pose's. */
    private static double compass(double yawRad) {
        (450 - Math.toDegrees(yawRad)).round(6) % 360
    }
}
