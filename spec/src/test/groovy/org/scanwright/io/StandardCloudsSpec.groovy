package org.scanwright.io

import java.nio.ByteBuffer
import java.nio.ByteOrder
import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.cloud.PointCloud
import org.scanwright.cloud.SaveOption
import org.scanwright.cloud.SaveOptions
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

/** LAS, LAZ and PCD, against real files and by their specifications' byte offsets. */
class StandardCloudsSpec extends Specification {
    static final String SCAN = '''sphere radius: 20, at: [612345, 5412345, 300], label: 200, color: [255, 128, 1]
        def scan = { scannerArray(count: 2, at: [612345, 5412345, 300], resolution: [300, 100], color: true).scan() }
        '''

    @TempDir
    Path folder

    def bench = new Bench()

    def "other people's files have the points and bounds that their headers and PCL give"() {
        given:
        def clouds = Needs.shared('data/clouds')
        def rows = clouds.resolve('expected.tsv').readLines().tail()*.split('\t')

        expect:
        rows.size() >= 14
        verifyEach(rows, { it[0] }) { row ->
            def cloud = PointCloud.load(clouds.resolve(row[0]))
            def found = cloud.bounds.min.toList() + cloud.bounds.max.toList()
            assert [cloud.size(), cloud.withoutGaps().size()] == row[1..2]*.toInteger()
            assert [found, row[3..8]*.toDouble()].transpose().every { a, b ->
                (a - b).abs() <= (row[0] =~ /pcd/ ? 1e-6 * b.abs() : 1e-5)
            }
        }
    }

    def '#name is written again with the very bytes for its points, and its coordinate system'() {
        given:
        def original = Needs.shared("data/clouds/$name")

        when:
        def cloud = PointCloud.load(original).save(folder.resolve(name))

        then: 'for LAZ, these are the bytes that LASzip made'
        Arrays.equals(points(folder.resolve(name)), points(original))
        PointCloud.load(folder.resolve(name)).crs == cloud.crs
        (cloud.crs != null) == hasCrs

        where:
        name                 | hasCrs
        'simple.las'         | false
        'simple.laz'         | false
        'vegetation_1_3.las' | false
        '1_4_w_evlr.las'     | true
        '1_4_w_evlr.laz'     | true
        'autzen_trim.laz'    | true
    }

    def "the extra bytes of a real file repeat its points' own fields"() {
        when:
        def cloud = PointCloud.load(Needs.shared('data/clouds/extrabytes.las'))

        then:
        cloud.column('Intensity') == cloud.column('intensity')
        cloud.column('Colors_1') == cloud.column('green')
    }

    def 'a scan at map coordinates comes back from #name #version with every column, to 0.05 mm'() {
        when:
        PointCloud cloud = bench.run("$SCAN scan().save('$folder/$name', version: $version, crs: 'EPSG:25832')")
        def read = PointCloud.load(folder.resolve(name))

        then:
        bytes(folder.resolve(name)).get(25) == version * 10 - 10
        read.crs.toString() == 'EPSG:25832'
        cloud.columns.findAll { column ->
            def (a, b) = [cloud.column(column), read.column(column)]
            a.indices.any { Math.abs(a[it] - b[it]) > (column.size() == 1 ? 5.0001e-5 : 0) }
        } == []

        where:
        [name, version] << [['a.las', 'a.LAZ'], [1.2, 1.3, 1.4]].combinations()
    }

    def 'a LAS 1.4 point has its class, returns, time and colour where the specification puts them'() {
        given:
        folder.resolve('a.csv').text =
                'x,y,z,label,returnNumber,returnCount,time,red,green,blue,intensity\n1,2,3,64,2,3,12.5,255,0,1,700'
        PointCloud.load(folder.resolve('a.csv')).save(folder.resolve('a.las'))
        def file = bytes(folder.resolve('a.las'))
        int at = file.getInt(96)

        expect:
        [file.get(104), file.getShort(105), file.getInt(107), file.getLong(247), file.getLong(263)] == [7, 36, 0, 1, 1]
        (0..2).collect { file.getInt(at + 4 * it) * file.getDouble(131 + 8 * it) + file.getDouble(155 + 8 * it) } ==
                [1, 2, 3]
        [file.getShort(at + 12), file.get(at + 14), file.get(at + 16), file.getDouble(at + 22)] == [700, 0x32, 64, 12.5]
        (0..2).collect { file.getChar(at + 30 + 2 * it) as int } == [65535, 0, 257]
    }

    def 'a real organised cloud keeps its shape, its gaps and its colours as #encoding PCD'() {
        given:
        def cloud = PointCloud.load(Needs.shared('data/clouds/table_scene_mug_stereo_textured.pcd'))

        when:
        cloud.save(folder.resolve('a.pcd'), SaveOptions.NONE.with(SaveOption.ENCODING, encoding))
        def read = PointCloud.load(folder.resolve('a.pcd'))

        then:
        [read.width, read.height] == [640, 480]
        ['z', 'red', 'blue'].every { Arrays.equals(read.column(it) as float[], cloud.column(it) as float[]) }

        where:
        encoding << ['ascii', 'binary', 'compressed']
    }

    def 'a stream to .#extension holds what the same scans give in memory'() {
        when:
        def streamed = bench.run("$SCAN stream('$folder/a.$extension') { scan(); scan() }")
        new Bench().run("$SCAN (scan() + scan()).save('$folder/b.$extension')")
        def (a, b) = ['a', 'b'].collect { PointCloud.load(folder.resolve("${it}.$extension")) }

        then:
        streamed.size() == 120_000
        a.columns == b.columns
        a.columns.every { Arrays.equals(a.column(it), b.column(it)) }

        where:
        extension << ['las', 'laz', 'ply', 'pcd', 'xyz', 'csv']
    }

    def 'a stream that fails leaves the old file, and nothing else'() {
        given:
        folder.resolve('a.las').text = 'old'

        expect:
        bench.fault("$SCAN stream('$folder/a.las') { scan(); box size: -1 }").contains('size must be')
        folder.toFile().listFiles()*.text == ['old']
    }

    def 'the header of .#extension counts the points that hit, and an empty cloud reads back'() {
        when: 'two of three rays miss'
        bench.run("""sphere(); def cloud = scannerArray(count: 1, resolution: [3, 1]).scan()
            cloud.save('$folder/a.$extension'); cloud.select('label', 9).save('$folder/b.$extension')""")

        then:
        ['a', 'b'].collect { PointCloud.load(folder.resolve("${it}.$extension")).size() } == [1, 0]

        where:
        extension << ['las', 'laz', 'ply', 'pcd', 'xyz', 'csv']
    }

    def 'the name #name stays text in CSV, and comes back as it was'() {
        given:
        bench.runner.binding.setVariable('name', name)

        when:
        bench.run("sphere name; new Scanner().scan([0, 0, 0]).save('$folder/a.csv', columns: ['objectName'])")

        then:
        folder.resolve('a.csv').readLines()[1] == "1.0,0.0,0.0,$cell"
        PointCloud.load(folder.resolve('a.csv'))[0].objectName == name

        where:
        name      || cell
        'oak'     || 'oak'
        '=1+1'    || '"\'=1+1"'
        '+49'     || '"\'+49"'
        '-a'      || '"\'-a"'
        '@a, "b"' || '"\'@a, ""b"""'
    }

    def '#name is refused with a place when it is cut short'() {
        given:
        byte[] whole = Needs.shared("data/clouds/$name").bytes

        expect:
        verifyEach([0.02, 0.3, 0.9]) { share ->
            def file = Files.write(folder.resolve(name), Arrays.copyOf(whole, (int) (whole.length * share)))
            assert new Bench().fault("load '$file'") =~ "$name, (byte|line) \\d+: "
        }

        where:
        name << ['simple.las', 'simple.laz', '1_4_w_evlr.laz', 'lamppost.pcd', 'car6.pcd', 'colored_cloud.pcd']
    }

    def 'a header of #name that claims two billion points is refused'() {
        given:
        def file = bytes(Needs.shared("data/clouds/$name")).putInt(107, 2_000_000_000)

        expect:
        bench.fault("load '${Files.write(folder.resolve(name), file.array())}'")
                .contains('promises 2,000,000,000 points')

        where:
        name << ['simple.las', 'simple.laz']
    }

    private static ByteBuffer bytes(Path file) {
        ByteBuffer.wrap(file.bytes).order(ByteOrder.LITTLE_ENDIAN)
    }

    private static byte[] points(Path path) {
        def file = bytes(path)
        int start = file.getInt(96)
        long count = file.get(25) == 4 ? file.getLong(247) : file.getInt(107)
        file.get(104) < 0 ? Arrays.copyOfRange(file.array(), start + 8, (int) file.getLong(start))
            : Arrays.copyOfRange(file.array(), start, (int) (start + count * file.getShort(105)))
    }
}
