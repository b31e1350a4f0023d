package org.scanwright.io

import java.nio.ByteBuffer
import java.nio.ByteOrder
import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.geometry.Bounds
import org.scanwright.support.Bench
import org.scanwright.support.Pictures
import spock.lang.Specification
import spock.lang.TempDir

/** A square at x = 2 fills y and z from 0 to 1. Its u runs along y, and its v along z. */
class MaterialsSpec extends Specification {
    static final String RED = '#ff0000'
    static final String GREEN = '#00ff00'
    static final String BLUE = '#0000ff'
    static final String WHITE = '#ffffff'
    static final String BLACK = '#000000'
    static final String NAVY = '#000066'
    static final String ORANGE = '#ffa500'
    static final String SQUARE = 'v 2 0 0\nv 2 1 0\nv 2 1 1\nv 2 0 1\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n'
    static final String FACE = 'f 1/1 2/2 3/3 4/4\n'
    /** Top left, top right, bottom left, bottom right. */
    static final String QUARTERS = '[[0.25, 0.75], [0.75, 0.75], [0.25, 0.25], [0.75, 0.25]]' +
        '.collect { y, z -> scene.cast([0, y, z], [1, 0, 0])?.color?.toString() }'

    @TempDir
    Path folder

    def bench = new Bench()

    def setup() {
        Pictures.write(folder.resolve('my maps/Leaf A.png'), [[0xffff0000, 0x0000ff00], [0x600000ff, 0xffffffff]])
        Pictures.write(folder.resolve('grey.png'), [[0xff000000, 0xffffffff], [0xffff0000, 0xff000000]])
        folder.resolve('a.obj').text = "mtllib a.mtl\n${SQUARE}usemtl leaf\n$FACE"
    }

    def 'with #statements and the options [#options], the quarters are #expected'() {
        given:
        folder.resolve('a.mtl').text = "newmtl leaf\nKd 0 0 0.4\n${statements.join('\n')}"

        expect:
        bench.run("mesh file: 'a.obj', $options label: 1; $QUARTERS", folder) == expected
        bench.warnings == []

        where:
        statements                                       | options                || expected
        []                                               | ''                     || [NAVY] * 4
        ['map_Kd my maps/Leaf A.png']                    | ''                     || [RED, null, null, WHITE]
        ['map_Kd .\\MY MAPS\\leaf a.PNG']                | 'cutoff: 0.3,'         || [RED, null, BLUE, WHITE]
        ['map_Kd my maps/Leaf A.png']                    | 'mask: false,'         || [RED, GREEN, BLUE, WHITE]
        ['map_Kd my maps/Leaf A.png']                    | 'texture: false,'      || [NAVY, null, null, NAVY]
        ['map_d my maps/Leaf A.png']                     | ''                     || [NAVY, null, null, NAVY]
        ['map_d C:\\work\\grey.png']                     | ''                     || [null, NAVY, null, null]
        ['map_d grey.png']                               | "maskChannel: 'red',"  || [null, NAVY, NAVY, null]
        ['map_d -imfchan r grey.png']                    | ''                     || [null, NAVY, NAVY, null]
        ['map_Kd -o 0.5 0 0 grey.png']                   | ''                     || [WHITE, BLACK, BLACK, RED]
        ['map_Kd grey.png', 'map_d grey.png']            | ''                     || [BLACK, WHITE, RED, BLACK]
        ['map_Kd my maps/Leaf A.png', 'map_Ke grey.png'] | "texture: 'emissive'," || [BLACK, null, null, BLACK]
        []                                               | "texture: 'grey.png'," || [BLACK, WHITE, RED, BLACK]
        ['map_Kd my maps/Leaf A.png']                    | "color: 'orange',"     || [ORANGE, null, null, ORANGE]
    }

    def 'vertex colours are blended, and come after the texture but before the material'() {
        given:
        folder.resolve('a.mtl').text = 'newmtl leaf\nKd 0 0 1\nmap_Kd grey.png'
        folder.resolve('a.obj').text = folder.resolve('a.obj').text.replaceAll(/v 2 (\d) \d/, '$0 $1 0 0')

        expect: 'red rises from 0 to 255 along y'
        bench.run("mesh file: 'a.obj', texture: false; $QUARTERS", folder) == ['#400000', '#bf0000'] * 2
        bench.run("scene.clear(); mesh file: 'a.obj'; $QUARTERS", folder)[1] == '#ffffff'
    }

    def 'glTF #material cuts the quarters to #expected'() {
        given:
        writeGltf(material)

        expect:
        bench.run("mesh file: 'a.gltf', up: 'z'; $QUARTERS", folder) == expected

        where:
        material                                   || expected
        '"alphaMode": "OPAQUE"'                    || ['#ff0000', '#00ff00', '#0000ff', '#ffffff']
        '"alphaMode": "MASK"'                      || ['#ff0000', null, null, '#ffffff']
        '"alphaMode": "MASK", "alphaCutoff": 0.25' || ['#ff0000', null, '#0000ff', '#ffffff']
    }

    def 'glTF nodes share their mesh, keep their names and their double precision, and stand y up'() {
        given:
        writeGltf('"name": "leaf"', '''{"name": "plot", "translation": [500000.001, 0, 0], "children": [1, 2]},
            {"name": "near", "mesh": 0}, {"name": "far", "mesh": 0, "translation": [3, 4, 0]}''')

        when:
        def (object, hits) = bench.run('''[mesh(file: 'a.gltf', labels: [near: 7, far: 8]),
            [0.5, 4.5].collect { scene.cast([500000, -0.5, it], [1, 0, 0]) }]''', folder)

        then:
        object.model.pieces()*.shape().unique().size() == 1
        hits*.label() == [7, 8]
        hits*.group() == ['near', 'far']
        [hits*.range(), [2.001, 5.001]].transpose().every { a, b -> Math.abs(a - b) < 1e-9 }
    }

    def 'a glTF file with #damage is refused, and the scene stays as it was'() {
        given:
        def file = writeGltf('"name": "leaf"')
        file.text = file.text.replaceFirst(pattern, replacement)

        expect:
        bench.fault("box 'kept'; mesh file: '$file'") =~ "a.gltf.*$message"
        bench.workbench.scene.objects*.name == ['kept']

        where:
        damage            | pattern          | replacement                || message
        'a cycle'         | '"mesh": 0'      | '"children": [0]'          || 'inside itself'
        'a vast count'    | '"count": 4'     | '"count": 2000000000'      || 'promises 2,000,000,000 elements'
        'a cut'           | '(?s)"meshes".*' | ''                         || 'line 2: .*cut short'
        'a buffer by URL' | 'data:[^"]*'     | 'http://127.0.0.1:9/a.bin' || 'a URL, and those are never followed'
    }

    def 'one file gives a class for each #by'() {
        given:
        folder.resolve('two.obj').text = "${SQUARE}g left\nusemtl bark\nf 1 2 3\ng right\nusemtl leaf\nf 1 3 4"

        when:
        def cloud = bench.run("""mesh file: 'two.obj', labels: $labels
            new Scanner().scanSegment([0, 0.5, 0.25], [0, 0, 1], 0.5, 2)""", folder)

        then:
        cloud.column('label') == expected as double[]
        cloud*.materialName == ['bark', 'leaf']
        cloud*.groupName == ['left', 'right']

        where:
        by         | labels               || expected
        'material' | '[bark: 4, leaf: 5]' || [4, 5]
        'group'    | '[right: 9]'         || [0, 9]
        'pattern'  | "['b*': 3]"          || [3, 0]
        'number'   | "'material'"         || [1, 2]
    }

    def 'a label for a part that is not there is refused with the nearest name'() {
        expect:
        bench.fault("mesh file: '$folder/a.obj', labels: [laef: 5]").contains("Did you mean 'leaf'?")
    }

    def 'a missing #what is a warning, and the surface stays'() {
        given:
        mtl?.with { folder.resolve('a.mtl').text = "newmtl leaf\n$it" }

        expect:
        bench.run("mesh file: 'a.obj'; $QUARTERS", folder) == ['#808080'] * 4
        bench.warnings.size() == 1
        bench.warnings[0].contains(message)

        where:
        what              | mtl               || message
        'material file'   | null              || "'a.mtl' was not found"
        'texture'         | 'map_Kd gone.png' || "'gone.png' was not found"
        'image in a file' | 'map_d a.obj'     || 'this is not a PNG'
    }

    def 'a URL in a model is never followed'() {
        given:
        def server = new ServerSocket(0, 1, InetAddress.loopbackAddress)
        def address = "http://127.0.0.1:$server.localPort"
        folder.resolve('a.mtl').text = "newmtl leaf\nmap_Kd $address/a.png"
        folder.resolve('a.obj') << "mtllib $address/b.mtl"
        bench.run("mesh file: 'a.obj'", folder)

        when: 'a connection would be waiting'
        server.soTimeout = 1
        server.accept()

        then:
        thrown(SocketTimeoutException)
        bench.warnings*.contains('is a URL') == [true, true]

        cleanup:
        server.close()
    }

    def 'a model written as OBJ keeps its colours and its mask'() {
        given:
        new ModelWriter(ModelFiles.read(writeGltf('"alphaMode": "MASK", "alphaCutoff": 0.25')))
            .write(folder.resolve('out/b.obj')) { throw new AssertionError(it) }

        expect:
        bench.run("mesh file: 'out/b.obj'; $QUARTERS", folder) == ['#ff0000', null, '#0000ff', '#ffffff']
    }

    def 'a grid #title has its heights at the cell centres, and a hole where there are no data'() {
        given:
        folder.resolve('a.ASC').text = text

        when:
        def (bounds, triangles, z) = bench.run('''mesh file: 'a.ASC'
            [scene.bounds, scene.triangleCount, scene.cast([102, 202, 99], [0, 0, -1]).point.z]''', folder)

        then:
        bounds == new Bounds(101, 201, 1.5, 103, 203, 3.5)
        triangles == 2
        z == 2.5

        where:
        title                | text
        'as GDAL writes it' |
                'ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 2\nNODATA_value -1\n1.5 2.5 -1\n2.5 3.5 7'
        'by its centres' |
                'NCOLS 3\r\nNROWS 2\r\nXLLCENTER 101\r\nYLLCENTER 201\r\nCELLSIZE 2\r\n1.5 2.5\r\n-9999 2.5 3.5 7'
        'from a spreadsheet' |
                'Plot 1;;\nncols;3;\nnrows;2;\nxllcorner;100;\nyllcorner;200;\ncellsize;2;\n1,5;2,5;-9999\n2,5;3,5;7'
    }

    private Path writeGltf(String material, String nodes = '{"mesh": 0}') {
        def bytes = ByteBuffer.allocate(80).order(ByteOrder.LITTLE_ENDIAN)
        [2, 0, 0, 2, 1, 0, 2, 1, 1, 2, 0, 1, 0, 1, 1, 1, 1, 0, 0, 0].each { bytes.putFloat(it as float) }
        Files.writeString(folder.resolve('a.gltf'), """{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
            "meshes": [{"primitives": [{"mode": 6, "material": 0, "attributes": {"POSITION": 0, "TEXCOORD_0": 1}}]}],
            "nodes": [$nodes],
            "materials": [{$material, "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
            "textures": [{"source": 0}], "images": [{"uri": "my%20maps/Leaf%20A.png"}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
                {"bufferView": 0, "byteOffset": 48, "componentType": 5126, "count": 4, "type": "VEC2"}],
            "bufferViews": [{"buffer": 0, "byteLength": 80}],
            "buffers": [{"byteLength": 80,
                    "uri": "data:application/octet-stream;base64,${bytes.array().encodeBase64()}"}]}""")
    }
}
