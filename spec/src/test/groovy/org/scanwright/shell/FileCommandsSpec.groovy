package org.scanwright.shell

import com.github.mreutegg.laszip4j.LASPoint
import com.github.mreutegg.laszip4j.LASReader
import groovy.transform.CompileStatic
import java.nio.file.Path
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

class FileCommandsSpec extends Specification {
    @TempDir
    Path folder

    def setupSpec() {
        Run.buildLauncher()
    }

    def "the forest plot is a coloured LAZ file of ground, wood and leaves to laszip4j's own reader"() {
        when:
        def run = Run.of(folder, [Run.LAUNCHER, Needs.ROOT.resolve('scripts/forest-plot.groovy')], env: Run.FULL_SPEED)
        def reader = new LASReader(folder.resolve('forest-plot.laz').toFile())
        def found = tally(reader)

        then:
        run.err == ''
        found.keySet() == [2, 4, 5].toSet()
        found.every { label, sums -> run.out =~ "label $label +${String.format(Locale.ROOT, '%,d', sums[0])} points" }

        and: 'leaves are green, and wood is brown'
        found[5][2] > found[5][1]
        found[4][2] < found[4][1]
    }

    /** By class: the number of points, and the sums of red and of green. */
    @CompileStatic
    private static Map<Integer, long[]> tally(LASReader reader) {
        Map<Integer, long[]> sums = [:]
        for (LASPoint point : reader.points) {
            long[] sum = sums.computeIfAbsent((int) point.classification) { new long[3] }
            sum[0] += 1
            sum[1] += (int) point.red
            sum[2] += (int) point.green
        }
        sums
    }

    def 'info describes a scene and a cloud, and goes on after a bad file'() {
        when:
        def run = scanwright('info', Needs.shared('data/meshes/gltf/CesiumMilkTruck.glb'), 'absent.las',
            Needs.shared('data/clouds/table_scene_mug_stereo_textured.pcd'))

        then:
        ['3,624 triangles', 'area       64.816', '307,200 points', '640 x 480',
                '209,280 points'].every { run.out.contains(it) }
        run.err.contains('absent.las: no such file')
        run.status == 1
    }

    def 'convert writes the points in the format of the extension, and tells what that cannot hold'() {
        when:
        def run = scanwright('convert', Needs.shared('data/clouds/simple.laz'), 'a.xyz')

        then:
        folder.resolve('a.xyz').readLines().collect { it.tokenize()[0].toDouble() }.with { [size(), min()] } ==
                [1065, 635619.85d]
        run.err.contains('does not hold intensity')
        run.status == 0
    }

    def 'Assimp reads a model that was converted to #extension'() {
        given:
        Needs.program('assimp')
        scanwright('convert', Needs.shared('data/meshes/gltf/spheres/spheres_scaled_instances.gltf'), "a.$extension")

        expect:
        with(Run.of(folder, ['assimp', 'info', "a.$extension", '--raw'])) {
            out =~ /Faces: +672\n/
            out =~ /Maximum point +\(3.000000 3.000000 3.000000\)/
        }

        where:
        extension << ['obj', 'ply', 'stl']
    }

    def '#arguments is wrong usage'() {
        given:
        folder.resolve('a.xyz').text = '1 2 3'

        expect:
        with(scanwright(*arguments)) {
            status == 2
            err.contains(message)
        }

        where:
        arguments                                     || message
        ['info']                                      || 'FILE'
        ['convert', 'a.xyz', 'b.doc']                 || 'a cloud becomes .'
        ['convert', '--las-scale', '1', 'a.xyz', 'b.ply'] || "no option 'scale'"
    }

    def 'a process that is killed while it writes leaves the old file whole'() {
        given:
        folder.resolve('a.las').text = 'old'
        def process = new ProcessBuilder(Run.LAUNCHER, '-e', '''sphere radius: 9
            stream('a.las') { scannerArray().scan(); println 'writing';
                    sleep 600_000 }''').directory(folder.toFile()).start()

        when:
        process.inputReader().readLine()
        process.destroyForcibly().waitFor()

        then:
        folder.resolve('a.las').text == 'old'
        folder.toFile().listFiles()*.length().max() > 1e6
    }

    def 'a stream writes more points than the heap could hold'() {
        expect:
        Run.of(folder, [Run.LAUNCHER, '-e', '''sphere radius: 9
            print stream('a.ply', columns: [],
                    precision: 'single') { scannerArray(count: 40, resolution: 500).scan() }.size()'''],
            env: [JAVA_OPTS: '-Xmx128m']).out == '10000000'
    }

    private Run scanwright(Object... arguments) {
        Run.of(folder, [Run.LAUNCHER, *arguments])
    }
}
