package org.scanwright.io

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.dsl.internal.words.ScenarioWords
import org.scanwright.geometry.Trajectory
import org.scanwright.support.Bench
import org.scanwright.survey.Attitude
import org.scanwright.survey.Track
import spock.lang.Specification
import spock.lang.TempDir

/** A survey's trajectories and tables of waypoints, in which a bar ends a line. */
class TrajectoryTableSpec extends Specification {
    static final String ROS = '%time,field.header.frame_id,' +
            (['position.x', 'position.y', 'position.z'] + 'xyzw'.collect { "orientation.$it" })
                    .collect { "field.pose.$it" }.join(',')
    static final String EUROC = '#timestamp [ns], p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], ' +
            'q_RS_y [], q_RS_z [], v_RS_R_x [m s^-1], v_RS_R_y [m s^-1], v_RS_R_z [m s^-1]'

    @TempDir
    Path folder
    Bench bench = new Bench()

    def '"#text" goes 3.048 m in 2 s, for a survey and as waypoints'() {
        expect:
        track(text).with { [seconds(), positionAt(start() + 1).x] } == [2d, 1.524d]
        waypoints(text).with { [endTime - startTime, at(startTime + 1).position().x] } == [2d, 1.524d]
        bench.warnings == []

        where:
        text << ['t,x,y,z|0,0,0,0|2,3.048,0,0',
                 'Time (ms),x (ft),y (ft),z (ft)|0,0,0,0|2000,10,0,0',
                 'time_us;x_in;y_in;z_in|0;0;0;0|2000000;120;0;0',
                 'time,x,y,z|ns,mm,mm,mm|0,0,0,0|2e9,3048,0,0',
                 '# units: ms, cm|0 0 0 0 # start|2000 304.8 0 0',
                 'GPS time x y z|0 0 0 0|2 3.048 0 0',
                 'sec,nanosec,x,y,z|7,500000000,0,0,0|9,500000000,3.048,0,0',
                 ',t,x,y,z|0,0,0,0,0|,t,x,y,z|0,2,3.048,0,0']
    }

    def 'a yaw of #value #unit is a quarter turn'() {
        given:
        def text = "t,x,y,z,yaw [$unit]|0,0,0,0,$value|1,0,0,0,$value"

        expect:
        [track(text).yawAt(0), waypoints(text).at(0).yaw].every { Math.abs(it - Math.PI / 2) < 1e-9 }
        bench.warnings == []

        where:
        unit   | value
        'deg'  | 90
        'gon'  | 100
        'rad'  | Math.PI / 2
        'mrad' | 500 * Math.PI
    }

    def 'the quaternions of #source turn the platform'() {
        given: 'the turn about z whose half angle has the sine 0.6'
        def text = head + (0..1).collect { row.replace('T', "${it * second}") }.join('|')
        def yaw = 2 * Math.asin(0.6)

        expect:
        track(text).with { seconds() == 1 && positionAt(0).z == 30 && Math.abs(yawAt(0) + yaw - Math.PI / 2) < 1e-9 }
        waypoints(text).at(0).with { position().z == 30 && Math.abs(it.yaw - yaw) < 1e-9 }
        bench.warnings == []

        where:
        source          | head                                | row                          | second
        'TUM'           | ''                                  | 'T 1 2 30 0 0 0.6 0.8'       | 1
        'TUM, with names' | '# timestamp tx ty tz qx qy qz qw|' | 'T 1 2 30 0 0 0.6 0.8'     | 1
        'ROS'           | "$ROS|"                             | 'T,map,1,2,30,0,0,0.6,0.8'   | 1_000_000_000
        'EuRoC'         | "$EUROC|"                           | 'T,1,2,30,0.8,0,0,0.6,7,7,7' | 1_000_000_000
    }

    def 'a quaternion that #what tilts the beam of a survey'() {
        given:
        write("t x y z qx qy qz qw|0 0 0 7 $turn|1 0 0 7 $turn")

        when: 'the angle has the tangent 24/7'
        def cloud = bench.run('''ground size: 99
            survey {
                scanner elevations: [0], pulseRate: 10, headSpeed: 0, divergence: 0
                platform 'drone', mount: [0, 0, 0]
                leg trajectory: 'way.txt'
            }.run()''', folder)

        then:
        cloud[0].distance(x, y, 0) < 1e-6

        where:
        what              | turn          || x   | y
        'rolls about x'   | '0.6 0 0 0.8' || 0   | 24
        'pitches about y' | '0 0.6 0 0.8' || -24 | 0
    }

    def 'a survey is warned: "#words"'() {
        expect:
        track(text).seconds() == 1
        bench.warnings.size() == 1 && bench.warnings[0].contains(words)

        where:
        text                                                || words
        '0 0 0 0 1 2 30 5|1 0 0 0 2 2 30 5'                 || 'the first 7 of its 8 columns'
        '0 0 0 30 0 0 90|1 10 0 30 0 0 90'                  || 'which may not be meant'
        '0,1,2,30,1,0,0,0|1,1,2,30,1,0,0,0'                 || 'If qw comes first'
        't,x,y,z,roll,pitch,yaw (Grad)|0,0,0,0,0,0,0|1,0,0,0,0,0,0' || "'Grad' is not a known unit of angle"
        't,x,y,z,roll,pitch,yaw (rad)|0,0,0,0,0,0,0|1,0,0,0,0,0,0'  || 'so that of yaw was used'
        'time (m),x,y,z|0,0,0,0|1,0,0,0'                    || "'m' is not a known unit of time"
        't,x,y,z|1700000000000,0,0,0|1700000001000,0,0,0'   || 'taken for ms since 1970'
    }

    def '"#row" without a header is refused with the cure'() {
        when:
        track("$row|$row")

        then:
        def fault = thrown(FileFault)
        fault.message.contains('way.txt, line 1') && fault.message.contains(cure)

        where:
        row                           || cure
        '0 -1 0 5 1 0 0 6 0 0 1 7'    || 'Give each pose a time and a quaternion'
        '9 0 -1 0 5 1 0 0 6 0 0 1 7'  || 'Give each pose a time and a quaternion'
        '0 1 2 3 4'                   || 'Name the columns in a header'
    }

    def 'waypoints do not pass over a heading in silence'() {
        when:
        waypoints('t,x,y,z,roll,heading|0,0,0,0,0,1|1,1,0,0,0,1')

        then:
        bench.warnings.size() == 1 && bench.warnings[0].contains("the yaw is 0, and the table's heading is not used")
    }

    def 'a loaded cloud, and a PLY file of it, give waypoints too'() {
        given:
        write('t,x,y,z,yaw (deg)|0,0,0,0,0|2,10,0,0,90')

        expect:
        bench.run("[load('way.txt').save('$folder/a.ply'), 'a.ply'].collect { trajectory(waypoints: it).at(1) }",
                  folder)
                .collect { [it.position().x, Math.toDegrees(it.yaw).round(9)] } == [[5d, 45d]] * 2
    }

    private Path write(String text) {
        Files.writeString(folder.resolve('way.txt'), text.replace('|', '\n'))
    }

    private Track track(String text) {
        TrajectoryFile.read(write(text), new TrajectoryFile.Layout([:], false, '', Attitude.NAVIGATION),
                bench.warnings.&add)
    }

    private Trajectory waypoints(String text) {
        ScenarioWords.trajectory(bench.workbench, [[waypoints: write(text)]] as Object[])
    }
}
