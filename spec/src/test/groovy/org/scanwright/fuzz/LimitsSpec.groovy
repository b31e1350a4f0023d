package org.scanwright.fuzz

import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import java.awt.image.BufferedImage
import java.nio.ByteBuffer
import java.nio.ByteOrder
import java.nio.file.Files
import java.nio.file.Path
import java.util.zip.CRC32
import javax.imageio.ImageIO
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

/** Small files that ask for far too much. */
class LimitsSpec extends Specification {
    static final Path SEEDS = Needs.ROOT.resolve('spec/src/test/resources/fuzz/seeds')

    @TempDir
    Path folder

    def '#name is refused in a heap of 256 MB'() {
        given:
        def sample = Files.createDirectory(folder.resolve('samples')).resolve(name)
        sample.bytes = content instanceof byte[] ? content : content.bytes

        when:
        def run = Run.of(folder, Run.java('-Xmx256m', Replay.name, sample))

        then:
        run.err == ''
        run.out.contains(cause)

        where:
        name                   | content                                                 || cause
        'survey.entities'      | "<!DOCTYPE a [${entities()}]><a>&e30;</a>"              || 'declares an entity'
        'calibration.entities' | "<!DOCTYPE a [${entities()}]><a>&e30;</a>"              || 'declares an entity'
        'survey.deep'          | '<a>' * 100_000                                         || 'more than 100 deep'
        'calibration.xml'      | '<a>' * 100_000                                         || 'depth'
        'calibration.deep'     | 'lasers: ' + '[' * 100_000                              || 'more than 100 deep'
        'calibration.aliases'  | aliases()                                               || 'aliases'
        'gltf.cycle'           | gltf { it.nodes[1].children = [0] }                     || 'node'
        'gltf.chain'           | gltf { it.nodes = nodes(600) { [it + 1] } }             || 'more than 500 deep'
        'gltf.doubling'        | gltf { it.nodes = nodes(60) { [it + 1, it + 1] } }      || 'node'
        'gltf.deep'            | '{"asset":{"version":"2.0"},"extras":' + '[' * 100_000  || 'JSON'
        'gltf.count'           | gltf { it.accessors[0].count = 2_000_000_000 }          || 'accessors[0]'
        'gltf.image'           | gltf(this.&paintHugely)                                 || '60000 x 60000 pixels'
        'grid.count'           | seed('grid.hill.asc').replace('s 3', 's 40000')         || 'input.asc'
        'plymesh.count'        | seed('plymesh.text.ply').replace('x 4', 'x 2000000000') || 'input.ply'
        'pcd.packed'           | packedPcd()                                             || 'input.pcd'
        'voxels.count'         | seed('voxels.two.vox') + '900 900 900 1 1'              || 'Split it'
        'voxels.memory'        | seed('voxels.two.vox') + '600 600 600 1 1'              || 'not fit in memory'
        'gltf.instances'       | gltf(this.&repeatHugely)                                || 'instances'
        'geotiff.lzw'          | tiff(3, 5, lzwOfZeros())                                || 'is damaged'
        'geotiff.packbits'     | tiff(3, 32_773, [-127, 0] * 2_000_000 as byte[])        || 'is damaged'
        'geotiff.flat'         | tiff(3000, 32_773, [-124, 0] * 72_000 as byte[])        || 'not fit in memory'
        'formula.deep'         | '(' * 900 + 't' + ')' * 900                             || '100'
        'formula.long'         | 't+' * 1500 + 't'                                       || '2,000 characters'
    }

    def '#name is read in a heap of 256 MB'() {
        given:
        Needs.time()
        def sample = Files.createDirectory(folder.resolve('samples')).resolve(name).tap { it.text = content }

        expect:
        Run.of(folder, Run.java('-Xmx256m', Replay.name, sample)).out.startsWith("$name\tread")

        where:
        name          | content
        'pcd.padding' | 'FIELDS x y z _\nCOUNT 1 1 1 65000\nPOINTS 1000\nDATA ascii\n' + '10 10 10\n' * 1000
        'csv.repeats' | 'x,y,z' + ',a' * 50_000 + '\n'
    }

    private static void repeatHugely(Map model) {
        model.accessors << [componentType: 5126, count: 1 << 22, type: 'VEC3']
        model.nodes.find { it.mesh != null }.extensions = [EXT_mesh_gpu_instancing: [attributes: [TRANSLATION: 2]]]
    }

    /** A square of bytes in one strip. The last two tags, which place it, point into the same six zeros and ones. */
    private static byte[] tiff(int side, int compression, byte[] strip) {
        def tags = [[256, 4, 1, side], [257, 4, 1, side], [258, 3, 1, 8], [259, 3, 1, compression], [273, 4, 1, 256],
                    [277, 3, 1, 1], [278, 4, 1, side], [279, 4, 1, strip.length], [33_550, 12, 3, 160],
                    [33_922, 12, 6, 160]]
        def file = ByteBuffer.allocate(256 + strip.length).order(ByteOrder.LITTLE_ENDIAN)
        file.put([73, 73, 42, 0] as byte[]).putInt(8).putShort(tags.size() as short)
        tags.each { id, type, count, value ->
            file.putShort(id as short).putShort(type as short).putInt(count).putInt(value)
        }
        file.putDouble(160, 1).putDouble(168, 1).put(256, strip).array()
    }

    /** Each code names the entry that is just being made, so 300 kB stand for 400 MB. */
    private static byte[] lzwOfZeros() {
        def bits = ([0] + (258..4093)).collect { code ->
            Integer.toBinaryString(code).padLeft(Math.max(9, Integer.toBinaryString(code + 1).length()), '0')
        }.join()
        ('100000000' + (bits + '000100000000') * 56).findAll(/.{8}/).collect { Integer.parseInt(it, 2) } as byte[]
    }

    private static String seed(String name) {
        SEEDS.resolve(name).text
    }

    private static String entities() {
        '<!ENTITY e0 "ha">' + (1..30).collect { "<!ENTITY e$it \"${"&e${it - 1};" * 9}\">" }.join()
    }

    private static String aliases() {
        'a0: &a0 [x]\n' + (1..30).collect { "a$it: &a$it [${"*a${it - 1}, " * 9}x]\n" }.join() + 'lasers: *a30'
    }

    private static String gltf(Closure change) {
        JsonOutput.toJson(new JsonSlurper().parseText(seed('gltf.triangle.gltf')).tap { change(it) })
    }

    private static List nodes(int count, Closure children) {
        (0..<count).collect { [children: children(it)] } + [[mesh: 0]]
    }

    /** A PNG of one pixel, whose header claims billions. */
    private static void paintHugely(Map model) {
        def out = new ByteArrayOutputStream()
        ImageIO.write(new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB), 'png', out)
        def png = ByteBuffer.wrap(out.toByteArray()).putInt(16, 60_000).putInt(20, 60_000)
        png.putInt(29, (int) new CRC32().tap { update(png.array(), 12, 17) }.value)
        model.images = [[uri: "data:image/png;base64,${png.array().encodeBase64()}".toString()]]
        model.textures = [[source: 0]]
        model.materials[0].pbrMetallicRoughness.baseColorTexture = [index: 0]
        model.accessors << [bufferView: 0, componentType: 5126, count: 3, type: 'VEC2']
        model.meshes[0].primitives[0].attributes.TEXCOORD_0 = 2
    }

    /** Eight bytes that claim to unpack to 1.2 GB. */
    private static byte[] packedPcd() {
        def header = ('VERSION .7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1\nWIDTH 100000000\nHEIGHT 1\n' +
                'POINTS 100000000\nDATA binary_compressed\n').bytes
        ByteBuffer.allocate(header.length + 16).order(ByteOrder.LITTLE_ENDIAN).put(header).putInt(8)
                .putInt(1_200_000_000).array()
    }
}
