package org.scanwright.io

import java.nio.file.Files
import java.nio.file.Path
import java.util.function.Supplier
import org.scanwright.Cancelled
import org.scanwright.FileFault
import org.scanwright.base.OutputSet
import org.scanwright.cloud.PointCloud
import org.scanwright.cloud.SaveOptions
import org.scanwright.cloud.internal.FrameFiles
import org.scanwright.dsl.groovy.ScriptFault
import org.scanwright.geometry.Point3d
import org.scanwright.scan.Feedback
import org.scanwright.support.Bench
import org.scanwright.support.Campaigns
import org.scanwright.support.Pictures
import spock.lang.Specification
import spock.lang.TempDir

class StaleOutputSpec extends Specification {
    static final String WORDS = '''
        seed 1
        ground size: 300
        fly = { legs, z = 30 ->
            survey {
                scanner 'riegl_vux-1uav', pulseRate: 2000
                platform 'drone'
                legs.times { n -> leg from: [n, 0, z], to: [n + 0.5, 0, z] }
            }
        }
        stations = { n, z = 2 ->
            scannerArray(placement: (1..n).collect { [it, 0, z] }, resolution: 6, fov: 3).scan()
        }
        drive = { n, height = 2 ->
            lidar('VLP16', mount: [0, 0, height]).record(scenario(actor(id: 1, velocity: [9, 0, 0])), n / 10)
        }
    '''

    @TempDir
    Path folder

    def 'after #first, #second names #left and deletes nothing'() {
        given:
        assert run(first) == []
        def before = files().keySet()

        expect:
        run(second)*.replaceFirst('.* from an earlier run, which stay: ', '') == [left]
        files().keySet().containsAll(before)

        where:
        first << ["fly(2).run(output: '@')", "fly(1).run(output: '@')", "fly(1).run(output: '@', waveforms: true)",
                  "saveKitti drive(2), '@'", "stations(3).save('@/a.ply', perScanner: true)",
                  "stations(2).save('@/a.ply', perScanner: true)", "stations(1).save('@/a.ply', frame: 'scanner')",
                  "stations(1).save('@/a.ply', poses: true)", "stations(2).save('@/a.ply', perScanner: true)",
                  "stations(2).save('@/a.ply', perScanner: true)", "stations(2).save('@/a.xyz')"]
        second << ["fly(1).run(output: '@')", "fly(1).run(output: '@', format: 'xyz')", "fly(1).run(output: '@')",
                   "saveKitti drive(1), '@'", "stations(2).save('@/a.ply', perScanner: true)",
                   "stations(2).save('@/a.ply', perScanner: true, poses: false)", "stations(1).save('@/a.ply')",
                   "stream('@/a.ply') { stations(1) }", "stations(2, 3).save('@/a.pcd', perScanner: true)",
                   "stations(2, 3).save('@/a.ply')", "stations(3).save('@/a.xyz', perScanner: true)"]
        left << ['leg001_points.laz, leg001_trajectory.txt', 'leg000_points.laz', 'leg000_fullwave.txt',
                 'calib/000001.txt, label_2/000001.txt, labels/000001.label, velodyne/000001.bin', 'a-2.ply',
                 'a.poses.csv', 'a.poses.csv', 'a.poses.csv', 'a-0.ply, a-1.ply', 'a-0.ply, a-1.ply', 'a.xyz']
    }

    def 'a script that writes everything gives the same files again, with no warning and nothing hidden'() {
        given:
        def script = '''
            fly(2).run(output: '@', format: 'xyz', waveforms: true)
            saveKitti drive(1), '@'
            def cloud = stations(2)
            ['ply', 'xyz'].each { cloud.save("@/a.$it").save("@/a.$it", perScanner: true) }'''

        when:
        def warnings = run(script)
        def first = files()
        warnings += run(script)

        then:
        warnings == []
        files() == first
        first.keySet().containsAll(['leg001_points.xyz.provenance', 'poses.txt', 'a-1.xyz'])
        first.keySet().every { !it.contains('.scanwright') }
    }

    def 'a survey that stops half way keeps its finished legs in a new folder, and an earlier survey whole'() {
        given:
        def stopInSecondLeg = { code ->
            try {
                run(code) { done, all ->
                    if (done == all) {
                        throw new Cancelled()
                    }
                }
            } catch (ScriptFault stop) {
                assert ScriptFault.isStop(stop)
            }
        }

        when:
        stopInSecondLeg("fly(2).run(output: '@')")

        then:
        files().keySet() as List == ['leg000_points.laz', 'leg000_trajectory.txt']

        when:
        run("fly(2).run(output: '@')")
        def whole = files()
        stopInSecondLeg("fly(2, 60).run(output: '@')")

        then:
        whole.size() == 4
        files() == whole
    }

    def 'a second survey is refused while the first writes, and other output is not'() {
        given:
        def refusals = [] as Set

        when:
        run("fly(2).run(output: '@')") { done, all ->
            refusals << new Bench().fault(WORDS + "stations(1).save('$folder/a.ply', perScanner: true); " +
                    "fly(2, 60).run(output: '$folder/.')")
        }

        then:
        refusals*.contains('another run is writing a survey there') == [true]
        (0..1).collect { folder.resolve("leg00${it}_trajectory.txt").text.split()[2] } == ['30.0', '30.0']
        Files.exists(folder.resolve('a-0.ply'))
    }

    def 'a KITTI sequence that fails half way leaves the earlier one whole'() {
        given:
        run("saveKitti drive(2), '@'")
        def whole = files()

        when:
        run("saveKitti([drive(1, 3).first(), drive(1, 4).first()], '@')")

        then:
        def fault = thrown(ScriptFault)
        fault.message.contains('one lidar')
        whole.size() == 11
        files() == whole
    }

    def 'fewer frames name the rest'() {
        given:
        def warnings = []
        def frame = PointCloud.of([new Point3d(1, 2, 3)])

        when:
        [3, 3, 2].each {
            FrameFiles.save([frame] * it, { true }, folder.resolve('f.pcd'),
                    SaveOptions.NONE.withWarnings(warnings.&add))
        }

        then:
        warnings == ["$folder also holds files from an earlier run, which stay: f000002.pcd"]*.toString()
    }

    def "a model's old images are named, and its files are replaced together or not at all"() {
        given:
        def warnings = []
        def convert = { String material ->
            folder.resolve('in.mtl').text = "newmtl m\n$material\n"
            new ModelWriter(ModelFiles.read(folder.resolve('in.obj'), SurfaceChoices.USUAL, warnings.&add))
                    .write(folder.resolve('out.obj'), warnings.&add)
        }
        Pictures.write(folder.resolve('in.png'), [[0xff00ff00, 0xffff0000]])
        folder.resolve('in.obj').text = 'mtllib in.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n'

        when:
        ['map_Kd in.png', 'Kd 1 0 0'].each(convert)

        then:
        warnings*.endsWith('stay: out-texture1.png') == [true]

        when:
        folder.resolve('out-texture1.png').text = 'old'
        Files.delete(folder.resolve('out.mtl'))
        Files.createDirectory(folder.resolve('out.mtl'))
        convert('map_Kd in.png')

        then:
        thrown(FileFault)
        folder.resolve('out-texture1.png').text == 'old'
    }

    def 'what a killed run held back is removed by the next'() {
        given:
        def family = new OutputSet.Family(folder, 'letters', /[ab]\.txt/)
        def held = new OutputSet(family, { }).withCloseable { set ->
            set.write(folder.resolve('a.txt')) { it.write('a') }
            files().keySet()
        }
        held.each { folder.resolve(it).text = '' }

        when:
        new OutputSet(family, { }).withCloseable { set ->
            set.write(folder.resolve('b.txt')) { it.write('b') }
            set.commit()
        }

        then:
        held.size() == 2
        files().keySet() as List == ['b.txt']
    }

    private Map<String, String> files() {
        Campaigns.checksums(folder)
    }

    /** Returns the warnings. An @ stands for the folder. */
    private List<String> run(String code, Closure onProgress = { done, all -> }) {
        def bench = new Bench()
        bench.workbench.simulation.feedback = new Feedback() {
            @Override
            void warn(String topic, Supplier<String> message) {
                bench.warnings << message.get()
            }

            @Override
            void progress(long done, long all) {
                onProgress(done, all)
            }
        }
        bench.run(WORDS + code.replace('@', folder.toString()))
        bench.warnings
    }
}
