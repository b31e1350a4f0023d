package org.scanwright.io

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.cloud.PointCloud
import spock.lang.Specification
import spock.lang.TempDir

/** In these tables, a bar ends a line. */
class TableHeadersSpec extends Specification {
    static final List POINTS = [[1.5d, 2.5d, 3.5d], [4.5d, 5.5d, 6.5d]]

    @TempDir
    Path folder
    List<String> warnings = []

    def 'the table of #program holds two points'() {
        expect:
        load(text.replace('A', '1.5 2.5 3.5'.replace(' ', mark)).replace('B', '4.5 5.5 6.5'.replace(' ', mark)))
                *.toList() == POINTS
        warnings == []

        where:
        program               | mark | text
        'ParaView'            | ','  | '"Normals:0","Normals:1","Normals:2","Points:0","Points:1","Points:2"|B,A|A,B'
        'ParaView, on a grid' | ','  | 'Coordinates:0,Coordinates:1,Coordinates:2,Points_0,Points_1,Points_2|B,A|A,B'
        'any vector'          | ','  | 'id,Hits:0,Hits:1,Hits:2|7,A|8,B'
        'VeloView'            | ','  | 'distance_m,Points_m_XYZ:0,Points_m_XYZ:1,Points_m_XYZ:2|7,A|8,B'
        "Ouster's SDK"        | ','  | '# frame 0|# ROW, X1 (m), Y1 (m), Z1 (m)|7,A|8,B'
        'CloudCompare, twice' | ','  | '//X,Y,Z|1|A|//X,Y,Z|1|B'
        'PDAL, twice'         | ','  | '"X","Y","Z"|A|\ufeffX,Y,Z|B'
        'laspy'               | ','  | 'X,Y,Z,x,y,z|15,25,35,A|45,55,65,B'
        'las2txt'             | ' '  | '# min x y z 1 2 3|A 1 1 1 1|B 1 1 1 1'
        'las2txt, with $'     | ' '  | '$ scale factor x y z 0.1 0.1 0.1|$ points by return 2 0 0|A|B'
        'las2txt, with ;'     | ' '  | '; offset x y z 0 0 0|A|B'
        'pandas'              | ','  | ',x,y,z|0,A|1,B'
        'pandas, with tabs'   | '\t' | '\tx\ty\tz|0\tA|1\tB'
        'pandas, unnamed'     | ','  | ',0,1,2|0,A|,0,1,2|0,B'
        'pandas, saved again' | ','  | 'Unnamed: 0,0,1,2|0,A|1,B'
        "R's write.csv"       | ','  | '"","V1","V2","V3"|"1",A|"2",B'
        "R's write.table"     | ' '  | '"V1" "V2" "V3"|"1" A|"2" B'
        'R, without a header' | ' '  | '"1" A|"2" B'
        'MATLAB'              | ','  | 'Var1,Var2,Var3,Var4|A,7|B,8'
        'MATLAB, a matrix'    | ','  | 'id,Location_1,Location_2,Location_3|7,A|8,B'
        'NumPy, twice'        | ' '  | '# id x y z|7 A|# id x y z|8 B'
        'NumPy, in part'      | ' '  | '# x y z|A 7|B 8'
        'an array'            | ','  | 'id,pos[0],pos[1],pos[2]|7,A|8,B'
        'ROS'                 | ','  | '%time,field.header.seq,field.point.x,field.point.y,field.point.z|5,7,A|6,8,B'
        'Excel'               | ';'  | 'sep=;|x;y;z|A|sep=;|x;y;z|B'
        'Excel, with colons'  | ':'  | 'sep=:|id:x:y:z|7:A|8:B'
        'a surveyor'          | ';'  | 'Nr;Rechtswert;Hochwert;Höhe|7;A|8;B'
        'a logger'            | ','  | 'Origin,10.5,20.5,30.5|id,x,y,z|7,A|8,B'
        'a logger, unheaded'  | ' '  | 'Scanner position: 10.5 20.5 30.5|A|B'
        'Leica, in blocks'    | ' '  | '1|A|0|1|B'
        'a titled file'       | ' '  | 'Oak plot two (20 m)|A|B'
    }

    def 'a length in "#unit" is #metres m, however the unit is attached'() {
        expect:
        ['@ (U)', '@[U]', '@ {U}', '@_U', '@/U', '@ in U', '@ (in U)', '@ (UTM) [U]', '@..U.'].each { form ->
            def cloud = load(['X', 'Y', 'Z'].collect { form.replaceFirst(/U(?!TM)/, unit).replace('@', it) }.join(',') +
                    '|1000,2000,-3000')
            assert cloud[0].distance(1000 * metres, 2000 * metres, -3000 * metres) < 1e-9
        }
        warnings == []

        where:
        unit             || metres
        'm'              || 1
        'mm'             || 0.001
        'Centimeters'    || 0.01
        'km'             || 1000
        'µm'             || 1e-6
        'in'             || 0.0254
        'ft'             || 0.3048
        'ftUS'           || 1200d / 3937
        'US survey feet' || 1200d / 3937
    }

    def 'millimetres are stated by "#head"'() {
        expect:
        load("$head|" + '1500 2500 3500|4500 5500 6500'.replace(' ', mark))*.toList() == POINTS
        warnings == []

        where:
        head                                              | mark
        'x,y,z|mm,mm,mm'                                  | ','
        'x;y;z|[mm];[mm];[mm]'                            | ';'
        '# x y z|# mm mm mm'                              | ' '
        'mm,mm,mm'                                        | ','
        'X (mm) Y (mm) Z (mm)'                            | ' '
        'x mm y mm z mm'                                  | ' '
        'x / mm y / mm z / mm'                            | ' '
        'x (0.1 cm) y (0.1 cm) z (0.1 cm)'                | ' '
        '# x y z [mm]'                                    | ' '
        '# x y z in mm'                                   | ' '
        '# Units: millimetres|x,y,z'                      | ','
        '% All coordinates are in mm.'                    | ' '
        'Xmm,Ymm,Zmm'                                     | ','
        'a (mm),b (mm),c (mm)'                            | ','
        'Points_mm_XYZ:0,Points_mm_XYZ:1,Points_mm_XYZ:2' | ','
    }

    def 'the column "#heading" gives #column'() {
        expect:
        Math.abs(load("x,y,z,$heading".replace('|', '|m,m,m,') + '|1,2,3,50').column(column)[0] - value) < 1e-12
        warnings == []

        where:
        heading          || column      | value
        'Time (s)'       || 'time'      | 50
        'TIMESTAMP (ns)' || 'time'      | 5e-8
        't [µs]'         || 'time'      | 5e-5
        'GPS time|min'   || 'time'      | 3000
        'time_ms'        || 'time'      | 0.05
        'time_ms'        || 'time_ms'   | 50
        'RANGE (mm)'     || 'range'     | 0.05
        'azimuth|gon'    || 'azimuth'   | Math.PI / 4
        'incidence (°)'  || 'incidence' | Math.PI * 50 / 180
        't'              || 't'         | 50
        'T (K)'          || 'T (K)'     | 50
        'x_min'          || 'x_min'     | 50
        'depth (mm)'     || 'depth (mm)' | 50
    }

    def 'a warning says "#words"'() {
        expect:
        load(text)*.x == xs*.toDouble()
        warnings.any { it.contains(words) && it.contains('a.csv') }

        where:
        text                                        || xs        | words
        'x (rod),y (rod),z (rod)|1,2,3'             || [1]       | "'rod' is not a known unit of length"
        'x_ell,y_ell,z_ell|1,2,3'                   || [1]       | "'ell' is not a known unit of length"
        'x,y,z|pt,pt,pt|1,2,3'                      || [1]       | "'pt' is not a known unit of length"
        'x (deg),y (deg),z|1,2,3'                   || [1]       | "'deg' is not a known unit of length"
        'x (mm/s),y,z|1,2,3'                        || [1]       | "'mm/s' is not a known unit of length"
        'x,y,z,time (weeks)|1,2,3,4'                || [1]       | "'weeks' is not a known unit of time"
        'x,y,z (ft)|1,2,3'                          || [1]       | 'no unit is stated for x and y'
        '# made from heights in feet|1 2 3'         || [1]       | "says 'heights in feet'"
        '1 2 3|# units: mm|4 5 6'                   || [1, 4]    | 'units count only above the first row'
        '0,1,2|1.5,2.5,3.5|0,1,2|4.5,5.5,6.5'       || [1.5, 4.5] | 'taken for the numbers of the columns'
        '0,1,2|3,4,5'                               || [0, 3]    | 'was taken for a row'
        '0,1.5,2.5,3.5|1,1.5,2.5,3.5|2,1.5,2.5,3.5' || [0, 1, 2] | 'its first column counts the rows'
        'lat,lon,alt|49,8,100'                      || [49]      | 'not latitude and longitude'
        '2|1 2 3|1|4 5 6'                           || [1, 4]    | 'line 1: this line seems to count 2 points, but 1'
    }

    def 'the point 0 1 2 that Scanwright saved stays a point'() {
        expect:
        load('0.0 1.0 2.0|1.5 2.5 3.5')*.y == [1d, 2.5d]
        warnings == []
    }

    def 'a later header "#later" that differs from the first is refused'() {
        when:
        load("x,y,z|1,2,3|$later|4,5,6")

        then:
        def fault = thrown(FileFault)
        fault.message.contains('line 3: the header')

        where:
        later << ['z,y,x', '# y,x,z', 'x (mm),y (mm),z (mm)']
    }

    def 'a PTS file with the row "#row" has #columns'() {
        when:
        def cloud = load("1|$row|1|$row", 'a.pts')

        then:
        cloud.size() == 2
        cloud.columns.drop(3).collectEntries { [it, cloud.value(it, 1) as int] } == columns

        where:
        row                   || columns
        '1 2 3'               || [:]
        '1 2 3 -900'          || [intensity: -900]
        '1 2 3 10 20 30'      || [red: 10, green: 20, blue: 30]
        '1 2 3 -900 10 20 30' || [intensity: -900, red: 10, green: 20, blue: 30]
    }

    private PointCloud load(String text, String name = 'a.csv') {
        PointCloud.load(Files.writeString(folder.resolve(name), text.replace('|', '\n')), warnings.&add)
    }
}
