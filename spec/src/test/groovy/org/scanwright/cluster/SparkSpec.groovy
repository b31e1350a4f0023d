package org.scanwright.cluster

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.helios.Xml
import org.scanwright.support.Campaigns
import org.scanwright.support.Manual
import org.scanwright.support.Needs
import org.scanwright.support.Pictures
import org.scanwright.support.Run
import spock.lang.Shared
import spock.lang.Specification
import spock.lang.Stepwise
import spock.lang.TempDir
import spock.util.concurrent.PollingConditions

/** A standalone master and two workers, each a process of its own on loopback. The last feature kills a worker. */
@Stepwise
class SparkSpec extends Specification {
    static final String SPARK = Needs.ROOT.resolve('cluster/spark')
    static final List<String> MANUAL = Manual.blocks('docs/campaigns.md', 'sh')
    static final PollingConditions SOON = new PollingConditions(timeout: 120)

    @Shared
    @TempDir
    Path folder

    @Shared
    List<Process> servers = []

    @Shared
    String master

    def setupSpec() {
        Run.buildLauncher()
        assert Run.of(folder, [SPARK, 'jar']).status == 0
        // The scripts of these features stand in the place of the manual's.
        Files.createDirectories(folder.resolve('scripts/campaign'))
        int port = new ServerSocket(0, 1, InetAddress.loopbackAddress).withCloseable { it.localPort }
        def (startMaster, startWorker) = MANUAL[1].readLines()
        master = "spark://127.0.0.1:$port"
        servers << start("$startMaster --port $port --webui-port 0")
        SOON.eventually { new Socket(InetAddress.loopbackAddress, port).close() }
        (1..2).each {
            servers << start(startWorker.replace('worker',
                    "worker --cores 1 --memory 1g --webui-port 0 --work-dir worker$it"))
        }
        Pictures.write(folder.resolve('models/leaf.png'), [[0xff00ff00, 0], [0, 0xffff0000]])
        folder.resolve('models/leaf.mtl').text = 'newmtl leaf\nmap_Kd leaf.png\nmap_d leaf.png\n'
        folder.resolve('models/leaf.obj').text = 'mtllib leaf.mtl\nusemtl leaf\nv -4 -4 2\nv 4 -4 2\nv 0 4 2\n' +
                'vt 0 0\nvt 1 0\nvt 0.5 1\nf 1/1 2/2 3/3\n'
    }

    def cleanupSpec() {
        servers.each { kill(it) }
    }

    def 'surveys are split by legs and pulse ranges, and give the local bytes'() {
        given:
        Xml.box(folder, 5)
        Xml.survey([:], folder)
        folder.resolve('survey.groovy').text = """
            new File('$folder/surveying.txt') << "\${ProcessHandle.current().pid()}\\n"
            terrain size: 60
            mesh file: 'models/leaf.obj'
            println survey {
                scanner 'riegl_vux-1ha22', pulseRate: 150.kHz, scanRate: 50, scanAngle: 30.deg
                platform 'drone', positionNoise: 1.cm
                leg from: [-5, 0, 30], to: [5, 0, 30], strip: 'a'
                leg to: [5, 5, 30], strip: 'a'
                leg to: [0, 5, 30]
            }.run(output: 'strips')
        """

        when:
        def remote = Run.of(folder, bash(MANUAL[3].replace('> survey', '>> survey')))
        def processes = folder.resolve('surveying.txt').readLines().toSet()
        Run.of(folder, [Run.LAUNCHER, 'campaign', 'survey.groovy', '--output', 'whole'])

        then:
        remote.status == 0
        processes.size() >= 2
        folder.resolve('flown/run-00001/strips/stripa_points.laz').size() > 100_000
        Campaigns.checksums(folder.resolve('flown')) == Campaigns.checksums(folder.resolve('whole'))
    }

    def 'spark-submit runs a table, from a folder with a space in its name'() {
        given:
        def own = Files.createDirectory(folder.resolve('my scripts'))
        own.resolve('tree.groovy').text = 'print 2 * height'
        own.resolve('trees.csv').text = 'height\n21\n'
        def command = MANUAL[2].replace('spark-submit', 'cluster/spark submit').replace('8g', '1g')

        expect:
        Run.of(own, bash(command, own)).status == 0
        own.resolve('trees/run-00001').toFile().listFiles().any { it.text.strip() == '42' }
    }

    def 'a worker stops a run at the time limit, and tells what the others read'() {
        given:
        def own = Files.createDirectory(folder.resolve('limited'))
        own.resolve('a.txt').text = 'old'
        own.resolve('s.groovy').text = "while (n == 1) { }; print findFile('a.txt').text"
        own.resolve('rows.csv').text = 'n\n1\n2\n'
        def command = bash(
                "./scanwright campaign s.groovy --params rows.csv -o out --time-limit 15 --spark $master", own)

        when:
        def first = Run.of(own, command)
        own.resolve('a.txt').text = 'new'

        then:
        first.err.contains('row 1 failed: s.groovy: stopped at the time limit of 15 s')
        first.out.contains('1 ok')
        Run.of(own, command).err.contains('since: a.txt')
    }

    def 'a campaign outlives a worker that is killed in the middle of a run, and gives the local bytes'() {
        given: 'the model is gone from this disk once it has been sent'
        folder.resolve('scripts/campaign/trees.csv').text = 'model,count\n' +
                [3, 4, 0, 5, 6, 7].collect { "models/leaf.obj,$it\n" }.join()
        folder.resolve('scripts/campaign/tree.groovy').text = """
            new File('$folder/running-' + ProcessHandle.current().pid()).text = row
            while (new File('$folder/hold').exists()) { sleep 50 }
            mesh file: model
            tree height: 5
            def cloud = scannerArray(count: count, resolution: 80, accuracy: 1.cm, color: true, fov: 2).scan()
                    .save('a.laz').save('a.csv')
            snapshot cloud, 'a.png', size: [200, 200]
            println cloud
        """
        Run.of(folder, bash(MANUAL[0]))
        def commands = MANUAL[1].readLines().drop(2)
        def hold = Files.createFile(folder.resolve('hold'))
        def isAtWork = { worker -> worker.descendants().any { Files.exists(folder.resolve("running-${it.pid()}")) } }

        when:
        def driver = start(commands.init().join('\n'))
        servers << driver
        SOON.eventually { assert servers[1..2].every(isAtWork) }
        folder.resolve('models').deleteDir()
        kill(servers[1])
        Files.delete(hold)

        then: 'the row with no scanners fails on both'
        driver.waitFor() == 1
        Campaigns.checksums(folder.resolve('trees')).count { it.key.endsWith('a.laz') } == 5
        Run.of(folder, bash(commands.last())).with { [status, out] } == [0, '']
    }

    /** With this cluster's address. Java's second compiler would only take time from a dozen short-lived processes. */
    private List bash(String commands, Path within = folder) {
        Manual.bash(within, 'export JAVA_TOOL_OPTIONS=-XX:TieredStopAtLevel=1\n' +
                commands.replaceAll(/spark:\S+/, master))
    }

    private Process start(String command) {
        new ProcessBuilder(bash("exec $command")*.toString()).directory(folder.toFile()).redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve('servers.log').toFile())).start()
    }

    private static void kill(Process process) {
        def executors = process.descendants().toList()
        process.destroyForcibly().waitFor()
        executors*.destroyForcibly()
    }
}
