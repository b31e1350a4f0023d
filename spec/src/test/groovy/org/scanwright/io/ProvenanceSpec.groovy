package org.scanwright.io

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

class ProvenanceSpec extends Specification {
    static final String VERSION = (Needs.ROOT.resolve('pom.xml').text =~ /<version>(.*?)</)[0][1]
    static final String ARRAY = 'scannerArray(resolution: 9, range: 77, accuracy: 0.003).scan()'

    @TempDir
    Path folder

    def bench = new Bench()

    def 'a .#extension file keeps the seed, the settings and the version, whatever the objects are called'() {
        given:
        def name = 'Bäume \\ 木\nend_header\nDATA ascii'
        bench.workbench.sphere(name, [radius: 2])
        def file = folder.resolve("out.$extension")

        when:
        bench.run("seed(-12345678901); ${ARRAY}.select('z', 0, 9).save('$file')")
        def loaded = PointCloud.load(file)
        def record = (extension in ['csv', 'xyz'] ? folder.resolve("out.${extension}.provenance") : file)
                .getText('ISO-8859-1')

        then:
        loaded.size() > 0
        loaded.provenance.seed == -12345678901
        loaded.provenance.version == VERSION
        loaded.provenance.scans[0].with { [it.range, it.accuracy, it.stations, it['scan number']] } ==
                ['77', '0.003', '4', '0']
        loaded.provenance.scans[0].scene.endsWith(name)
        record.contains('seed: -12345678901\n')
        record.count('end_header') == (extension == 'ply' ? 1 : 0)

        where:
        extension << ['las', 'laz', 'ply', 'pcd', 'csv', 'xyz']
    }

    def 'the record comes through #way'() {
        when:
        bench.run("seed 9; room(); ${way.replace('FILE', "'$folder/out.las'").replace('FOLDER', "'$folder'")}")
        def scan = PointCloud.load(Files.list(folder).find { it =~ /(out|points)\.(las|xyz)$/ }).provenance.scans[0]

        then:
        scan.seed == '9'
        scan[setting].contains(value)

        where:
        way                                                                                 || setting      | value
        'lidar("VLP16", fog: 90).scan().undistort().toWorld().save(FILE)' || 'weather' | 'visibility of 90 m'
        'lidar("HDL32E").scan().toOrganized().save(FILE)'                                   || 'instrument' | 'HDL32E'
        'planarScanner(rays: 99).scan([0, 0, 1]).truncate(maxAngle: 1).points().save(FILE)' || 'azimuth' | '99 columns'
        'stream(FILE) { new Scanner().scan([0, 0.5, 1]) }' || 'station 0' | '(0, 0.5, 1)'
        'scannerArray(radius: 1, at: [0, 0, 1]).step(99).save(FILE)'                        || 'order'      | 'rows'
        'survey { scanner "riegl_vz400"; leg at: [0, 0, 0], duration: 0.01 }.run().save(FILE)' || 'leg 0' |
                'duration 0.01'
        'survey { scanner "riegl_vz400"; leg at: [0, 0, 0], duration: 0.01 }.run(output: FOLDER, format: "xyz")' ||
                'instrument' | 'vz400'
    }

    def 'hundreds of merged scans still fit in a .#extension header, and are all counted'() {
        when:
        bench.run('sphere radius: 9; def ls = new Scanner(); ' +
                "(1..300).collect { ls.scan([it / 99, 0, 0]) }.sum().save('$folder/a.$extension')")
        def loaded = PointCloud.load(folder.resolve("a.$extension"))

        then:
        loaded.size() == 300
        loaded.provenance.scans.size() + loaded.provenance.leftOut() == 300

        where:
        extension << ['las', 'pcd', 'ply']
    }

    def 'the file beside a cloud never tells of other points'() {
        given:
        def file = folder.resolve('a.xyz')
        bench.run("sphere radius: 2; ${ARRAY}.save('$file')")

        when: 'another program replaces the cloud'
        file.text = '1 2 3\n'

        then:
        PointCloud.load(file).provenance.empty

        when:
        bench.run("${ARRAY}.save('$file', provenance: false)")

        then:
        folder.toFile().list() as List == ['a.xyz']
    }

    def 'a damaged record does not keep a file from being read'() {
        given:
        def file = folder.resolve('a.ply')
        file.text = 'ply\nformat ascii 1.0\ncomment scanwright\ncomment scanwright version: \\u12\n' +
                'comment scanwright seed: x\n' +
                'comment scanwright further scans: -\nelement vertex 1\nproperty float x\n' +
                'property float y\nproperty float z\nend_header\n1 2 3\n'

        expect:
        PointCloud.load(file).with { [size(), provenance.seed] } == [1, null]
    }
}
