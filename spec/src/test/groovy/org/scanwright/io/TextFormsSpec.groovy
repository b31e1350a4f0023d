package org.scanwright.io

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.cloud.PointCloud
import org.scanwright.io.internal.text.NumberRows
import org.scanwright.support.Needs
import org.scanwright.support.Run
import org.scanwright.survey.Attitude
import spock.lang.Specification
import spock.lang.TempDir

/** What the readers of text have in common. */
class TextFormsSpec extends Specification {
    @TempDir
    Path folder

    def 'a name in #encoding is read right, however late its first special letter comes'() {
        given:
        folder.resolve('a.mtl').setText('newmtl Grün\nKd 0 1 0\n', encoding)
        folder.resolve('a.obj').setText(
                'mtllib a.mtl\n' + 'v 0 0 0\nv 1 0 0\nv 0 1 0\n' * 5000 + 'usemtl Grün\nf 1 2 3\n', encoding)

        when:
        def materials = ModelFiles.read(folder.resolve('a.obj')).parts().toList()*.material()

        then:
        materials.collect { [it.name(), it.color().rgb()] } == [['Grün', 0x00ff00]]

        where:
        encoding << ['windows-1252', 'UTF-8']
    }

    def 'rows with a unit in each cell are refused, and not dropped'() {
        when:
        load('x,y,z\n' + '1.5 m,2 m,3 m\n' * rows)

        then:
        def fault = thrown(FileFault)
        fault.message.contains('line 2')

        where:
        rows << [1, 5, 500]
    }

    def 'a header and a row of units make an empty cloud'() {
        expect:
        load('x,y,z\nm,m,m\n').empty
    }

    def "a comment may begin with '#mark' in a cloud and in a trajectory"() {
        given:
        def text = "$mark made on 1 2 3\ntime,x,y,ellipsoidal height\n0,1,2,3\n$mark 7,7,7,7\n1,4,5,6\n"

        expect:
        load(text)*.z == [3d, 6d]
        track(text).positionAt(1).z == 6

        where:
        mark << ['#', '//', '%']
    }

    def "a trajectory's header may have a name of two words in quotes"() {
        expect:
        track('"GPS time" "z" "y" "x"\n0 3 2 1\n1 6 5 4\n').positionAt(1).with { [x, y, z] } == [4d, 5d, 6d]
    }

    def "a table of two columns may be written '#row'"() {
        given:
        def found = []

        when:
        NumberRows.read(Files.writeString(folder.resolve('a.txt'), row), '', { rows, text -> }) { rows ->
            found << rows.number(0, 'wavelength') << rows.number(1, 'reflectance')
        }

        then:
        found == [0.35d, 12.5d]

        where:
        row << ['0,35 12,5', '0,35\t12,5', '0,35;12,5', '0.35, 12.5', '0.35,12.5']
    }

    def 'a repeated name gets the next free number'() {
        expect:
        load('x,y,z,a,a,a3,a\n1,2,3,4,5,6,7\n').columns.drop(3) == ['a', 'a2', 'a3', 'a4']
    }

    def 'a named pipe is refused, where reading it twice would hang'() {
        given:
        Needs.program('mkfifo')
        Run.of(folder, ['mkfifo', 'pipe.xyz'])

        when:
        read(folder.resolve('pipe.xyz'))

        then:
        def fault = thrown(FileFault)
        fault.message.contains('is a pipe')

        where:
        read << [PointCloud.&load, ModelFiles.&read]
    }

    private PointCloud load(String text) {
        PointCloud.load(Files.writeString(folder.resolve('a.csv'), text))
    }

    private track(String text) {
        TrajectoryFile.read(Files.writeString(folder.resolve('a.txt'), text),
                new TrajectoryFile.Layout([:], false, '', Attitude.NAVIGATION)) { }
    }
}
