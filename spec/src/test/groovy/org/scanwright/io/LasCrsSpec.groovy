package org.scanwright.io

import java.nio.file.Path
import org.scanwright.cloud.Crs
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Bench
import spock.lang.Specification
import spock.lang.TempDir

/** A coordinate system passes between GeoTIFF keys and well-known text. The codes and numbers are EPSG's. */
class LasCrsSpec extends Specification {
    static final Map UTM_33 = [False_Easting: 500000, False_Northing: 0, Central_Meridian: 15, Scale_Factor: 0.9996]

    @TempDir
    Path folder

    def bench = new Bench()

    /** As ESRI writes it: without any code. */
    static String projected(String name, String method, Map parameters, double unit = 1) {
        """PROJCS["$name",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],""" +
                """PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["$method"],""" +
                parameters.collect { key, value -> """PARAMETER["$key",$value],""" }.join() + """UNIT["Unit",$unit]]"""
    }

    def 'the code #code leaves a scan its point format and its classes, and comes back'() {
        when:
        bench.run("sphere radius: 2, label: 64; scannerArray(resolution: 3).save('$folder/a.las', crs: 'EPSG:$code')")
        def file = new LasBytes(folder.resolve('a.las'))

        then:
        [file.format, file.encoding, file.points[0].get(16)] == [6, 16, 64]
        file.wkt.contains("[\"$name\",") && file.wkt =~ /"EPSG","?$code"?]]$/
        !file.records.containsKey(34735)
        PointCloud.load(folder.resolve('a.las')).crs.levelUnit() == unit
        bench.warnings == []

        where:
        code  || name                                   | unit
        25832 || 'ETRS89 / UTM zone 32N'                | 'm'
        2263  || 'NAD83 / New York Long Island (ftUS)'  | 'ft'
        7844  || 'GDA2020'                              | 'deg'
        4978  || 'WGS 84'                               | 'm'
        7415  || 'Amersfoort / RD New + NAP height'     | 'm'
    }

    def '#title gets its keys in LAS 1.2'() {
        when:
        def file = convert([minor: 2], 'crs: crs', crs)

        then:
        file.minor == 2
        file.keys.subMap(keys.keySet()) == keys
        bench.warnings == []

        where:
        title              | crs                                                               || keys
        'a compound code'  | 'EPSG:7415'                                                  || [3072: 28992, 4096: 5709]
        'a pair of codes'  | 'EPSG:2263+6360'                                             || [3076: 9003, 4096: 6360]
        'a geocentric one' | 'EPSG:4978'                                                  || [1024: 3, 2048: 4978]
        'WKT 2'            | 'GEOGCRS["a",ELLIPSOID["b",6378137,298.257223563],' +
                'ANGLEUNIT["degree",0.0174532925199433],ID["EPSG",4326]]'                     || [1024: 2, 2048: 4326]
        "ESRI's name"      | projected('WGS_1984_UTM_Zone_33N', 'Transverse_Mercator', UTM_33) || [3072: 32633]
        'a misleading name' | projected('WGS_1984_UTM_Zone_32N', 'Transverse_Mercator',
                UTM_33 + [Latitude_Of_Origin: 0])                                             || [3072: 32767, 3075: 1]
    }

    def 'text that keys cannot express lifts a file to LAS 1.4, or gets a warning if 1.2 is asked for'() {
        given:
        def crs = projected('Odd', 'Van_der_Grinten', [Central_Meridian: 3])

        expect:
        with(convert([minor: 2], 'crs: crs', crs)) { [minor, encoding, wkt] == [4, 16, crs] }
        bench.warnings == []
        convert([minor: 2], "crs: crs, version: '1.2'", crs).minor == 2
        bench.warnings.size() == 1 && bench.warnings[0].contains('there are none for Odd')
    }

    def 'the keys #keys become text in LAS 1.4'() {
        when:
        def file = convert([minor: 2, records: [LasBytes.keys([1024: 1] + keys)]], "version: '1.4'")
        def crs = PointCloud.load(folder.resolve('out.las')).crs

        then:
        [file.format, file.encoding] == [6, 16]
        codes.every { file.wkt.contains("AUTHORITY[\"EPSG\",\"$it\"]") }
        [crs.levelUnit(), crs.verticalUnit()] == units
        bench.warnings == []

        where:
        keys                                 || codes         | units
        [3072: 32633, 3076: 9001, 4099: 9001] || [32633]       | ['m', 'm']
        [3072: 26910, 4096: 5703, 4099: 9003] || [26910, 6360] | ['m', 'ft']
        [3072: 2263, 4096: 5103]              || [2263, 5703]  | ['ft', 'm']
        [3072: 26910, 4099: 9002]             || [26910]       | ['m', 'ft']
    }

    def 'keys that say more than their code stay keys, with a warning'() {
        when:
        def file = convert([minor: 2, records: [LasBytes.keys(keys)]], "version: '1.4'")

        then:
        [file.format, file.encoding, file.keys] == [1, 0, keys]
        bench.warnings.size() == 1 && bench.warnings[0].contains('no well-known text')

        where:
        keys << [[1024: 1, 3072: 26910, 3076: 9002], [1024: 1, 2048: 4326, 3072: 32767], [1024: 1, 3072: 1234]]
    }

    def 'where keys and text disagree, the header decides'() {
        given:
        def records = [LasBytes.keys([1024: 1, 3072: 25833]),
                       ['LASF_Projection', 2112, Crs.parse('EPSG:25832').wkt().bytes]]
        def file = LasBytes.write(folder.resolve('a.las'), format: 1, encoding: encoding, records: records)

        expect:
        bench.run("load('$file').crs.toString()") == name
        bench.warnings.size() == 1 && bench.warnings[0].endsWith("$name counts")

        where:
        encoding || name
        0        || 'EPSG:25833'
        16       || 'ETRS89 / UTM zone 32N'
    }

    def 'saving as #target warns that the coordinate system is lost'() {
        given:
        def file = LasBytes.write(folder.resolve('a.las'), minor: 2, records: [LasBytes.keys([1024: 1, 3072: 25833])])

        when:
        bench.run("load('$file').save('$folder/$target)")

        then:
        bench.warnings.size() == 1 && bench.warnings[0].endsWith('does not keep the coordinate system EPSG:25833')

        where:
        target << ["b.ply'", "b.pcd'", "b.csv'", "b.xyz'", "b.npy'", "b.las', swapYZ: true"]
    }

    def 'merging warns of other systems, and not of other forms of one'() {
        given:
        def kept = System.err
        def heard = new ByteArrayOutputStream()
        def (first, second) = [[3072: 32633], keys].withIndex().collect { codes, number ->
            PointCloud.load(LasBytes.write(folder.resolve("${number}.las"), minor: 2, records: [LasBytes.keys(codes)]))
        }

        when:
        System.err = new PrintStream(heard)
        first + (text ? second.with(Crs.parse(text)) : second)

        then:
        heard.toString().contains('Nothing is reprojected') == warns

        cleanup:
        System.err = kept

        where:
        keys                      | text                                                              || warns
        [3072: 32633, 3076: 9001] | ''                                                                || false
        [:]                       | projected('WGS_1984_UTM_Zone_33N', 'Transverse_Mercator', UTM_33) || false
        [3072: 32633, 4096: 5773] | ''                                                                || true
        [3072: 32633, 3076: 9002] | ''                                                                || true
        [3072: 32632]             | ''                                                                || true
    }

    def 'degrees across a country keep their centimetres'() {
        given:
        folder.resolve('a.csv').text = 'x,y,z\n6.12345678,47.87654321,300\n14.5,54.5,10\n'

        when:
        bench.run("load('$folder/a.csv').save('$folder/a.las', crs: 'EPSG:4326')")

        then:
        Math.abs(PointCloud.load(folder.resolve('a.las'))[0].x - 6.12345678) < 1e-8
    }

    private LasBytes convert(Map source, String options, String crs = null) {
        bench.runner.binding.setVariable('crs', crs)
        bench.run("load('${LasBytes.write(source, folder.resolve('in.las'))}').save('$folder/out.las', $options)")
        new LasBytes(folder.resolve('out.las'))
    }
}
