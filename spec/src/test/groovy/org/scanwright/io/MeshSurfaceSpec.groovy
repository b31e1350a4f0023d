package org.scanwright.io

import static org.scanwright.io.Rasters.places

import groovy.json.JsonOutput
import java.awt.image.BufferedImage
import java.nio.ByteBuffer
import java.nio.ByteOrder
import java.nio.file.Path
import javax.imageio.ImageIO
import org.joml.Vector3d
import org.scanwright.FileFault
import org.scanwright.geometry.Mesh
import org.scanwright.scene.Scene
import org.scanwright.support.Bench
import spock.lang.Specification
import spock.lang.TempDir

/** Where a model's faces lie, and which side of them is outside. */
class MeshSurfaceSpec extends Specification {
    /** Anticlockwise as seen from +z. */
    static final List TRIANGLE = [[0, 0, 0], [1, 0, 0], [0, 1, 0]]
    static final List ZIGZAG = [[0, 1, 0], [0, 0, 0], [1, 1, 0], [1, 0, 0], [2, 1, 0]]
    static final String OBJ = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n'

    @TempDir
    Path folder

    List<String> warnings = []
    Map model = [asset: [version: '2.0'], nodes: [[mesh: 0]], accessors: [], bufferViews: [], buffers: []]
    Map primitive = [attributes: [POSITION: accessor(TRIANGLE)]]
    Map mesh = [primitives: [primitive]]

    def 'all faces of a glTF #title look the same way'() {
        given:
        primitive.putAll(mode: mode, attributes: [POSITION: accessor(points)])

        expect:
        sides(read(gltf())) == [1] * 3

        where:
        title   | mode | points
        'strip' | 5    | ZIGZAG
        'fan'   | 6    | [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [-1, 1, 0]]
    }

    def 'each strip of a PLY file starts afresh'() {
        expect:
        sides(read(ply('element tristrips 1\nproperty list int int vertex_indices', '11 0 1 2 3 4 -1 0 1 2 3 -1'))) ==
                [1] * 5
    }

    def 'a concave polygon keeps its side, whichever corner comes first'() {
        given:
        def ring = 'v 0 0 0\nv 2 1 0\nv 0 2 0\nv 1 1 0\n'

        expect:
        sides(read(write('a.obj', ring + 'f 1 2 3 4\nf 4 1 2 3\nf 4 3 2 1\n'))) == [1, 1, 1, 1, -1, -1]
    }

    def 'under #nodes, a face looks to #side z in each format that it is converted to'() {
        given:
        model.nodes = nodes
        def writer = new ModelWriter(ModelFiles.read(gltf()))

        expect:
        ['obj', 'ply', 'stl'].collectMany { extension ->
            sides(read(folder.resolve("b.$extension").tap { writer.write(it, warnings.&add) }))
        } == [side] * 3
        warnings == []

        where:
        nodes                                                             || side
        [[mesh: 0, scale: [-1, 1, 1]]]                                    || 1
        [[mesh: 0, scale: [1, 1, -1]]]                                    || -1
        [[children: [1], scale: [-1, 1, 1]], [mesh: 0, scale: [1, -2, 1]]] || 1
        [[mesh: 0, matrix: [0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]]] || 1
        [[mesh: 0, scale: [-1, 1, 1e-12]]]                                || 1
    }

    def 'a mirrored instance keeps its side'() {
        given:
        def scales = accessor([[1, 1, 1], [-1, 1, 1]])
        model.nodes[0].extensions = [EXT_mesh_gpu_instancing: [attributes: [SCALE: scales]]]

        expect:
        sides(read(gltf())) == [1, 1]
    }

    def "a mirrored face keeps each corner's place in the texture"() {
        given:
        ImageIO.write(new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB).tap { setRGB(1, 0, 0xff0000) }, 'png',
                folder.resolve('a.png').toFile())
        model.putAll(nodes: [[mesh: 0, scale: [-1, 1, 1]]], images: [[uri: 'a.png']], textures: [[source: 0]],
                materials: [[pbrMetallicRoughness: [baseColorTexture: [index: 0]]]])
        primitive.material = 0
        primitive.attributes.TEXCOORD_0 = accessor([[0.25, 0.25], [0.75, 0.25], [0.25, 0.75]])
        new ModelWriter(ModelFiles.read(gltf())).write(folder.resolve('b.obj'), warnings.&add)

        expect:
        new ModelWriter(ModelFiles.read(folder.resolve('b.obj'))).vertices().findAll { it.red == 255 }*.x == [-1d]
    }

    def 'with #options, a point outside a face has a positive distance'() {
        given:
        write('a.obj', OBJ)
        write('a.xyz', point.join(' '))

        expect:
        new Bench().run("mesh file: 'a.obj', $options; accuracy(load('a.xyz')).bias", folder).round(9) == 0.5

        where:
        options                      | point
        'scale: [-1, 1, 1]'          | [-0.2, 0.2, 0.5]
        'scale: [1, 1, -1]'          | [0.2, 0.2, -0.5]
        "scale: [-1, 1, 1], up: 'y'" | [-0.2, -0.5, 0.2]
    }

    def 'CESIUM_RTC is added once z is up'() {
        given:
        model.putAll(extensionsRequired: ['CESIUM_RTC'], extensions: [CESIUM_RTC: [center: [4e6, 5e5, 3e6 + 0.001]]])

        when:
        def scene = new Scene().tap { add('a', ModelFiles.read(gltf(), SurfaceChoices.USUAL, warnings.&add)) }

        then:
        scene.bounds.max.distance(4e6 + 1, 5e5, 3e6 + 1.001) < 1e-8
        warnings.size() == 1
    }

    def 'quantized positions are read, with their sparse changes'() {
        given:
        model.extensionsRequired = ['KHR_mesh_quantization', 'KHR_materials_unlit']
        def points = accessor([[0, 0, 0], [32_767, 0, 0], [0, 0, 0]], 5122)
        model.accessors[points].putAll(normalized: true, sparse: [count: 1,
                indices: [bufferView: accessor([[2]], 5123), componentType: 5123],
                values: [bufferView: accessor([[0, -32_768, 0]], 5122)]])
        primitive.attributes.POSITION = points

        expect:
        vertices() == places([0, 0, 0], [1, 0, 0], [0, -1, 0])
        warnings == []
    }

    def "morph targets are added by the node's weights, or else by the mesh's"() {
        given:
        primitive.targets = [[POSITION: accessor([[0, 0, 4]] * 3)],
                             [POSITION: accessor([[0, 0, 0], [2, 0, 0], [0, 0, 0]])]]
        mesh.weights = [0.5, 0]
        model.nodes << [mesh: 0, weights: [-1, 1]]

        expect:
        vertices() == places([0, 0, 2], [1, 0, 2], [0, 1, 2], [0, 0, -4], [3, 0, -4], [0, 1, -4])
    }

    def 'joints place a skinned mesh, and its own node does not'() {
        given: 'the second joint stands at z = 10 + 6, and was bound at z = 4'
        def identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
        model.nodes = [[mesh: 0, skin: 0, translation: [99, 0, 0]], [children: [2], translation: [0, 0, 10]],
                       [translation: [0, 0, 6]]]
        model.skins = [[joints: [1, 2], inverseBindMatrices: accessor([identity, identity.take(14) + [-4, 1]])]]
        primitive.attributes.JOINTS_0 = accessor([[0, 1, 0, 0]] * 3, 5123)
        primitive.attributes.WEIGHTS_0 = accessor([[1, 0, 0, 0], [0, 1, 0, 0], [0.5, 0.5, 0, 0]])

        expect:
        vertices() == places([0, 0, 10], [1, 0, 12], [0, 1, 11])
    }

    def 'hidden nodes and coarser copies are left out'() {
        given:
        model.nodes = [[mesh: 0, extensions: [MSFT_lod: [ids: [1]]]], [mesh: 0],
                       [children: [3], extensions: [KHR_node_visibility: [visible: false]]], [mesh: 0]]

        expect:
        read(gltf()).triangleCount == 1
    }

    def 'a glTF file with #change is refused by that name'() {
        given:
        model.putAll(change)
        primitive.extensions = [KHR_draco_mesh_compression: [bufferView: 0]]

        when:
        read(gltf())

        then:
        def fault = thrown(FileFault)
        fault.message.contains(name)

        where:
        change                                                       || name
        [extensionsRequired: ['ACME_bend']]                          || "requires the extension 'ACME_bend'"
        [extensionsRequired: ['EXT_meshopt_compression']]            || 'packed with EXT_meshopt_compression'
        [accessors: [[componentType: 5126, count: 3, type: 'VEC3']]] || 'packed with KHR_draco_mesh_compression'
    }

    def 'a glTF file with #change is read, with #expected warnings'() {
        given:
        model.putAll(change)

        expect:
        read(gltf()).triangleCount == 1
        warnings.size() == expected
        warnings.count { it.contains(change.values()[0][0]) } == expected

        where:
        change                                                                  || expected
        [extensionsUsed: ['ACME_bend']]                                         || 1
        [extensionsRequired: ['KHR_texture_basisu']]                            || 1
        [extensionsUsed: ['KHR_draco_mesh_compression', 'KHR_lights_punctual']] || 0
    }

    def 'an OBJ file with "#line" is read, with a warning'() {
        given:
        write('a.mtl', 'newmtl a\ndisp bumps.png\n')

        expect:
        read(write('a.obj', OBJ + "#note\ns off\nvn 0 0 1\n$line\n")).triangleCount == 1
        warnings.size() == 1
        warnings[0].contains(warning)

        where:
        line           || warning
        'l 1 2'        || 'points and lines'
        'call b.obj'   || "line 8: the statement 'call'"
        'v 2 2 2 0.5'  || 'fourth number'
        'mtllib a.mtl' || 'displacement'
    }

    def 'faces of a PLY file under another name are named in a warning'() {
        given:
        def list = 'property list uchar int vertex_indices'

        expect:
        read(ply("element face 1\n$list\nelement quad 1\n$list", '3 0 1 2\n4 0 1 3 2')).triangleCount == 1
        warnings.size() == 1
        warnings[0].contains("'quad' is left out")
    }

    def 'in #kind STL, corners decide against a normal, with a warning'() {
        given:
        def facets = [[0, 0, -1], [0, 0, 1], [0, 0, 0]].collect { [it] + TRIANGLE }
        def binary = ByteBuffer.allocate(234).order(ByteOrder.LITTLE_ENDIAN).position(80).putInt(3)
        facets.each { facet -> facet.flatten().inject(binary) { out, value -> out.putFloat(value) }.put(new byte[2]) }
        def text = 'solid\n' + facets.collect { facet ->
            def (normal, a, b, c) = facet*.join(' ')
            "facet normal $normal\nouter loop\nvertex $a\nvertex $b\nvertex $c\nendloop\nendfacet\n"
        }.join() + 'endsolid\n'
        folder.resolve('a.stl').bytes = kind == 'text' ? text.bytes : binary.array()

        expect:
        sides(read(folder.resolve('a.stl'))) == [1] * 3
        warnings.size() == 1
        warnings[0].contains('in 1 facet ')

        where:
        kind << ['text', 'binary']
    }

    private static List<Integer> sides(Mesh mesh) {
        (0..<mesh.triangleCount).collect { Math.signum(mesh.normal(it, new Vector3d()).z) as int }.sort { -it }
    }

    private Set<List> vertices() {
        Rasters.vertices(read(gltf()))
    }

    private Mesh read(Path file) {
        MeshFiles.read(file, warnings.&add)
    }

    private Path write(String name, String text) {
        folder.resolve(name).tap { it.text = text }
    }

    private Path ply(String elements, String rows) {
        write('a.ply', 'ply\nformat ascii 1.0\nelement vertex 5\nproperty float x\nproperty float y\n' +
                "property float z\n$elements\nend_header\n${ZIGZAG*.join(' ').join('\n')}\n$rows\n")
    }

    private Path gltf() {
        write('a.gltf', JsonOutput.toJson(model + [meshes: [mesh]]))
    }

    /** Of floats, or else of shorts. Its view and its buffer have the number that it has. */
    private int accessor(List<List> rows, int type = 5126) {
        def values = rows.flatten()
        def bytes = ByteBuffer.allocate(values.size() * (type == 5126 ? 4 : 2)).order(ByteOrder.LITTLE_ENDIAN)
        values.each { type == 5126 ? bytes.putFloat(it as float) : bytes.putShort(it as short) }
        int number = model.accessors.size()
        model.buffers << [byteLength: bytes.limit(), uri: "data:;base64,${bytes.array().encodeBase64()}"]
        model.bufferViews << [buffer: number, byteLength: bytes.limit()]
        model.accessors << [bufferView: number, componentType: type, count: rows.size(),
                            type: [1: 'SCALAR', 16: 'MAT4'][rows[0].size()] ?: "VEC${rows[0].size()}"]
        number
    }
}
