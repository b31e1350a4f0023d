package org.scanwright.io

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

class MeshFilesSpec extends Specification {
    static final String OBJ = 'v 0 0 0\nv 2.5 0 0\nv 0 4 0\nf 1 2 3\n'
    static final String PLY = 'ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n' +
            'property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n' +
            '0 0 0\n2.5 0 0\n0 4 0\n3 0 1 2\n'
    static final String STL = 'solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2.5 0 0\nvertex 0 4 0\n' +
            'endloop\nendfacet\nendsolid a\n'

    @TempDir
    Path folder

    def "other people's files have the triangles, bounds and area that Assimp finds"() {
        given:
        def meshes = Needs.shared('data/meshes')
        def rows = meshes.resolve('expected.tsv').readLines().tail()*.split('\t')

        expect:
        rows.size() >= 28
        verifyEach(rows, { it[0] }) { row ->
            def mesh = MeshFiles.read(meshes.resolve(row[0]))
            def expected = row[2..7]*.toDouble()
            def found = mesh.bounds().min.toList() + mesh.bounds().max.toList()
            assert mesh.triangleCount == row[1].toInteger()
            assert [found, expected].transpose().every { a, b -> (a - b).abs() <= 1e-6 * expected*.abs().max() }
            assert row[8] == '-' || Math.abs(mesh.area / row[8].toDouble() - 1) < 1e-3
        }
    }

    def 'content decides the format, in #charset with #lineEnd.bytes line ends'() {
        expect:
        [OBJ, PLY, STL].every { text ->
            def bytes = (mark + text.replace('\n', lineEnd)).getBytes(charset)
            ['a.obj', 'a.PLY', 'a.stl', 'a'].every { MeshFiles.read(Files.write(folder.resolve(it), bytes)).area == 5 }
        }

        where:
        charset    | mark     | lineEnd
        'UTF-8'    | ''       | '\n'
        'UTF-8'    | '\ufeff' | '\r\n'
        'UTF-8'    | ''       | '\r'
        'UTF-16LE' | '\ufeff' | '\r\n'
        'UTF-16BE' | ''       | '\n'
    }

    def 'a file with #oddity is read'() {
        expect:
        MeshFiles.read(Files.writeString(folder.resolve('a'), text)).area == 5

        where:
        oddity                      | text
        'an unused NaN vertex'      | OBJ + 'v nan nan nan'
        'such a vertex, on Windows' | PLY.replace('vertex 3', 'vertex 4')
                .replace('3 0 1', '-nan(ind) 1.#QNAN0 -1.#INF\n3 0 1')
        'a name padded with zeros'  | STL.replaceFirst('solid a', 'solid a\0\0\0')
    }

    def 'an OBJ file at map coordinates keeps its micrometres'() {
        given:
        def text = 'v 500000.000001 5400000 300\nv 500001 5400000 300\nv 500001 5400001 300\nf -3 -2 -1'

        expect:
        MeshFiles.read(Files.writeString(folder.resolve('map.obj'), text)).bounds().minX() == 500000.000001d
    }

    def 'a bad file is refused with its place and cause: #message'() {
        given:
        def file = Files.writeString(folder.resolve(name), text)

        when:
        MeshFiles.read(file)

        then:
        def e = thrown(FileFault)
        e.message.startsWith(file.toString())
        e.message =~ message

        where:
        name    | text                                         || message
        'a.obj' | ''                                           || 'the file is empty'
        'a.obj' | OBJ.replace('2.5', 'two')                    || "line 2: x must be a number, got 'two'"
        'a.obj' | OBJ.replace('2.5', 'nan')                    || 'line 2: x must be a finite number'
        'a.obj' | OBJ.replace('f 1 2 3', 'f 1 2 4')            || 'line 4: this face names vertex 4'
        'a.obj' | OBJ.replace('f 1 2 3', '')                   || '3 points and no faces'
        'a.obj' | OBJ + 'f 1//1 2//1 3'                        || 'line 5: the file ends inside a face'
        'a.obj' | '<!DOCTYPE html>'                            || 'a web page'
        'a.ply' | PLY.replace('3 0 1 2\n', '')                 || 'cut short'
        'a.ply' | PLY.replace('0 1 2', '0 1 7')                || 'line 13: this face names vertex 7'
        'a.ply' | PLY.replace('vertex 3', 'vertex 2000000000') || 'cut short'
        'a.stl' | STL.take(STL.indexOf('endloop'))             || 'ends inside a facet'
        'a.stl' | '\0' * 80 + '\11\0\0\0' + '\0' * 50          || 'promises 9 triangles'
    }
}
