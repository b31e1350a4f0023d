package org.scanwright.io

import static org.scanwright.io.LasBytes.attribute

import java.nio.file.Path
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

/** No field, time or record of LAS is lost in a conversion without a warning. */
class LasFieldsSpec extends Specification {
    static final long STAMP = -1234567890123456789L
    static final String STAMP_DIGITS = '17212176183586094827'

    @TempDir
    Path folder

    def bench = new Bench()

    def 'ten returns are cut down to the seven of LAS 1.2, with a warning'() {
        when:
        def file = fromTable('returnNumber,returnCount', ['1,10', '7,10', '10,10'], "version: '1.2'")

        then:
        file.points*.get(14).collect { [it & 7, it >> 3 & 7] } == [[1, 7], [7, 7], [7, 7]]
        load('out.las').column('returnNumber') == [1, 7, 10] as double[]
        warned('field for returnNumber', 'field for returnCount')
    }

    def 'a return number without a count gets a valid one'() {
        expect:
        fromTable('returnNumber', ['1', '3']).points*.get(14) == [0x11, 0x33]
    }

    def 'LAS 1.2 keeps the other flags of an overlap point, and names what it has no field for'() {
        when:
        def file = fromTable('classFlags,scannerChannel,nir', ['12,2,900'], "version: '1.2'")

        then: 'withheld is the top bit'
        (file.points[0].get(15) & 255) == 128
        warned('no overlap flag', 'no field for nir', 'no field for scannerChannel')
    }

    def 'scan angles reach the field of LAS #version'() {
        when:
        def file = fromTable('scanAngle', [-30, 12.6].collect { Math.toRadians(it) }, "version: '$version'")

        then:
        file.points.collect { version == '1.4' ? it.getShort(18) : it.get(16) } == stored
        warned(*warnings)

        where:
        version || stored        | warnings
        '1.4'   || [-5000, 2100] | []
        '1.2'   || [-30, 13]     | ['whole degrees']
    }

    def 'the intensities #values fill the field as #stored, and come back exactly'() {
        expect:
        fromTable('intensity', values).points*.getChar(12).collect { it as int } == stored
        load('out.las').column('intensity') == values as double[]
        warned(*warnings)

        where:
        values              || stored            | warnings
        [0.2, 0.6, 1]       || [13107, 39321, 65535] | []
        [0, 1]              || [0, 1]            | []
        [12.25, 200.75]     || [12, 201]         | ['the nearest']
        [-2048, -1229, 2047] || [0, 13107, 65535] | ['stretched']
    }

    def 'LAZ holds scanner channels in their field'() {
        when:
        fromTable('scannerChannel,red,green,blue,own', (0..40).collect { "${(it * it + 2) % 7 % 4},$it,3,9,$it" })
        bench.run("load('$folder/out.las').save('$folder/a.laz'); load('$folder/a.laz').save('$folder/b.las')")

        then:
        new LasBytes(folder.resolve('b.las')).points == new LasBytes(folder.resolve('out.las')).points
        new LasBytes(folder.resolve('b.las')).points*.get(15)*.intdiv(16) ==
                (0..40).collect { (it * it + 2) % 7 % 4 }
        !folder.resolve('a.laz').getText('ISO-8859-1').contains('exact_')
    }

    def 'a real COPC file is read with the chunk size 0 too'() {
        given:
        def real = Needs.shared('data/terrestrial/1.2-with-color.copc.laz')
        def file = new LasBytes(real).bytes.putInt(real.getText('ISO-8859-1').indexOf('laszip encoded') + 64, 0)
        folder.resolve('a.laz').bytes = file.array()

        expect:
        load('a.laz').size() == 1065
        load('a.laz') == PointCloud.load(real)
    }

    def 'time #time keeps its kind and its digits through .#extension'() {
        given:
        def source = LasBytes.write(folder.resolve('a.las'), encoding: bit) { point, n -> point.putDouble(22, time) }

        when:
        bench.run("load('$source').save('$folder/b.$extension'); load('$folder/b.$extension').save('$folder/c.las')")
        def file = new LasBytes(folder.resolve('c.las'))

        then:
        [file.encoding & 1, file.points[0].getDouble(22)] == [bit, time]
        warned()

        where:
        [extension, kind] << [['ply', 'pcd', 'csv'], [[1, 384035218.12345678d], [0, 252818.123456789d], [1, -5e7d]]]
                .combinations()
        bit = kind[0]
        time = kind[1]
    }

    def "a capture's time #unix becomes adjusted standard GPS time, with #leaps leap seconds"() {
        when:
        def file = fromTable('packet,laser,time', ["0,0,$unix"])

        then: 'GPS time began 315,964,800 s after 1970'
        [file.encoding & 1, file.points[0].getDouble(22)] == [1, unix - 315_964_800 + leaps - 1e9]
        load('out.las').value('time', 0) == unix
        warned()

        where:
        unix          | leaps
        1_700_000_000 | 18
        1_400_000_000 | 16
    }

    def "a stream's times are judged by all its points"() {
        given:
        [500, 400_000_000].each { folder.resolve("${it}.csv").text = "x,y,z,time\n1,2,3,$it" }

        when:
        bench.run("stream('$folder/a.las') { [500, 400000000].collect { load('$folder/' + it + '.csv') } }")

        then:
        warned('neither seconds of')
    }

    def 'colours of 16 bits pass from PLY to LAS'() {
        given:
        folder.resolve('a.ply').text = 'ply\nformat ascii 1.0\nelement vertex 1\n' +
                ['x', 'y', 'z', 'red', 'green', 'blue'].collect { "property ushort $it\n" }.join() +
                'end_header\n1 2 3 1000 65535 7\n'

        when:
        load('a.ply').save(folder.resolve('a.las'))

        then:
        [30, 32, 34].collect { new LasBytes(folder.resolve('a.las')).points[0].getChar(it) as int } == [1000, 65535, 7]
    }

    def 'there is a warning of #title'() {
        given:
        LasBytes.write(folder.resolve('week.las'), sourceId: 4) { point, n -> point.putDouble(22, 500) }
        LasBytes.write(folder.resolve('standard.las'), sourceId: 4, encoding: 1) { point, n -> point.putDouble(22, 9) }
        LasBytes.write(folder.resolve('notes.las'), encoding: 8, records: [['Acme', 5, 'a'.bytes]])
        LasBytes.write(folder.resolve('long.las'), late: [['Acme', 5, new byte[70_000]]])
        LasBytes.write(folder.resolve('indexed.las'), records: [['copc', 1, new byte[160]]])
        folder.resolve('clock.csv').text = 'x,y,z,time\n1,2,3,1700000000'
        folder.resolve('fine.csv').text = 'x,y,z,red,green,blue\n1,2,3,1000,2000,3000'

        when:
        bench.run(code.replace('@', "$folder/"))

        then:
        warned(text)

        where:
        title             | code                                                         | text
        'an unknown clock' | "load('@clock.csv').save('@a.las')"                          | 'neither seconds of'
        'mixed clocks'    | "(load('@week.las') + load('@standard.las')).save('@a.las')" | 'mix GPS week time'
        'a lost kind'     | "load('@standard.las').save('@a.ply')"                       | 'adjusted standard'
        'a lost ID'       | "load('@week.las').save('@a.csv')"                           | 'file source ID 4'
        'merged IDs'      | "(load('@week.las') + load('@notes.las')).save('@a.las')"    | 'file source IDs'
        'a lost record'   | "load('@notes.las').save('@a.pcd')"                          | 'records Acme/5'
        'rival records'   | "(load('@notes.las') + load('@long.las')).save('@a.las')"    | 'Acme/5 of any merged'
        'a long record'   | "load('@long.las').save('@a.las', version: '1.3')"           | 'too long for LAS 1.3'
        'a lost mark'     | "load('@notes.las').save('@a.las', version: '1.2')"          | 'are synthetic'
        'a lost index'    | "load('@indexed.las').save('@a.laz')"                        | 'spatial index'
        'lost colour'     | "load('@fine.csv').save('@a.las'); load('@a.las').save('@a.ply')" | 'more than 8 bits'
    }

    def 'extra bytes are read from #title, and keep their descriptors'() {
        given:
        def source = LasBytes.write([extra: 3] + places, folder.resolve('a.las')) { point, n ->
            point.putShort(30, [1234, -1, 5][n] as short).put(32, 77 as byte)
        }

        when:
        PointCloud cloud = bench.run("load('$source').save('$folder/b.las')")
        def file = new LasBytes(folder.resolve('b.las'))

        then:
        cloud.column('echo height') == [12.34, Double.NaN, 0.05] as double[]
        cloud.column('group') == [77] * 3 as double[]
        file.records[4] == both[2]
        file.points*.getShort(30) == [1234, -1, 5]
        warned()

        where:
        height = attribute('echo height', 4, scale: 0.01d, noData: -1)
        group = attribute('group', 1)
        both = ['LASF_Spec', 4, [*height[2], *group[2]] as byte[]]
        title << ['two records', 'an early and a late record', 'a record that replaces another']
        places = [two: [records: [height, group]], an: [records: [height], late: [group]],
                  a: [records: [height, both]]][title.tokenize()[0]]
    }

    def 'extra bytes that merged files scale differently keep their values, with a warning'() {
        given:
        [0.5d, 0.25d].each { scale ->
            LasBytes.write(folder.resolve("${scale}.las"), extra: 1, records: [attribute('width', 1, scale: scale)]) {
                point, n -> point.put(30, 3 as byte)
            }
        }

        when:
        bench.run("(load('$folder/0.5.las') + load('$folder/0.25.las')).save('$folder/a.las')")

        then:
        load('a.las').column('width') == [1.5] * 3 + [0.75] * 3 as double[]
        warned('width keep their values')
    }

    def '64-bit integers reach #target whole, after picking and merging'() {
        when:
        bench.run("def a = load('${stamps()}'); (a.select('x', 1, 2) + a).save('$folder/$target)")
        def file = folder.resolve(target.takeBefore("'"))
        if (target =~ /laz|compressed/) {
            bench.run("load('$file').save('${file = folder.resolve('c.las')}')")
        }
        def wanted = [1, 2, 0].collect {
            text ? (STAMP_DIGITS.toBigInteger() + it).toString()
                    : new String(LasBytes.buffer(8).putLong(STAMP + it).array(), 'ISO-8859-1')
        }
        def places = wanted.collect { file.getText('ISO-8859-1').indexOf(it) }

        then:
        places[0] > 0 && places == places.toSorted()
        bench.warnings.every { it.contains('a script sees only 16 digits') }

        where:
        target                           | text
        "b.las'"                         | false
        "b.laz', version: '1.2'"         | false
        "b.pcd'"                         | false
        "b.pcd', encoding: 'compressed'" | false
        "b.npy'"                         | false
        "b.csv'"                         | true
    }

    def '64-bit integers that PLY or a table rounds get a warning'() {
        given:
        folder.resolve('a.csv').text = "x,y,z,hash\n1,2,3,$STAMP_DIGITS"

        when:
        bench.run("load('${stamps()}').save('$folder/b.ply'); load('$folder/a.csv')")

        then:
        warned('a.las: stamp has whole numbers', 'saved with only 16 digits', 'a.csv: hash has whole numbers')
    }

    def 'merged files keep the finer of their grids'() {
        given:
        LasBytes.write(folder.resolve('a.las'), scale: 0.01d, stride: 1000)
        LasBytes.write(folder.resolve('b.las'), scale: 1e-6d, stride: 1)

        when:
        bench.run("(load('$folder/a.las') + load('$folder/b.las')).save('$folder/c.las')")

        then:
        load('c.las').column('x') == [0, 10, 20, 0, 1e-6, 2e-6] as double[]
    }

    private Path stamps() {
        LasBytes.write(folder.resolve('a.las'), extra: 8, records: [attribute('stamp', 7)]) { point, number ->
            point.putLong(30, STAMP + number)
        }
    }

    private LasBytes fromTable(String names, List rows, String options = '') {
        folder.resolve('in.csv').text = "x,y,z,$names\n" + rows.collect { "1,2,3,$it\n" }.join()
        bench.run("load('$folder/in.csv').save('$folder/out.las', $options)")
        new LasBytes(folder.resolve('out.las'))
    }

    private PointCloud load(String name) {
        PointCloud.load(folder.resolve(name))
    }

    /** True if there is one warning for each text, in this order, and no other. */
    private boolean warned(String... texts) {
        assert bench.warnings.size() == texts.length
        texts.eachWithIndex { text, number -> assert bench.warnings[number].contains(text) }
        true
    }
}
