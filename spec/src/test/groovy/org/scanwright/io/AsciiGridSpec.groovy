package org.scanwright.io

import java.nio.file.Path
import org.scanwright.FileFault
import spock.lang.Specification
import spock.lang.TempDir

/** ESRI and GRASS grids. In the tables, a slash ends a line. */
class AsciiGridSpec extends Specification {
    static final String ESRI = 'ncols 3/nrows 2/xllcorner 100/yllcorner 200/cellsize 2/'
    static final String GRASS = 'north: 204/south: 200/east: 106/west: 100/rows: 2/cols: 3/'

    @TempDir
    Path folder

    List<String> warnings = []

    def 'the first cell is a hole in #text'() {
        expect:
        read(text) == Rasters.places([103, 203, 2.5], [105, 203, 3], [103, 201, 5], [105, 201, 6])
        warnings == []

        where:
        text << [
                ESRI + 'NODATA_value null/null 2.5 3/4 5 6',
                ESRI + 'NODATA_value NULL/Null 2,5 3/4 5 6',
                ESRI + 'nodata_value */* 2.5/3 4/5 6',
                ESRI + 'NODATA_value none/none,2.5,3/4,5,6',
                ESRI + 'NODATA_value nan/-nan 2.5 3/4 5 6',
                ESRI + 'NODATA_value -inf/-inf 2.5 3/4 5 6',
                ESRI + 'NODATA_value -9999/null 2.5 3/4 5 6',
                ESRI + 'NODATA_value/-9999 2.5 3/4 5 6',
                ESRI + 'NODATA_value -9999.900390625/-9999.9 2.5 3/4 5 6',
                ESRI + 'NODATA_value -3.4028234663852886e+38/-3.40282e+38 2.5 3/4 5 6',
                'NoData_Value 0/DY 2/DX 2/YLLCENTER 201/xllcorner 100/NROWS 2/NCOLS 3/0 2.5 3 4 5 6',
                'NROWS 2 NCOLS 3 XLLCENTER 101 YLLCENTER 201 CELLSIZE 2 NODATA_VALUE 1/1 2.5 3/4 5 6',
                'North: plot 7/' + ESRI + '"-9999","2.5","3"/"4","5","6"',
                GRASS + '* 2.5 3/4 5 6',
                GRASS + 'null: -1/type: float/multiplier: 0.5/-1 5 6/8 10 12',
                GRASS + 'null: null/null 2.5 3/4 5 6',
        ]
    }

    def 'cells may be longer one way than the other'() {
        expect:
        read(text) == Rasters.places([1, 15, 1], [3, 15, 2], [1, 5, 3], [3, 5, 4])

        where:
        text << ['ncols 2/nrows 2/xllcorner 0/yllcorner 0/dx 2/dy 10/1 2/3 4',
                 'north:20/south:0/east:4/west:0/rows:2/cols:2/1 2/3 4']
    }

    def "GRASS's degrees, minutes and seconds are read, with a warning"() {
        expect:
        read('north: 1N/south: 1S/east: 9:29:60W/west: 10:30W/rows: 2/cols: 2/1 2/3 4').contains([-10.25d, 0.5d, 1d])
        warnings.size() == 1
        warnings[0].contains('degrees')
    }

    def 'beside a .prj file with #title, 6 stands for #expected'() {
        given:
        folder.resolve('a.prj').text = definition

        expect:
        Math.abs(read(ESRI + '1 2 3/4 5 6')*.last().max { it.abs() } - expected) < 1e-6
        warnings.size() == (warning ? 1 : 0)
        warnings.join().contains(warning)

        where:
        [title, definition, expected, warning] << [
                ['metres', 'PROJCS["a",GEOGCS["b",UNIT["Degree",0.0174]],UNIT["Meter",1.0]]', 6, ''],
                ['feet', 'PROJCS["a",GEOGCS["b",UNIT["Degree",0.0174]],UNIT["Foot",0.3048]]', 6, 'scale: 0.3048'],
                ['depths', 'PROJCS["a",UNIT["m",1]],VERTCS["c",PARAMETER["Direction",-1.0],UNIT["m",1]]', -6, 'depths'],
                ["ArcInfo's lines", 'Projection UTM\nZunits FEET\nUnits METERS\n', 6 * 1200d / 3937, 'converted'],
        ]
    }

    def '#text is refused'() {
        when:
        read(text)

        then:
        def fault = thrown(FileFault)
        fault.message.contains(cause)

        where:
        text                                  || cause
        ESRI + 'cellsize 3/1 2 3/4 5 6'       || 'line 6: the header gives cellsize twice'
        ESRI + '1 2 3/4 5 6 null'             || 'more heights than'
        ESRI + '1 2 3/4 none 6'               || "line 7: each height must be a number, got 'none'"
        GRASS - 'west: 100/' + '1 2 3/4 5 6'  || "lacks 'west'"
    }

    private Set<List> read(String text) {
        def file = folder.resolve('a.asc')
        file.text = text.replace('/', '\n')
        Rasters.vertices(MeshFiles.read(file, warnings.&add))
    }
}
