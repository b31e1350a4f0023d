package org.scanwright.shell

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

/** A decimal comma, a dotless i and a character set of seven bits must change nothing. */
class LocaleSpec extends Specification {
    static final String SCRIPT = '''
        seed 1
        def seeds = args[0]
        room()
        ['obj.quads.obj', 'stl.text.stl', 'plymesh.text.ply', 'gltf.triangle.gltf'].eachWithIndex { name, i ->
            def shouted = new File("MODEL$i." + name.tokenize('.')[-1].toUpperCase(Locale.ROOT))
            shouted.bytes = new File(seeds, name).bytes
            mesh "Ähre $i", file: shouted.name, at: [1, i / 2 - 1, 1], color: 'WHITE'
        }
        println mesh(file: "$seeds/grid.hill.asc").bounds
        def ls = new Scanner()
        ls.setRange(2 * PI, PI / 2)
        ls.setSteps(0.05, 0.05)
        ls.setRangeError(accuracy: 0.01, scale: '1.5 + sin(t)')
        def cloud = ls.scan([0, 0, 1.5])
        ['las', 'ply', 'pcd', 'csv', 'xyz'].each {
            cloud.save("Ähre.$it", it in ['ply', 'pcd'] ? [encoding: 'ascii'] : [:])
            println load("Ähre.$it").stats('z')
        }
        println cloud.summary()
        println load("$seeds/csv.german.csv").summary()
        saveCapture lidar('VLP16').scan(), 'a.pcap'
        println loadCapture('a.pcap')
        saveCarmen([planarScanner().scan([0, 0, 0.3])], 'a.log')
        occupancyGrid(loadCarmen('a.log')).save('map.yaml')
        new File('triangle.obj').bytes = new File(seeds, 'obj.quads.obj').bytes
        new File('survey.xml').bytes = new File(seeds, 'survey.whole.xml').bytes
        println loadSurvey('survey.xml').forecast()
    '''

    @TempDir
    Path folder

    def 'what is read, printed and written is the same in English, German, Turkish and the C locale'() {
        given:
        Run.buildLauncher()
        folder.resolve('all.groovy').setText(SCRIPT, 'UTF-8')
        def places = [[JAVA_OPTS: "$Run.BRIEF -Duser.language=en -Duser.country=US".toString()],
                      [JAVA_OPTS: "$Run.BRIEF -Duser.language=de -Duser.country=DE".toString()],
                      [JAVA_OPTS: "$Run.BRIEF -Duser.language=tr -Duser.country=TR".toString()],
                      [LANG: 'C', LC_ALL: 'C']]

        when:
        def results = places.collect { variables ->
            def own = Files.createTempDirectory(folder, 'run')
            def seeds = Needs.ROOT.resolve('spec/src/test/resources/fuzz/seeds')
            def run = Run.of(own, [Run.LAUNCHER, '../all.groovy', seeds], env: variables)
            assert run.status == 0, run.err
            [printed: run.out, warned: run.err] + own.toFile().listFiles().collectEntries { [it.name, it.bytes.md5()] }
        }

        then:
        results[0].size() > 15
        results.tail().collect { it - results[0] } == [[:]] * 3
    }
}
