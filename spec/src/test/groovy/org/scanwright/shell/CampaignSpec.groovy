package org.scanwright.shell

import groovy.json.JsonSlurper
import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Campaigns
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.concurrent.PollingConditions

class CampaignSpec extends Specification {
    @TempDir
    Path folder

    def setupSpec() {
        Run.buildLauncher()
    }

    def 'each row gets its variables, its seed and its folder, and a failed one stops no other'() {
        given:
        folder.resolve('table.csv').text = 'Ball radius (m);E;trick\n1,5;3;\n-1;4;\n2;5;exit\n2,5;6;\n'
        folder.resolve('own.ply').text = 'left from a trial'
        folder.resolve('scan.groovy').text = '''
            if (trick == 'exit') { System.exit(3) }
            sphere radius: ballRadius
            new Scanner().scan([0, 0, 0]).save('own.ply')
            new File("plain-${row}.txt").text = "${load('own.ply')[0].x * E} $seed"
            java.nio.file.Path.of('deep').toFile().mkdir()
            java.nio.file.Files.writeString(java.nio.file.Path.of('deep', 'nio.txt'), findFile('table.csv')
                    .text.take(4))
            println "radius $ballRadius"
        '''

        when:
        def run = campaign('scan.groovy', '--seed', 7, '--jobs', 2)
        def runs = new JsonSlurper().parse(folder.resolve('out/manifest.json')).runs

        then:
        run.status == 1
        run.err.contains('row 2 failed: scan.groovy:3: radius must be greater than 0')
        run.out.startsWith('4 runs: 2 ok, 2 failed')
        runs*.status == ['ok', 'failed', 'failed', 'ok']
        runs[0].parameters == [ballRadius: 1.5, E: 3, trick: null]
        runs*.seed == (1..4).collect { Long.parseLong("7/$it".sha256().take(12), 16) }
        runs[3].files*.name == ['deep/nio.txt', 'own.ply', 'plain-4.txt', 'run.log']
        runs[3].files.every { folder.resolve("out/run-00004/$it.name").bytes.sha256() == it.sha256 }
        folder.resolve('out/run-00004/plain-4.txt').text == "15.0 ${runs[3].seed}"
        folder.resolve('out/run-00001/run.log').text == 'radius 1.5\n'
        PointCloud.load(folder.resolve('out/run-00001/own.ply')).provenance.seed == runs[0].seed
        folder.toFile().list().sort() == ['out', 'own.ply', 'scan.groovy', 'table.csv']
    }

    def 'after kill -9, the same command makes what is missing, and the result is that of an unbroken run'() {
        given:
        folder.resolve('table.csv').text = 'n\n1\n2\n3\n4\n'
        folder.resolve('scan.groovy').text = """
            new File('$folder/started.txt') << row
            sphere radius: n + 1
            stream('a.laz') {
                scannerArray(placement: [[0, 0, 0]], resolution: 30, accuracy: 1.cm).scan()
                while (row == 3 && new File('$folder/hold').exists()) { sleep 50 }
            }
        """
        def hold = Files.createFile(folder.resolve('hold'))
        def started = folder.resolve('started.txt')
        def process = new ProcessBuilder(Run.LAUNCHER, 'campaign', 'scan.groovy', '--params', 'table.csv', '-o',
                'out').directory(folder.toFile()).start()

        when:
        new PollingConditions(timeout: 60).eventually { assert Files.exists(started) && started.text == '123' }
        def second = campaign('scan.groovy')
        process.destroyForcibly().waitFor()
        Files.delete(hold)
        folder.resolve('out/run-00001/a.laz') << 'damage'
        def resumed = campaign('scan.groovy')

        then:
        second.err.contains('another campaign is running')
        resumed.out.startsWith('4 runs: 4 ok (1 from before)')
        started.text == '123' + '134'

        when:
        Run.of(folder, [Run.LAUNCHER, 'campaign', 'scan.groovy', '--params', 'table.csv', '-o', 'unbroken'])

        then:
        Campaigns.checksums(folder.resolve('out')) == Campaigns.checksums(folder.resolve('unbroken'))

        when: 'the table changes under finished runs'
        folder.resolve('table.csv').text = 'n\n1\n9\n3\n4\n5\n'
        folder.resolve('out/run-00002/notes.txt').text = 'mine'

        then:
        campaign('scan.groovy').with { status == 1 && err.contains('run-00002: this run was made with other param') }
        campaign('scan.groovy', '--changed', 'redo').out.startsWith('5 runs: 5 ok (3 from before)')
        folder.resolve('out/run-00002/notes.txt').text == 'mine'

        cleanup:
        process.destroyForcibly()
    }

    def 'a Python script has the same variables and folder'() {
        given:
        folder.resolve('table.csv').text = 'size,name\n2,a\n0.5,b\n'
        folder.resolve('scan.py').text = 'open(name + ".txt", "w").write(f"{size * 3} {row}")\n' +
                'print(type(size).__name__)\n'

        expect:
        campaign('scan.py').status == 0
        ['1/a.txt', '1/run.log', '2/b.txt', '2/run.log'].collect { folder.resolve("out/run-0000$it").text } ==
                ['6 1', 'int\n', '1.5 2', 'float\n']
    }

    private Run campaign(Object... words) {
        Run.of(folder, [Run.LAUNCHER, 'campaign', '--params', 'table.csv', '--output', 'out', *words])
    }
}
