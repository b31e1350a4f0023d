package org.scanwright.io.velodyne

import static org.scanwright.support.Packets.data
import static org.scanwright.support.Packets.ip
import static org.scanwright.support.Packets.pcap

import java.nio.file.Path
import java.time.Instant
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

/** Reading captures: real ones against other decoders, and hand-made ones against the packets' layout. */
class CaptureSpec extends Specification {
    static final String ALL = 'points(minRange: 0, maxRange: 1000)'

    @TempDir
    Path folder

    Bench bench = new Bench()

    static Path real(String name) {
        Needs.shared("data/velodyne/$name")
    }

    /** A VLP-16's packet, with every distance 10 m. It turns 0.4 degrees from block to block. */
    static byte[] vlp16(int number, long micros = 1327 * number) {
        data(azimuths: (0..11).collect { (480 * number + 40 * it) % 36_000 }, micros: micros) { block, slot -> 5000 }
    }

    def load(Map options, List<List> records, String rest = '') {
        bench.run("loadCapture('${pcap(options, folder.resolve('a.pcap'), records)}')$rest")
    }

    def '#name is a #model with the counts of its README'() {
        when:
        def capture = bench.run("loadCapture('${real(name + '.pcap')}')")

        then:
        [capture.model, capture.packetCount, capture.positionCount, capture.skippedCount] == [model, packets,
                positions, 0]
        capture.points(PointFilter.ALL).size() == points
        capture.frames(PointFilter.ALL)*.size().sum() == points
        mean == null || Math.abs(capture.points(PointFilter.ALL).stats('range').mean() - mean) < 5e-5

        where:
        name                 || model    | packets | positions | points  | mean
        'vlp16'              || 'VLP16'  | 293     | 57        | 73_486  | 1.2993
        'vlp16-old-firmware' || 'VLP16'  | 84      | 16        | 19_579  | 13.2324
        'vlp16-dual'         || 'VLP16'  | 603     | 0         | 59_414  | null
        'hdl32e'             || 'HDL32E' | 500     | 0         | 146_705 | 8.2981
        'hdl32e-gps'         || 'HDL32E' | 91      | 9         | 30_596  | 13.7044
        'vlp32c'             || 'VLP32C' | 379     | 0         | 131_305 | 4.6524
        'hdl64e-s1'          || 'HDL64E' | 306     | 0         | 104_661 | 19.8218
        'vls128'             || 'VLS128' | 1150    | 0         | 401_399 | 32.7418
    }

    def '#name gives the points of another decoder'() {
        given:
        def rows = real("$name-expected.csv").readLines().tail()*.tokenize(',')*.collect { it.toDouble() }
        def options = calibration ? ", calibration: '${real(calibration)}'" : ''

        when: "the HDL-64E's rows begin in its packet's second block"
        def points = bench.run("loadCapture('${real(name + '.pcap')}'$options).$ALL").select('packet', rows[0][5], 999)
                .toList().dropWhile { name == 'hdl64e-s1' && it.laser >= 32 }

        then:
        rows.size() >= 2000
        [rows, points].transpose().findAll { row, point ->
            [point.intensity, point.laser, point.packet] != row[3..5] ||
                    point.distance(row[0], row[1], row[2]) > 0.001 + 0.0002 * point.range
        }.take(3) == []
        bench.warnings == []

        where:
        name         | calibration
        'vlp16'      | null
        'vlp16'      | 'VLP16db.yaml'
        'vlp16-dual' | null
        'hdl32e'     | null
        'vlp32c'     | null
        'vls128'     | null
        'hdl64e-s1'  | 'hdl64e-s1-db.xml'
    }

    def 'a frame of #name is one turn, in which no laser looks the same way twice'() {
        when:
        def frames = bench.run("loadCapture('${real(name + '.pcap')}')").frames(PointFilter.ALL)

        then: 'these sensors turned ten times a second'
        (1..<frames.size()).every { Math.abs(frames[it].time - frames[it - 1].time - 0.1) < 0.004 }
        frames.every { it.stats('time').with { max() - min() < 0.104 } }

        where:
        name << ['vlp16', 'vlp16-dual', 'vls128']
    }

    def 'a restricted field gives a frame for each sweep, with times that follow the azimuth'() {
        when:
        def frames = bench.run("loadCapture('${real('vlp32c.pcap')}')").frames

        then: 'half a turn takes 50 ms, and the capture ends just after the sixth begins'
        frames.size() == 6
        frames.take(5).every { it.stats('time').with { Math.abs(max() - min() - 0.05) < 0.002 } }
    }

    def 'with packets #what, a frame is still one turn'() {
        expect: '75 packets make a turn'
        load([:], numbers.collect { [0, ip(vlp16(it))] }).frames*.size() == packets.collect { it * 384 }

        where:
        what      | numbers                              || packets
        'doubled' | (0..<80).collectMany { [it, it] }    || [75, 5]
        'swapped' | [*0..9, 11, 10, *12..<80]            || [75, 5]
        'lost'    | [*0..9, *90..<160]                   || [10, 60, 10]
    }

    def 'satellite time has the day and the hour of the GPRMC sentence'() {
        when: 'it reads 214616 on 111212, at 3708.3443 N and 12139.4299 W'
        def capture = bench.run("loadCapture('${real('hdl32e-gps.pcap')}')")

        then:
        Math.abs(capture.frames[0].satelliteTime - Instant.parse('2012-12-11T21:46:17Z').epochSecond) < 0.1
        Math.abs(Math.toDegrees(capture.positions[0].latitude()) - (37 + 8.3443 / 60)) < 1e-9
        Math.abs(Math.toDegrees(capture.positions[0].longitude()) + (121 + 39.4299 / 60)) < 1e-9
        bench.run("loadCapture('${real('vlp16-old-firmware.pcap')}')").frames[0].satelliteTime.naN
    }

    def "Wireshark's #format of a capture gives the same points and times"() {
        given:
        Needs.program('editcap')
        Run.of(folder, ['editcap', '-F', format, real('vlp16.pcap'), 'a.bin'])
        def (own, other) = [real('vlp16.pcap'), folder.resolve('a.bin')].collect { bench.run("loadCapture('$it')") }

        expect:
        ['x', 'time'].every { own.points().column(it) == other.points().column(it) }
        Math.abs(own.frames[2].receiveTime - other.frames[2].receiveTime) < 1e-6

        where:
        format << ['pcapng', 'nsecpcap']
    }

    def 'packets are found behind #framing'() {
        when:
        def capture = load(options, [[7.25, ip(vlp16(0))]])

        then:
        capture.points().size() == 384
        capture.frames[0].receiveTime == 7.25d

        where:
        framing                    | options
        'big-endian nanoseconds'   | [big: true, nanos: true]
        'two VLAN tags'            | [link: '0' * 24 + '88a80001810000020800']
        'Linux cooked capture'     | [type: 113, link: '0' * 28 + '0800']
        'Linux cooked capture two' | [type: 276, link: '0800' + '0' * 36]
        'loopback'                 | [type: 0, link: '02000000']
        'raw IP'                   | [type: 101, link: '']
    }

    def "each point has its shot's time and azimuth, across the hour"() {
        when: 'the computer is 20 minutes ahead'
        def points = load([:], [0, 1].collect {
            [8400 + it / 750, ip(vlp16(it, (3_599_999_000 + 1327 * it) % 3_600_000_000))]
        }, '.points()')

        then: "the second packet's second block, its second firing and its fourth laser"
        points[384 + 32 + 16 + 3].with {
            Math.abs(time - (7199.999 + 1e-6 * (1327 + 3 * 55.296 + 3 * 2.304))) < 1e-9 &&
                    Math.abs(Math.toDegrees(azimuth) - (5.2 + 0.2 * (1 + 3 * 2.304 / 55.296))) < 1e-5 && laser == 3
        }
    }

    def 'the dual returns of #model are paired, and a lone echo is kept once'() {
        given: 'in slot 0 the last return is at 5000 and the strongest at 3000; in slot 1 both are at 4000'
        def packet = data(azimuths: (0..11).collect { it.intdiv(group) * 20 }, flags: flags, mode: 0x39,
                product: product) { block, slot ->
            slot == 0 ? (block in last ? 5000 : 3000) : slot == 1 ? 4000 : 0
        }
        def count = { String filter ->
            load([:], [[0, ip(packet)]], ".points($filter)").column('range').toList().countBy { Math.round(it / unit) }
        }

        expect:
        count('') == [5000L: steps, 3000L: steps, 4000L: steps]
        count('keepLast: false') == [3000L: steps, 4000L: steps]
        count('keepStrongest: false') == [5000L: steps, 4000L: steps]

        where:
        model | product | group | flags | last || steps | unit
        'VLP32C' | 0x28 | 2 | [0xee] | [0, 2, 4, 6, 8, 10] || 6 | 0.004
        'HDL64E' | 1 | 4 | [0xee, 0xdd] | [2, 3, 6, 7, 10, 11] || 6 | 0.002
        'VLS128' | 0xa1 | 12 | [0xee, 0xee, 0xdd, 0xdd, 0xcc, 0xcc, 0xbb, 0xbb] | [0, 2, 4, 6] || 4 | 0.004
    }

    def 'the filter #filter keeps #count points'() {
        given: 'the head stands at 0, 30 ... 330 degrees. Slots 0 to 4 are at 0.5, 10, 10, 13 and 131 m.'
        def packet = data(azimuths: (0..11).collect { it * 3000 }) { block, slot ->
            [250, 5000, 5000, 6500, 65_500][slot] ?: 0
        }
        def file = pcap(folder.resolve('a.pcap'), [[0, ip(packet)]])

        expect:
        bench.run("loadCapture('$file', interpolate: false).points($filter)").size() == count

        where:
        filter                                            || count
        ''                                                || 36
        'minRange: 0.5, maxRange: 131'                    || 60
        'maxRange: 10'                                    || 24
        'minAzimuth: 30.deg, maxAzimuth: 90.deg'          || 9
        'minAzimuth: 330.deg, maxAzimuth: 30.deg'         || 9
        'minAzimuth: 30.deg, maxAzimuth: 30.deg'          || 0
        'roi: [[-99, 0.1, -99], [99, 99, 99]]'            || 15
        'excludeRoi: [[-99, 0.1, -99], [99, 99, 99]]'     || 21
        'isolated: true'                                  || 0
        'isolated: 10'                                    || 24
    }

    def "an HDL-64E's two-point correction is the near one at 1.93 m, and the far one from 25.04 m"() {
        given:
        folder.resolve('a.yaml').text = 'lasers:\n' + (0..63).collect {
            "  - laser_id: $it\n    vert_correction: 0\n    dist_correction: 1\n    dist_correction_x: 1.2\n " +
                    '   dist_correction_y: 1.1\n    two_pt_correction_available: true\n'
        }.join()
        def packet = data(azimuths: (0..11).collect { it.intdiv(2) * 9 }, flags: [0xee, 0xdd]) { block, slot ->
            block ? 0 : [465, 15_000][slot] ?: 0
        }
        def file = pcap(folder.resolve('a.pcap'), [[0, ip(packet)]])

        expect:
        bench.run("loadCapture('$file', calibration: '$folder/a.yaml', " +
                'interpolate: false).points()')*.x.collect { it.round(9) } == [2.03d, 31d]
    }

    def 'foreign packets are counted, another lidar can be chosen, and a cut-off end is a warning'() {
        given:
        def file = pcap(folder.resolve('a.pcap'), [ip(new byte[1206]), ip(vlp16(0)), ip(new byte[40], 9, 53), ip(vlp16(
                0), 202),
                                                   ip(vlp16(1)), ip(vlp16(2))].collect { [1, it] })
        file.bytes = file.bytes[0..-9] as byte[]

        when:
        def capture = bench.run("loadCapture('$file')")

        then:
        [capture.packetCount, capture.skippedCount] == [2, 3]
        bench.warnings[0].contains('the last record is cut off')
        bench.warnings[1].endsWith('source: 192.168.1.202:2368')
        bench.run("loadCapture('$file', source: '192.168.1.202')").packetCount == 1
    }

    def '#what is refused'() {
        given:
        def file = pcap(folder.resolve('a.pcap'), [[0, ip(payload)]])
        file.bytes = change(file.bytes.toList()) as byte[]

        expect:
        bench.fault("loadCapture('$file')").contains(reason)

        where:
        what | payload | change || reason
        'other traffic' | new byte[99] | { it } || 'no Velodyne lidar packets among its 1 packet'
        'text' | vlp16(0) | { 'hello'.bytes } || 'not a pcap or pcapng'
        'an empty file' | vlp16(0) | { [] } || 'the file is empty'
        'a huge record' | vlp16(0) | { it[35] = 0x7f; it } || 'byte 24: a record claims'
        'an unknown product' | data(azimuths: [0] * 12, product: 0x31) { a, b -> 1 } | { it } || 'product byte 0x31'
    }

    def 'the calibration #text is refused'() {
        given:
        folder.resolve('a.txt').text = text

        expect:
        bench.fault("lidar(calibration: '$folder/a.txt')").contains(reason)

        where:
        text                                               || reason
        'name:\nlasers:\n- vert_correction:'               || 'laser entry 1: it has no vert_correction'
        'lasers: [{laser_id: 0}]'                          || 'laser entry 1: it has no vert_correction'
        'lasers: [{vert_correction: 15}]'                  || 'YAML has them in radians'
        'lasers: [{laser_id: 1, vert_correction: 0}]'      || 'laser 0 is missing'
        'lasers: [{vert_correction: 0}]\nnum_lasers: 16'   || 'may have been cut short'
        'lasers: [{'                                       || 'line 1: this is not valid YAML'
        '<a><px>'                                          || 'line 1: this is not valid XML'
        '<!DOCTYPE a [<!ENTITY e SYSTEM "none">]><a>&e;</a>' || 'declares an entity'
    }
}
