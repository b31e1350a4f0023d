package org.scanwright.shell

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.helios.Xml
import org.scanwright.shell.campaign.Campaign
import org.scanwright.shell.campaign.CampaignFolder
import org.scanwright.shell.campaign.CampaignRunner
import org.scanwright.support.Pictures
import spock.lang.Specification
import spock.lang.TempDir
import spock.lang.Timeout

/** Changed inputs and time limits, in this process. */
class CampaignChangesSpec extends Specification {
    @TempDir
    Path folder

    List<String> faults = []
    List<String> warnings = []

    def setup() {
        Files.createDirectory(folder.resolve('data')).resolve('a.txt').text = '1'
        Pictures.write(folder.resolve('leaf.png'), [[0xff00ff00]])
        folder.resolve('m.mtl').text = 'newmtl m\nmap_Kd leaf.png\nnewmtl n\nmap_Kd lost.png\n'
        folder.resolve('m.obj').text = 'mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n' +
                'usemtl m\nf 1/1 2/1 3/1\nusemtl n\nf 1/1 3/1 2/1\n'
        folder.resolve('c.xyz').text = '1 2 3\n'
    }

    def 'after #code, a change to #file is noticed'() {
        given:
        Xml.box(folder, 5)
        Xml.survey([:], folder)
        conduct(code)
        assert faults == [] && conduct(code) == 0

        when:
        folder.resolve(file) << '\n'
        conduct(code)

        then:
        def refusal = thrown(FileFault)
        refusal.message.contains("since: ${file.endsWith('new.txt') ? 'data' : file})")

        where:
        code                                                        | file
        "mesh file: 'm.obj'"                                        | 'm.obj'
        "mesh file: 'm.obj'"                                        | 'm.mtl'
        "mesh file: 'm.obj'"                                        | 'leaf.png'
        "mesh file: 'm.obj'"                                        | 'lost.png'
        "load 'c.xyz'"                                              | 'c.xyz'
        "loadSurvey 'survey.xml'"                                   | 'box.obj'
        "findFile('data/a.txt')"                                    | 'data/a.txt'
        "findFile('data').resolve('a.txt').text"                    | 'data/a.txt'
        "findFile('data').eachFile { it.readLines() }"              | 'data/a.txt'
        "findFile('data').toFile().listFiles()*.text"               | 'data/new.txt'
        "new FileReader('FOLDER/data/a.txt').close()"               | 'data/a.txt'
        "import java.nio.file.*; Files.lines(Path.of('FOLDER/c.xyz'))" | 'c.xyz'
    }

    def "Python's own reading and its modules are noticed"() {
        given:
        folder.resolve('helper.py').text = 'n = 1'
        def code = 'import helper, pathlib\nopen("FOLDER/c.xyz").read()\npathlib.Path("FOLDER/m.mtl").read_text()'
        conduct(code, name: 's.py')

        when:
        ['c.xyz', 'helper.py', 'm.mtl', 'm.obj'].each { folder.resolve(it) << '\n' }
        conduct(code, name: 's.py')

        then:
        faults == []
        def refusal = thrown(FileFault)
        refusal.message.contains('since: c.xyz, helper.py, m.mtl)')
    }

    def 'a file that is only written, touched or temporary is no input, and a project can move'() {
        given:
        def code = '''mesh file: 'm.obj'
            new File('FOLDER/c.xyz').text = row
            def scratch = File.createTempFile('own', '.txt') << 'x'
            assert scratch.text == 'x' && scratch.delete()'''
        conduct(code)

        when:
        folder.resolve('c.xyz') << '2'
        folder.resolve('m.obj').text = folder.resolve('m.obj').text

        then:
        conduct(code) == 0
        faults + warnings == []
        folder.resolve('out/run-00001/run.json').text.contains('"name": "m.obj"')
    }

    def 'only the rows that read a changed file are made again, and what is kept or left over is named'() {
        given:
        def code = "findFile(row == 1 ? 'c.xyz' : 'm.obj')"
        conduct(code, rows: 3)
        folder.resolve('c.xyz') << '\n'

        expect:
        conduct(code, rows: 2, changed: 'KEEP') == 0
        warnings*.takeAfter(': ') == ['run-00003', 'run-00001']
        conduct(code, rows: 3, changed: 'REDO') == 1
    }

    def 'a file that changes between two rows is named'() {
        when:
        conduct("findFile('c.xyz') << row", rows: 2)

        then:
        warnings.size() == 1
        warnings[0] ==~ /files changed while the campaign ran.*c\.xyz.*/
    }

    @Timeout(60)
    def 'the time limit stops #code, and no other row'() {
        when:
        conduct(code, name: name, rows: 2, jobs: 2, seconds: 2)

        then:
        faults == ["$name: stopped at the time limit of 2 s"]*.toString()
        folder.resolve('out/run-00002/run.json').text.contains('"status": "ok"')

        where:
        name       | code
        's.groovy' | 'while (row == 1) { try { sleep 9999 } catch (e) { }; while (row == 1) { } }'
        's.py'     | 'while row == 1:\n  try:\n    while True: pass\n  except BaseException: pass'
    }

    /** Returns how many runs it made. */
    private int conduct(Map options = [:], String code) {
        def script = folder.resolve(options.name ?: 's.groovy')
        script.text = code.replace('FOLDER', folder.toString())
        def table = folder.resolve('rows.csv')
        table.text = 'n\n' + '1\n' * (options.rows ?: 1)
        def campaign = Campaign.read(script, table, 0, options.seconds ?: Double.POSITIVE_INFINITY)
        def listener = [ended: { run, fault -> fault.ifPresent(faults.&add) }, remark: { }] as CampaignRunner.Listener
        new CampaignFolder(folder.resolve('out'), campaign, (options.changed ?: 'REFUSE') as CampaignFolder.Changed)
                .withCloseable { output ->
                    new CampaignRunner(campaign, output, listener).runHere(options.jobs ?: 1, 1)
                    warnings.addAll(output.warnings())
                    output.missing().size()
                }
    }
}
