package org.scanwright.io

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import org.scanwright.support.Pictures
import spock.lang.Specification
import spock.lang.TempDir

/** Input that could be misread, and output that could lose something, without anyone noticing. */
class SilentLossSpec extends Specification {
    static final String FACET = 'facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\n' +
            'endloop\nendfacet\n'
    static final String TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n'

    @TempDir
    Path folder

    Bench bench = new Bench()

    PointCloud table(String text) {
        PointCloud.load(Files.writeString(folder.resolve('a.txt'), text), bench.warnings.&add)
    }

    def 'when the disk fills at the last of the files of #call, the first stays as it was'() {
        given:
        Needs.require(Files.exists(Path.of('/dev/full')), '/dev/full')
        folder.resolve(first).text = 'old'
        Files.createSymbolicLink(folder.resolve(last), Path.of('/dev/full'))

        expect:
        new Bench().fault("room(); ${call.replace('DIR', folder.toString())}").contains('cannot write')
        folder.resolve(first).text == 'old'

        where:
        call                                                           | first   | last
        "scannerArray(resolution: 3).save('DIR/a.xyz', poses: true)"   | 'a.xyz' | 'a.poses.csv'
        "occupancyGrid(planarScanner().scan([0, 0, 1])).save('DIR/a.pgm')" | 'a.pgm' | 'a.yaml'
    }

    def 'the right columns are found under #title'() {
        expect:
        table(text)*.toList() == [[1.5d, 2d, 3d], [4d, 5d, 6d]]
        bench.warnings.size() == warnings

        where:
        title                      | text                                           | warnings
        'a NumPy header'           | '# id x y z\n7 1.5 2 3\n8 4 5 6\n'             | 0
        'a labelled comment'       | '# columns: z y x\n3 2 1.5\n6 5 4\n'           | 0
        'a comment in prose'       | '# these are x y z in m\n1.5 2 3\n4 5 6\n'     | 0
        'CloudCompare\'s count'    | '//X Y Z\n2\n1.5 2 3\n4 5 6\n'                 | 0
        'R\'s row names'           | '"x" "y" "z"\n"1" 1.5 2 3\n"2" 4 5 6\n'        | 0
        'a title with a date'      | 'Plot 7 scan 2024 06 01\n1.5,2,3\n4,5,6\n'     | 0
        'a title like a bad point' | 'Plot 7 2024\n1.5 2 3\n4 5 6\n'                | 1
        'no title, but names'      | 'oak 1.5 2 3\nash 4 5 6\n'                     | 0
    }

    def 'a row whose name holds #what is kept, first or last'() {
        when:
        def cloud = table("x,y,z,objectName\n1,2,3,$cell\n4,5,6,ash\n7,8,9,$cell\n")

        then:
        cloud*.x == [1d, 4d, 7d]
        (0..2).collect { cloud.objectName(it) } == [name, 'ash', name]

        where:
        what           | cell            || name
        'a semicolon'  | 'oak&nbsp;'     || 'oak&nbsp;'
        'tabs'         | 'a\tb\tc'       || 'a\tb\tc'
        'a line break' | '"oak\nno. 12"' || 'oak\nno. 12'
    }

    def 'a row with #what is refused, and not dropped'() {
        when:
        table("x,y,z,objectName\n$rows\n7,8,9,elm\n")

        then:
        def e = thrown(FileFault)
        e.message.contains("line 2: $cause")

        where:
        what                | rows                       || cause
        'an open quote'     | '1,2,3,"oak\n4,5,6,"ash"'  || 'a quote is opened and not closed'
        'another separator' | '1,2,3,oak;ash,extra'      || 'this line holds numbers, but its cells are not parted'
    }

    def 'a header with x and y alone is refused'() {
        when:
        table('id,x,y\n1,2,3\n')

        then:
        def e = thrown(FileFault)
        e.message.contains('line 1: this header names x and y, but no column z')
    }

    def 'the fields of LAS are known by their names in lidR and CloudCompare'() {
        expect:
        table('X,Y,Z,gpstime,scalar_Classification,Number Of Returns\n1,2,3,4,5,6').columns ==
                ['x', 'y', 'z', 'time', 'label', 'returnCount']
        table('x,y,z,label,classification\n1,2,3,4,5').columns.last() == 'classification'
    }

    def 'the colour #cells is read as #levels'() {
        expect:
        ['red', 'green', 'blue'].collect { table("x,y,z,R,G,B\n0,0,0,$cells").value(it, 0) } == levels*.toDouble()

        where:
        cells           | levels
        '65535,13107,0' | [255, 51, 0]
        '1.0,0.2,0'     | [255, 51, 0]
        '255,51,0'      | [255, 51, 0]
        '1,1,0'         | [1, 1, 0]
    }

    def 'a model is refused if #title'() {
        given:
        Files.writeString(folder.resolve(name), text)

        expect:
        bench.fault("mesh file: '${folder.resolve(name)}'").contains(cause)

        where:
        title                   | name    | text                               | cause
        'its solid has no end'  | 'a.stl' | "solid a\n$FACET"                  | "without 'endsolid'"
        'its tail is all zeros' | 'a.obj' | "${TRIANGLE}f 1 2 3\n${'\0' * 99}" | 'zero bytes'
    }

    def 'there is a warning of #title'() {
        given:
        Pictures.write(folder.resolve('a.png'), [[0xff000000, 0xffffffff]])
        Files.writeString(folder.resolve('a.obj'), "${TRIANGLE}f 1/1 2/1 3/1")
        Files.writeString(folder.resolve('uv.obj'), "${TRIANGLE}f 1/1 2/1 3/9")
        Files.writeString(folder.resolve('a.csv'), 'x,y,z,species\n1,2,3,oak')

        when:
        bench.run("sphere radius: 2, label: 64\n${code.replace('@', "$folder/")}")

        then:
        bench.warnings.size() == 1
        bench.warnings[0].contains(text)

        where:
        title              | code                                                        | text
        'a missing vt'     | "mesh file: '@uv.obj'"                                      | 'coordinate 9'
        'an idle mask'     | "mesh file: '@a.obj', mask: '@a.png', maskChannel: 'alpha'" | 'has no alpha'
        'lost classes'     | "scannerArray().save('@a.las', version: '1.2')"             | 'from 0 to 31'
        'lost text'        | "load('@a.csv').save('@a.ply')"                             | 'not hold species'
        'a lacking colour' | "stream('@a.ply') { [true, false].each { scannerArray(color: it).scan() } }" | 'lack red'
    }

    def 'an array saves the scene as it is now'() {
        expect:
        bench.run("""
            def ball = sphere(radius: 2)
            def array = scannerArray(count: 1, resolution: [1, 1], radius: 5)
            array.scan()
            ball.scaleTo(2)
            array.save('${folder.resolve('a.xyz')}')""").column('range') == [1] as double[]
    }

    def 'a colour of ones and zeros is in shares'() {
        expect:
        bench.run('sphere color: [1, 0, 0]').color.toString() == '#ff0000'
    }
}
