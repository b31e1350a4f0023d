package org.scanwright.io

import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.cloud.Crs
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

/** GeoTIFFs and coordinate systems as GDAL has them. */
class GdalSpec extends Specification {
    static final int SIDE = 200

    @TempDir
    Path folder

    List<String> warnings = []

    def "rough terrain with a large hole is read from a GeoTIFF with '#options'"() {
        given: 'noise, which fills the table of LZW many times over'
        Needs.program('gdal_translate')
        def random = new Random(1)
        def heights = (0..<SIDE).collect { row -> (0..<SIDE).collect { row < 64 ? -9 : random.nextInt(5000) } }
        folder.resolve('a.asc').text = "ncols $SIDE\nnrows $SIDE\nxllcenter 0\nyllcenter 0\ncellsize 1\n" +
                'NODATA_value -9\n' + heights*.join(' ').join('\n')
        assert Run.of(folder, "gdal_translate $options a.asc a.tif".tokenize()).status == 0

        when:
        def mesh = MeshFiles.read(folder.resolve('a.tif'))

        then:
        mesh.triangleCount == 2 * (SIDE - 1) * (SIDE - 65)
        (0..<mesh.triangleCount).step(7).every { triangle ->
            mesh.corner(triangle, 0).with { z == heights[SIDE - 1 - y as int][x as int] }
        }

        where:
        options << ['-co COMPRESS=LZW -co BLOCKYSIZE=200', '-co COMPRESS=PACKBITS', '-co SPARSE_OK=YES',
                    '-co COMPRESS=ZSTD -co ZSTD_LEVEL=22 -co BLOCKYSIZE=200',
                    '-co COMPRESS=DEFLATE -co SPARSE_OK=YES -co TILED=YES -co BLOCKXSIZE=48 -co BLOCKYSIZE=32']
    }

    def "a raster that GDAL wrote with '#options' has its heights at the pixels' centres"() {
        when:
        def mesh = MeshFiles.read(translated(options), warnings.&add)

        then: 'the cell without data takes the four squares round it'
        mesh.triangleCount == 2 * (39 * 29 - 4)
        Rasters.vertices(mesh) == plane { it }
        warnings.findAll { !(it =~ /2 bands|bytes reversed/) } == []

        where:
        options << ['-ot Float64', '-ot Int16 -co ENDIANNESS=BIG', '-ot Byte -co COMPRESS=PACKBITS',
                    '-ot UInt16 -co COMPRESS=LZW -co PREDICTOR=2', '-ot Int32 -b 1 -b 1', '-mo AREA_OR_POINT=Point',
                    '-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3', '-ot Float32 -of COG',
                    '-ot Float64 -co COMPRESS=LZW -co PREDICTOR=3', '-ot Float32 -co COMPRESS=LZW -co PREDICTOR=2',
                    '-ot Float32 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -b 1 -b 1 -co INTERLEAVE=BAND',
                    '-ot Int64 -co BIGTIFF=YES -co ENDIANNESS=BIG -co COMPRESS=LZMA -co PREDICTOR=2 -b 1 -b 1',
                    '-ot Float32 -co ENDIANNESS=BIG -co COMPRESS=ZSTD -co PREDICTOR=3 -b 1 -b 1',
                    '-ot Float32 -co NBITS=16', '-ot Float32 -co NBITS=24 -co ENDIANNESS=BIG',
                    '-ot UInt16 -co NBITS=11 -b 1 -b 1', '-ot UInt32 -co NBITS=24', '-co PROFILE=BASELINE',
                    '-co PROFILE=BASELINE -co TFW=YES --config GDAL_PAM_ENABLED NO -a_nodata none -mask mask',
                    '-a_nodata none -mask mask -of COG -co BLOCKSIZE=16', '-a_nodata none -mask mask -of AAIGrid',
                    '-a_nodata none -ot Byte -b 1 -b mask -co ALPHA=YES']
    }

    def "with '#options', a value v is the height #factor v + #offset"() {
        when:
        def mesh = MeshFiles.read(translated(options), warnings.&add)

        then:
        Rasters.vertices(mesh) == plane { factor * it + offset }
        warnings.size() == (warning ? 1 : 0)
        warnings.join().contains(warning)

        where:
        options                                           || factor        | offset | warning
        '-a_scale 0.25 -a_offset 30'                      || 0.25          | 30     | ''
        '-a_scale 0.25 -a_offset 30 -co PROFILE=GeoTIFF'  || 0.25          | 30     | ''
        '-a_scale 0.25 -a_offset 30 -of AAIGrid'          || 0.25          | 30     | ''
        '-a_scale 2 -a_offset 30 -a_srs EPSG:25832+5783'  || 2             | 30     | ''
        '-a_srs EPSG:26910+6360'                          || 1200d / 3937  | 0      | 'converted to metres'
        '-a_srs EPSG:26910+8228 -of AAIGrid'              || 0.3048        | 0      | 'converted to metres'
        '-a_srs EPSG:2227+6360'                           || 1             | 0      | 'scale: 0.30480061'
        '-a_srs EPSG:25832+5715'                          || -1            | 0      | 'depths'
        '-a_srs EPSG:4326 -of AAIGrid'                    || 1             | 0      | 'degrees'
    }

    def "a TIFF with '#options' is refused, with the way to convert it"() {
        given:
        def file = translated(options)

        when:
        ModelFiles.read(file)

        then:
        def fault = thrown(FileFault)
        fault.message.contains(cause)
        fault.message.contains('gdal_translate')

        where:
        options                                             || cause
        '-co COMPRESS=LERC'                                 || 'compressed with LERC'
        '-ot CInt16'                                        || 'not whole or real'
        '-co PROFILE=BASELINE --config GDAL_PAM_ENABLED NO' || 'where its pixels lie'
    }

    def 'EPSG:#code is in degrees if GDAL says that it is geographic'() {
        given:
        Needs.program('gdalsrsinfo')
        def definition = Run.of(folder, ['gdalsrsinfo', '-o', 'wkt2', "EPSG:$code"]).out.strip()

        expect:
        Crs.parse("EPSG:$code").levelUnit() == [GEOGCRS: 'deg', PROJCRS: 'm'][definition.take(7)]

        where:
        code << [4326, 4647, 4839, 6318, 7844, 25832]
    }

    /** The vertices of the raster that is translated, with each value turned into a height. */
    private static Set<List> plane(Closure height) {
        ([0..<40, 0..<30].combinations() - [[9, 9]]).collect { column, row ->
            Rasters.rounded(500_001 + 2 * column, 5_400_059 - 2 * row, height(100 + column + 3 * row))
        }
    }

    private Path translated(String options) {
        Needs.program('gdal_translate')
        folder.resolve('a.asc').text = 'ncols 40\nnrows 30\nxllcorner 500000\nyllcorner 5400000\ncellsize 2\n' +
                'NODATA_value 7\n' + (0..<30).collect { row ->
                    (0..<40).collect { row == 9 && it == 9 ? 7 : 100 + it + 3 * row }.join(' ')
                }.join('\n') + '\n'
        def name = options.contains('AAIGrid') ? 'b.asc' : 'b.tif'
        def run = Run.of(folder, "gdal_translate -a_srs EPSG:25832 $options a.asc $name".tokenize())
        assert run.status == 0, run.err
        folder.resolve(name)
    }
}
