package org.scanwright.io

import static org.scanwright.support.Packets.data
import static org.scanwright.support.Packets.ip
import static org.scanwright.support.Packets.pcap

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.io.velodyne.Capture
import org.scanwright.support.Bench
import spock.lang.Specification
import spock.lang.TempDir

/** Calibrations, captures that change, and the ways in which CARMEN's logs mark a miss. */
class SensorFilesSpec extends Specification {
    @TempDir
    Path folder
    Bench bench = new Bench()

    def 'a laser with "#keys" has the height #height'() {
        given:
        def file = write('a.yaml', "all: &all {vert_offset_correction: 0.3}\nlasers: [{vert_correction: 0, $keys}]")

        expect:
        CalibrationFiles.read(file, false, bench.warnings.&add).lasers()*.upM() == [height as double]
        warning ? bench.warnings.join().contains(warning) : bench.warnings == []

        where:
        keys                                                        || height | warning
        'vert_offset_correction: 0.1, vert_offset_correction: 0.10' || 0.1    | null
        'vert_offset_correction: 0.1, vert_offset_correction: 0.2'  || 0.1    | 'The first was used'
        '<<: *all'                                                  || 0.3    | null
        'vert_ofset_correction: 0.1'                                || 0      | 'Did you mean vert_offset_correction?'
    }

    def 'with "#keys" and "#option", a return from 1.93 m lies at #x m'() {
        expect:
        decode("dist_correction: 1, dist_correction_x: 1.2, dist_correction_y: 1.1$keys", option) == [x as double]
        bench.warnings == []

        where:
        keys                                   | option              || x
        ', two_pt_correction_available: true'  | ''                  || 2.03
        ', two_pt_correction_available: Yes'   | ''                  || 2.03
        ', two_pt_correction_available: false' | ''                  || 1.93
        ''                                     | ''                  || 1.93
        ''                                     | ', twoPoint: true'  || 2.03
        ', two_pt_correction_available: true'  | ', twoPoint: false' || 1.93
    }

    def 'corrections of the intensity are named in a warning'() {
        expect:
        decode('focal_distance: 12, focal_slope: 1.4, min_intensity: 30, max_intensity: 255', '') == [0.93d]
        bench.warnings.size() == 1 && bench.warnings[0].contains('not applied: focal_slope, min_intensity.')
    }

    def "a db.xml's mount is named in a warning"() {
        given:
        def file = write('db.xml', '<DB><position_><xyz><item>0</item><item>150</item></xyz></position_>' +
                '<px><id_>0</id_><vertCorrection_>0</vertCorrection_></px></DB>')

        when:
        CalibrationFiles.read(file, true, bench.warnings.&add)

        then:
        bench.warnings.size() == 1 && bench.warnings[0].contains('not applied: position_')
    }

    def 'a capture that is #how after loading is refused, even with its old date'() {
        given:
        def file = record(3, 500)
        def date = Files.getLastModifiedTime(file)
        def capture = Capture.load(file)

        when:
        change(this, file)
        Files.setLastModifiedTime(file, date)
        capture.points()

        then:
        def fault = thrown(FileFault)
        fault.message.endsWith('the file has changed since it was loaded')

        where:
        how           | change
        'replaced'    | { spec, path -> spec.record(3, 900) }
        'cut short'   | { spec, path -> spec.record(2, 500) }
        'overwritten' | { spec, path -> path.text = 'x' * 9000 }
    }

    def 'a capture that has only grown gives the points that it had'() {
        given:
        def capture = Capture.load(record(3, 1000))

        when:
        record(5, 1000)

        then:
        capture.points().column('range').toList() == [2d] * (3 * 12 * 32)
    }

    def 'of the readings #ranges in #line, #kept are points'() {
        given:
        def readings = "${ranges.split().size()} $ranges"
        def text = line == 'FLASER' ? "FLASER $readings 0 0 0 0 0 0 5 $host 5" :
                "$line 0 -1 2 0.5 $most 0.01 0 $readings 0 0 0 0 0 0 0 0 0 0 0 0 5 $host 5"
        def parameter = "PARAM robot_front_laser_max $most host 0\n"

        expect:
        CarmenLog.read(write('a.log', parameter + text), bench.warnings.&add)[0].points().column('range').toList() ==
                kept*.toDouble()
        bench.warnings.size() == warnings

        where:
        line          | most | host         | ranges                 || kept           | warnings
        'ROBOTLASER1' | 81.9 | 'robot'      | '2 81.83 81.88 81.91'  || [2]            | 0
        'ROBOTLASER0' | 81.92 | 'robot'     | '2 81.91 81.2'         || [2, 81.2]      | 0
        'FLASER'      | 82   | 'robot'      | '2 81.83 3'            || [2, 3]         | 0
        'ROBOTLASER1' | 81.9 | 'robot'      | '2 8.183 8.191'        || [2]            | 1
        'FLASER'      | 81   | 'robot'      | '9 32.767 8.183'       || [9, 8.183]     | 1
        'ROBOTLASER2' | 5.6  | 'robot'      | '2 0.016 0 5.599999'   || [2]            | 0
        'ROBOTLASER1' | 120  | 'robot'      | '81.83 95'             || [81.83, 95]    | 0
        'ROBOTLASER1' | 81.9 | 'scanwright' | '0.01 81.83'           || [0.01, 81.83]  | 0
    }

    def 'a log warns of #what'() {
        when:
        CarmenLog.read(write('a.log', 'FLASER 3 2 51.06 3 0 0 0 0 0 0 5 host 5\n' * lines + more), bench.warnings.&add)

        then:
        bench.warnings.size() == 1 && bench.warnings[0].contains(words)

        where:
        what                           | lines | more                    || words
        'a longest reading that recurs' | 30   | ''                      || '30 readings are exactly 51.06 m'
        'scanners without a pose'      | 1     | 'LASER3 1 2 5 host 5\n' || 'its LASER3 lines have no pose'
    }

    Path record(int packets, int distance) {
        pcap(folder.resolve('a.pcap'), (0..<packets).collect { number ->
            def azimuths = (0..11).collect { 40 * (12 * number + it) }
            [1, ip(data(azimuths: azimuths, micros: 1327 * number) { block, slot -> distance })]
        })
    }

    /** The x of one return of an HDL-64E, whose raw distance is 0.93 m. */
    private List<Double> decode(String keys, String option) {
        write('a.yaml', 'lasers:\n' + "- {vert_correction: 0, $keys}\n" * 64)
        def packet = data(azimuths: (0..11).collect { it.intdiv(2) * 9 }, flags: [0xee, 0xdd]) { block, slot ->
            block || slot ? 0 : 465
        }
        pcap(folder.resolve('a.pcap'), [[0, ip(packet)]])
        bench.run("loadCapture('a.pcap', calibration: 'a.yaml', interpolate: false$option).points(minRange: 0)", folder)
                *.x*.round(9)
    }

    private Path write(String name, String text) {
        Files.writeString(folder.resolve(name), text)
    }
}
