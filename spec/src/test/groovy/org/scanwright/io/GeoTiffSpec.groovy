package org.scanwright.io

import static org.scanwright.io.Rasters.PIXELS

import java.nio.ByteOrder
import java.nio.file.Path
import java.util.zip.DeflaterInputStream
import org.joml.Vector3d
import org.scanwright.FileFault
import org.scanwright.geometry.Mesh
import org.scanwright.support.Bench
import spock.lang.Specification
import spock.lang.TempDir

/** GeoTIFFs that are written tag by tag. */
class GeoTiffSpec extends Specification {
    static final int SIZE = 33_550
    static final int TIES = 33_922
    static final int MATRIX = 34_264
    static final int KEYS = 34_735
    static final int METADATA = 42_112
    static final int NODATA = 42_113

    /** Three by two bytes, in pixels of 2 m, with the upper left corner at 100, 204. */
    static final Map PLAIN = [256: [3], 257: [2], 258: [8], (PIXELS): [1, 2, 3, 4, 5, 6], (SIZE): [2d, 2, 0],
                              (TIES): [0d, 0, 0, 100, 204, 0]]
    static final Map UNPLACED = [(SIZE): null, (TIES): null]
    static final Map MASK = [254: [4], 256: [3], 257: [2], 258: [1], 262: [4], (PIXELS): [0b11000000, 0b11100000]]
    static final Map OVERVIEW = [254: [1], 256: [2], 257: [1], 258: [8], (PIXELS): [9, 9]]

    @TempDir
    Path folder

    List<String> warnings = []

    def 'samples that are #title give #expected'() {
        expect:
        heights(read(order, [PLAIN + [256: [2]] + tags])) == expected*.toDouble()
        warnings == []

        where:
        [title, order, tags, expected] << [
                ['signed bytes', little(), [339: [2], (PIXELS): [-128, -1, 0, 127]], [-128, -1, 0, 127]],
                ['of 12 bits', little(), [258: [12], (PIXELS): hex('001fff 800123')], [1, 4095, 2048, 0x123]],
                ['signed, of 4 bits', little(), [258: [4], 339: [2], (PIXELS): hex('f7 81')], [-1, 7, -8, 1]],
                ['filled from the lowest bit', little(), [266: [2], (PIXELS): hex('80 40 c0 01')], [1, 2, 3, 128]],
                ['half floats', big(), [258: [16], 339: [3], (PIXELS): hex('3c00 c100 7bff 3400')],
                 [1, -2.5, 65_504, 0.25]],
                ['big-endian differences that carry', big(),
                 [258: [16], 339: [2], 259: [8], 317: [2], (PIXELS): deflated('00ff 0001 0100 fe00')],
                 [255, 256, 256, -256]],
                ['big-endian floats in planes of differences', big(),
                 [258: [32], 339: [3], 259: [8], 317: [3], (PIXELS): deflated('3f014080 00000000 4000 0040 80000000')],
                 [1, 2, 3, 4]],
        ]
    }

    def 'with #title, the last height is #expected'() {
        given:
        sidecars.each { name, text -> folder.resolve(name).text = text }

        expect:
        Math.abs(heights(read([PLAIN + tags]))[5] - expected) < 1e-6
        warnings.size() == (warning ? 1 : 0)
        warnings.join().contains(warning)

        where:
        [title, tags, sidecars, expected, warning] << [
                ['a scale and an offset', items(scale: 0.01, offset: 300), [:], 300.06, ''],
                ['a scale in centimetres', items(scale: 10, unittype: 'cm'), [:], 0.6, 'converted to metres'],
                ['a unit that is no length', items(unittype: 'K'), [:], 6, "the unit 'K'"],
                ['damaged metadata', [(METADATA): '<GDALMetadata><Item'], [:], 6, 'not valid XML'],
                ['a sidecar', [:], band('<Offset>-1</Offset><Scale>3</Scale>'), 17, ''],
                ['a sidecar that differs', items(scale: 2), band('<Scale>3</Scale>'), 12, 'the scale 3'],
                ['a sidecar in feet', [:], band('<UnitType>feet</UnitType>'), 6 * 0.3048, 'foot'],
                ['a third dimension', [(SIZE): [2d, 2, 5], (TIES): [0d, 0, 1, 100, 204, 70]] + keyed(4096: 5783), [:],
                 (6 - 1) * 5 + 70, ''],
                ['one without a vertical system', [(SIZE): [2d, 2, 5]], [:], 6, 'the scale 5'],
                ['heights in US feet', keyed(3076: 9001, 4099: 9003), [:], 6 * 1200d / 3937, 'US survey foot'],
                ['a map in feet', keyed(1024: 1, 3072: 2222), [:], 6, 'scale: 0.3048'],
                ['a map in degrees', keyed(1024: 2), [:], 6, 'degrees'],
                ['another orientation', [274: [4]], [:], 6, 'Orientation of 4'],
                ['an unnamed nodata value', [258: [16], 339: [2], (PIXELS): [0] * 10 + [0, -128]], [:], -32_768,
                 'does not name it as nodata'],
        ]
    }

    def 'big-endian floats of #bits bits that may have their bytes reversed get a warning'() {
        given:
        def tags = [256: [2], 258: [bits], 339: [3], 259: [8], 317: [3], (PIXELS): deflated(row * 2)]

        expect:
        heights(read(big(), [PLAIN + tags])) == [1d, 2d, 1d, 2d]
        warnings.size() == 1
        warnings[0].contains(warning)

        where:
        bits | row                 || warning
        32   | '00000000 80803f01' || 'are read so'
        16   | '3c04c000'          || 'cannot be told'
    }

    def 'heights in metres on a map in feet become feet'() {
        expect:
        Math.abs(heights(read([PLAIN + keyed(3076: 9002, 4096: 5703)]))[5] - 6 / 0.3048) < 1e-6
        warnings.size() == 2
    }

    def '#title takes out the upper right cell'() {
        given:
        sidecars.each { name, content -> folder.resolve(name) << content }

        expect:
        heights(read(images)) == [1d, 2d, 4d, 5d]
        warnings == []

        where:
        [title, images, sidecars] << [
                ['a mask', [PLAIN, MASK], [:]],
                ['a mask after an overview that comes first', [OVERVIEW, PLAIN, OVERVIEW + [254: [5]], MASK], [:]],
                ['a mask in a file of its own', [PLAIN], ['a.tif.msk': Rasters.tiff([MASK])]],
                ['alpha', [PLAIN + [277: [2], 338: [2], (PIXELS): [1, 9, 2, 9, 3, 0, 4, 1, 5, 9, 6, 9]]], [:]],
                ['nodata', [PLAIN + [(NODATA): '0.5', (PIXELS): hex('003c 0040 0038 0044 0045 0046'),
                                                       258: [16], 339: [3]]], [:]],
                ['nodata that a half float rounds', [PLAIN + [(NODATA): '-9999', 258: [16], 339: [3],
                                                              (PIXELS): hex('003c 0040 e2f0 0044 0045 0046')]], [:]],
                ['nodata in a sidecar', [PLAIN + [(NODATA): '1']], band('<NoDataValue>3.0E+00</NoDataValue>')],
        ]
    }

    def 'nodata is the stored value, and not the height'() {
        expect:
        heights(read([PLAIN + [(NODATA): '6'] + items(scale: 3)])) == [3d, 6d, 12d, 15d]
    }

    def 'with #title, the fourth pixel lies at #expected and all faces look up'() {
        given:
        sidecars.each { name, text -> folder.resolve(name).text = text }

        when:
        def mesh = read([PLAIN + tags])

        then:
        Rasters.vertices(mesh).find { it[2] == 4 }.take(2) == expected*.toDouble()
        (0..<mesh.triangleCount).collect { Math.signum(mesh.normal(it, new Vector3d()).z) } == [1d] * 4
        warnings.size() == warned

        where:
        [title, tags, sidecars, expected, warned] << [
                ['a tie point further in', [(TIES): [2d, 1, 0, 104, 202, 0]], [:], [101, 201], 0],
                ['pixels as points', keyed(1025: 2), [:], [100, 202], 0],
                ['rows that run north', UNPLACED + placed(2, 0, 0, 2), [:], [101, 207], 0],
                ['a negative pixel size', [(SIZE): [2d, -2, 0]], [:], [101, 207], 1],
                ['a turned grid', UNPLACED + placed(4, 3, 3, -4), [:], [106.5, 199.5], 0],
                ['three tie points',
                 [(SIZE): null, (TIES): [0d, 0, 0, 10, 20, 0, 3, 0, 0, 10, 26, 0, 0, 2, 0, 14, 20, 0]],
                 [:], [13, 21], 0],
                ['a world file', UNPLACED, ['a.tfw': '4\n3\n1\n-2\n10\n20\n'], [11, 18], 0],
                ['a world file from Windows', UNPLACED, ['a.TIFW': '2,5\r\n0\r\n0\r\n-2,5\r\n10\r\n20'], [10, 17.5], 0],
                ['tags before a world file', [:], ['a.wld': '1\n0\n0\n-1\n0\n0\n'], [101, 201], 0],
                ['a sidecar before tags', [:],
                 ['a.tif.aux.xml': '<PAMDataset><GeoTransform>7, 2, 0, 9, 0, -4</GeoTransform></PAMDataset>'],
                 [8, 3], 0],
        ]
    }

    def '#title is a warning'() {
        expect:
        heights(read(images)).size() == 6
        warnings.size() == 1
        warnings[0].contains(warning)

        where:
        [title, images, warning] << [
                ['a mask that cannot be read', [PLAIN, MASK + [259: [4]]], 'mask is not applied'],
                ['a second image', [PLAIN, PLAIN], 'several images'],
                ['a photograph', [PLAIN + [262: [2], 277: [3], (PIXELS): 1..18]], 'colour picture'],
                ['a warped grid', [PLAIN + [(SIZE): null, (TIES): [[0d, 0, 0, 0, 0, 0], [3, 0, 0, 3, 0, 0],
                        [0, 2, 0, 0, 2, 0], [3, 2, 0, 4, 2, 0]].flatten()]], 'up to 0.25 off'],
        ]
    }

    def 'a TIFF is refused with "#cause"'() {
        when:
        read([PLAIN + tags])

        then:
        def fault = thrown(FileFault)
        fault.message.contains(cause)

        where:
        tags                                                     || cause
        [(PIXELS): 1..5]                                         || 'holds too few'
        [259: [50_000]]                                          || 'cannot be decompressed as ZSTD'
        [259: [8], 317: [34_892]]                                || 'predictor 34892'
        [278: [1]]                                               || 'it has 2 blocks'
        [277: [2], 258: [8, 16]]                                 || 'bands differ'
        items(scale: 'tall')                                     || "scale must be a number, got 'tall'"
        UNPLACED + placed(1, 1, 1, 1)                            || 'no area'
        [(SIZE): null, (TIES): [0d] * 6 + [1d] * 6 + [2d] * 6]   || 'on one line'
    }

    def 'a script notices a sidecar that has appeared, and hears its warning'() {
        given:
        def bench = new Bench()
        folder.resolve('a.tif').bytes = Rasters.tiff([PLAIN])
        bench.run("mesh 'before', file: 'a.tif'", folder)
        band('<UnitType>km</UnitType>').each { name, text -> folder.resolve(name).text = text }

        expect:
        bench.run("mesh('after', file: 'a.tif').bounds.max.z", folder) == 6000
        bench.warnings.count { it.contains('kilometre') } == 1
    }

    private Mesh read(ByteOrder order = little(), List<Map> images) {
        MeshFiles.read(folder.resolve('a.tif').tap { it.bytes = Rasters.tiff(order, images) }, warnings.&add)
    }

    /** Row by row. */
    private static List<Double> heights(Mesh mesh) {
        Rasters.vertices(mesh).sort { a, b -> b[1] <=> a[1] ?: a[0] <=> b[0] }*.last()
    }

    private static ByteOrder little() {
        ByteOrder.LITTLE_ENDIAN
    }

    private static ByteOrder big() {
        ByteOrder.BIG_ENDIAN
    }

    private static byte[] hex(String digits) {
        digits.replace(' ', '').decodeHex()
    }

    private static byte[] deflated(String digits) {
        new DeflaterInputStream(new ByteArrayInputStream(hex(digits))).bytes
    }

    private static Map items(Map roles) {
        def items = roles.collect { role, value -> "<Item name='x' sample='0' role='$role'>$value</Item>" }
        [(METADATA): "<GDALMetadata>${items.join()}<Item name='x' sample='1' role='scale'>77</Item></GDALMetadata>"]
    }

    private static Map band(String elements) {
        ['a.tif.aux.xml': "<PAMDataset><PAMRasterBand band='1'>$elements</PAMRasterBand></PAMDataset>".toString()]
    }

    private static Map keyed(Map values) {
        [(KEYS): [1, 1, 0, values.size()] + values.collectMany { key, value -> [key, 0, 1, value] }]
    }

    private static Map placed(double xx, double xy, double yx, double yy) {
        [(MATRIX): [xx, xy, 0, 100, yx, yy, 0, 204, 0, 0, 0, 0, 0, 0, 0, 1]]
    }
}
