package org.scanwright.io

import java.nio.file.Path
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
                    '-co COMPRESS=DEFLATE -co SPARSE_OK=YES -co TILED=YES -co BLOCKXSIZE=48 -co BLOCKYSIZE=32']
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
}
