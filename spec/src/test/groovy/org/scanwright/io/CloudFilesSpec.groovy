package org.scanwright.io

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.base.SafeFile
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

class CloudFilesSpec extends Specification {
    @TempDir
    Path folder

    PointCloud cloud = new Bench().run('''
        sphere radius: 2, at: [500000, 5400000, 300], label: 7, color: [1, 2, 3]
        def ls = new Scanner(); ls.setRange(1, 1); ls.setSteps(0.25, 0.5)
        ls.scan([500000, 5400000, 300])''')

    def '#name comes back with #columns columns, to #tolerance'() {
        when:
        cloud.save(folder.resolve(name))
        def read = PointCloud.load(folder.resolve(name))

        then:
        read.size() == 15
        read.columns == cloud.columns.take(columns)
        read.columns.every { column ->
            (0..<15).every { Math.abs(read.value(column, it) - cloud.value(column, it)) <= tolerance }
        }

        where:
        name            | columns | tolerance
        'a.xyz'         | 3       | 1e-8
        'a.CSV'         | 16      | 1e-8
        'new/dir/a.ply' | 16      | 0
    }

    def 'Assimp reads the binary PLY file'() {
        given:
        Needs.program('assimp')
        new Bench().run('sphere radius: 2; new Scanner().scanCircle([0, 0, 0], 3, [0, 0, 1], 90.deg)')
                .save(folder.resolve('a.ply'))

        when:
        def run = Run.of(folder, ['assimp', 'info', 'a.ply', '--raw'])

        then:
        run.out =~ /Vertices: +4\n/
        run.out =~ /Minimum point +\(-2.000000 -2.000000 -?0.000000\)/
        run.out =~ /Maximum point +\(2.000000 2.000000 -?0.000000\)/
    }

    def 'a table is read as people save it: #title'() {
        expect:
        PointCloud.load(Files.writeString(folder.resolve('a.xyz'), text))*.toList() == [[1.5d, 2d, 3d], [4d, 5d, 6d]]

        where:
        title            | text
        'tabs'           | '1.5\t2\t3\n4\t5\t6\n'
        'a header'       | '\ufeffZ,Y,X\r\n3,2,1.5\r\n\r\n6,5,4'
        'decimal commas' | '1,5;2;3\n4;5;6\n'
        'comments'       | '# made by hand\n  1.5  2  3\n4 5 6 \n'
    }

    def 'a row that starts with the spreadsheet error #cell is refused, not skipped as a comment'() {
        when:
        PointCloud.load(Files.writeString(folder.resolve('a.csv'), "x,y,z\n1,2,3\n$cell,5,6"))

        then:
        def e = thrown(FileFault)
        e.message.endsWith("line 3: x must be a number, got '$cell'")

        where:
        cell << ['#N/A', '#DIV/0!', '#NAME?', '#####']
    }

    def 'known columns are found in any case, and others keep theirs'() {
        expect:
        PointCloud.load(Files.writeString(folder.resolve('a.csv'), 'X,Y,Z,LABEL,Tree\n1,2,3,4,5')).columns ==
                ['x', 'y', 'z', 'label', 'Tree']
    }

    def 'a failed write leaves the old file, and nothing else'() {
        given:
        def file = Files.writeString(folder.resolve('a.xyz'), 'old')

        when:
        SafeFile.write(file) { out ->
            out.write(new byte[100_000])
            throw new IOException('disk full')
        }

        then:
        def e = thrown(FileFault)
        e.message == "cannot write $file: disk full"
        folder.toFile().listFiles()*.text == ['old']
    }

    def 'a column name from a file stays text in a spreadsheet'() {
        when:
        PointCloud.load(Files.writeString(folder.resolve('a.csv'), 'x,y,z,=1+1\n1,2,3,4')).save(folder.resolve('b.csv'))

        then:
        folder.resolve('b.csv').readLines() == ['x,y,z,"\'=1+1"', '1.0,2.0,3.0,4']
    }

    def 'an unknown extension is refused, with the choices'() {
        when:
        cloud.save(folder.resolve('a.doc'))

        then:
        def e = thrown(RuntimeException)
        ['a.doc', 'csv', 'ply', 'xyz'].every { e.message.contains(it) }
    }
}
