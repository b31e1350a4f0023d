package org.scanwright.io.velodyne

import groovy.transform.CompileStatic
import java.nio.ByteBuffer
import java.nio.ByteOrder
import java.nio.file.Path
import org.scanwright.cloud.CloudPoint
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

/** Simulated frames as packets, KITTI and PCD. */
class ExportSpec extends Specification {
    static final String DRIVE = 'cylinder radius: 60, height: 30; path = trajectory(velocity: [10, 0, 0])\n'

    @TempDir
    Path folder

    Bench bench = new Bench()

    def run(String code) {
        bench.run(code.replace("'a", "'$folder/a"))
    }

    def "a #model's frames with #options decode to the same points, within half a distance unit"() {
        when:
        def (frames, capture) = run("""$DRIVE frames = lidar('$model', distortion: true, $options).record(path, 0.2)
                saveCapture frames, 'a.pcap'
                [frames, loadCapture('a.pcap', model: '$model')]""")
        def decoded = capture.frames(PointFilter.ALL)

        then:
        Capture.load(folder.resolve('a.pcap')).model == model.replace('PuckLITE', 'VLP16')
        decoded*.size() == frames*.size()
        [0, 1].every {
            differences(frames[it].toSensor(), decoded[it]).with {
                it[0] <= unit / 2 + 1e-6 && it[1] < 3e-6 && it[2] <= 0.5
            }
        }

        where:
        model       | options                                                      || unit
        'VLP16'     | 'id: 1'                                                      || 0.002
        'VLP16'     | 'azimuthLimits: [-40.deg, 70.deg], azimuthResolution: 0.2.deg' || 0.002
        'PuckLITE'  | 'azimuthResolution: 0.7.deg'                                 || 0.002
        'PuckHiRes' | 'azimuthResolution: 1.deg'                                   || 0.002
        'HDL32E'    | 'azimuthResolution: 0.5.deg'                                 || 0.002
        'VLP32C'    | 'azimuthResolution: 0.5.deg'                                 || 0.004
        'HDL64E'    | 'azimuthResolution: 1.deg'                                   || 0.002
        'VLS128'    | 'azimuthResolution: 1.deg'                                   || 0.004
    }

    def 'tshark reads every packet, with a good checksum and no complaint'() {
        given:
        Needs.program('tshark')
        run("$DRIVE saveCapture lidar('VLP16').record(path, 0.4), 'a.pcap', startTime: 1.7e9")

        when:
        def rows = Run.of(folder, ('tshark -n -r a.pcap -o ip.check_checksum:TRUE -T fields -e frame.time_epoch -e ' +
                'udp.dstport -e udp.length -e ip.checksum.status -e _ws.expert').tokenize())
                .out.readLines()*.tokenize()

        then: '9000 columns, 24 to a packet'
        rows.size() == 375
        rows*.tail().toSet() == [['2368', '1214', '1']].toSet()
        rows.last()[0] == '1700000000.400000000'
    }

    def 'the packets that are sent are those of the file, and none comes early'() {
        given:
        def socket = new DatagramSocket(0, InetAddress.getByName('127.0.0.1')).tap { soTimeout = 60_000 }
        def frames = run("$DRIVE frames = lidar('VLP16', azimuthResolution: 1.deg).record(path, 0.4); saveCapture " +
                "frames, 'a.pcap'; frames")
        def file = folder.resolve('a.pcap').bytes
        def start = System.nanoTime()

        when:
        def sender = Thread.start { bench.run("sendPackets frames, port: $socket.localPort") }
        def received = (0..<60).collect { new DatagramPacket(new byte[1206], 1206).tap { socket.receive(it) }.data }
        sender.join()

        then: 'the last packet is due 59 / 60 of 0.4 s after the first'
        frames.size() == 4
        received.indexed().every { i, packet -> packet == Arrays.copyOfRange(file, 82 + 1264 * i, 1288 + 1264 * i) }
        System.nanoTime() - start > 0.39e9
        PacketSender.USUAL_TARGET.with { [hostString, port] } == ['127.0.0.1', 2368]

        cleanup:
        socket.close()
    }

    def 'KITTI has points, labels, poses and boxes that fit together'() {
        when: 'the car crosses from right to left, 20 m ahead of the start'
        run('''ground size: 300, label: 2
               road = scenario(actor(id: 1, velocity: [10, 0, 0]),
                       actor(id: 7, classId: 10, length: 4, width: 2, height: 1.5, at: [20, -3, 0], yaw: 90.deg))
               saveKitti lidar('HDL32E', accuracy: 0).record(road, 0.2), 'a', classes: [2: 40]''')
        def read = { String name -> ByteBuffer.wrap(folder.resolve("a/$name").bytes).order(ByteOrder.LITTLE_ENDIAN) }
        def (points, labels) = [read('velodyne/000001.bin'), read('labels/000001.label')]
        def byLabel = (0..<labels.limit() / 4).groupBy { labels.getInt(4 * it) }
                .collectEntries { label, all ->
                    [label, all.collect { i -> (0..3).collect { points.getFloat(16 * i + 4 * it) } }]
                }

        then:
        byLabel.keySet() == [40, 7 << 16 | 10].toSet()
        byLabel[40].every { Math.abs(it[2] + 1.6) < 1e-5 && it[3] > 0 && it[3] < 1 }
        byLabel[7 << 16 | 10].every { it[0] > 16.499 && it[0] < 18.501 && it[1] > -5.001 && it[1] < -0.999 }

        and: 'the camera looks along z, with x to the right and y down'
        folder.resolve('a/poses.txt').readLines() == ['1 0 0 0 0 1 0 0 0 0 1 0', '1 0 0 0 0 1 0 0 0 0 1 1']
        folder.resolve('a/calib.txt').readLines().last() == 'Tr: 0 -1 0 0 0 0 -1 0 1 0 0 0'
        folder.resolve('a/times.txt').readLines() == ['0', '0.1']
        folder.resolve('a/label_2/000001.txt').text ==~ /Car 0 0 \S+ 0 0 0 0 1.5 2 4 3 1.6 17.5 -?3.141592654\n/
    }

    def 'frames become numbered PCD files, and a frame can keep its shape'() {
        when:
        run("$DRIVE frames = lidar('VLP16').record(path, 0.2); saveFrames frames, 'a/scan.pcd'; " +
                "frames[0].toOrganized().save('a.pcd')")

        then:
        folder.resolve('a').toFile().list().sort() == ['scan000000.pcd', 'scan000001.pcd']
        PointCloud.load(folder.resolve('a/scan000001.pcd')).with {
            size() == 36_000 && columns.containsAll(['intensity', 'ring', 'time'])
        }
        PointCloud.load(folder.resolve('a.pcd')).with { [width, height] } == [2250, 16]
    }

    def 'the commands describe and convert a capture'() {
        given:
        Run.buildLauncher()
        run("$DRIVE saveCapture lidar('VLP16').record(path, 0.2), 'a.pcap'")

        expect:
        Run.of(folder, [Run.LAUNCHER, 'info', 'a.pcap']).out.startsWith(
                'a.pcap: a capture of a VLP16, with 72,000 points')
        Run.of(folder, [Run.LAUNCHER, 'convert', 'a.pcap', 'a.laz']).err == ''
        PointCloud.load(folder.resolve('a.laz')).select('frame', 1).size() == 36_000
    }

    def 'the drive leans its pole, and stands it up again'() {
        when:
        def run = Run.of(folder, [Run.LAUNCHER, Needs.ROOT.resolve('scripts/drive.groovy')], env: Run.FULL_SPEED)
        def (distorted, corrected) = run.out.findAll(/leans by +([\d.]+)/) { all, degrees -> degrees.toDouble() }

        then:
        run.err == ''
        distorted > 1
        corrected < 0.1
        ['drive.pcap', 'kitti/labels/000019.label', 'pole.png'].every {
            folder.resolve("drive/$it").toFile().length() > 10_000
        }
    }

    def '#code is refused, and writes nothing'() {
        expect:
        bench.fault(DRIVE + code.replace("'a", "'$folder/a")).contains(reason)
        folder.toFile().list() == []

        where:
        code                                                          || reason
        "saveCapture lidar('OS0-32').scan(), 'a.pcap'"                || "only Velodyne's models have packets"
        "saveCapture((1..2).collect { lidar('VLP16').scan() }, 'a.pcap')" || 'must all come from one lidar'
        "saveCapture lidar('VLP16').scan().toWorld(), 'a.pcap'"       || "must be a lidar's frames"
        "lidar('VLP16').scan().save('a.pcap')"                        || 'with saveCapture'
        "lidar('VLP16').record(path, 0.2).save('a.pcd')"              || 'write frames with saveFrames'
    }

    /** The largest differences in place, time and intensity, with the points of both in the order of their lasers. */
    @CompileStatic
    private static List<Double> differences(PointCloud scanned, PointCloud decoded) {
        def one = byLaser(scanned)
        def other = byLaser(decoded)
        double[] gaps = [0, 0, 0]
        for (int i = 0; i < one.size(); i++) {
            gaps[0] = Math.max(gaps[0], one[i].distance(other[i]))
            gaps[1] = Math.max(gaps[1], Math.abs(one[i].get('time') - other[i].get('time')))
            gaps[2] = Math.max(gaps[2], Math.abs(one[i].get('intensity') - other[i].get('intensity')))
        }
        gaps.toList()
    }

    @CompileStatic
    private static List<CloudPoint> byLaser(PointCloud cloud) {
        double[] lasers = cloud.column('laser')
        (0..<cloud.size()).toList().sort { int i -> lasers[i] }.collect { int i -> cloud.get(i) }
    }
}
