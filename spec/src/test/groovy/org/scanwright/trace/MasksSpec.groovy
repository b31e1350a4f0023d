package org.scanwright.trace

import java.nio.file.Path
import javax.imageio.ImageIO
import org.scanwright.geometry.Basis
import org.scanwright.geometry.Pose
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import org.scanwright.support.Pictures
import org.scanwright.support.Shapes
import spock.lang.Specification
import spock.lang.TempDir

class MasksSpec extends Specification {
    @TempDir
    Path folder

    def 'every tracer lets the same rays through the leaves of a #kind tree'() {
        given:
        def scene = new Bench().run("seed 3; tree kind: '$kind', height: 4, leafSize: 0.3; ground(); scene").snapshot()
        def grid = new AngularGrid((0..<90).collect { it / 150 - 0.3 } as double[],
                (0..<90).collect { 1 + it / 100 } as double[])
        def pose = new Pose(Shapes.at(-4, 0, 2), Basis.WORLD)
        def expected = Traced.byBruteForce(scene, grid, pose, Reach.upTo(50))

        expect:
        expected.surfaces.toList().count { it != Surface.NONE && scene.get(Surface.object(it)).masked() } > 500
        Traced.byEveryTracer(scene, grid, pose, Reach.upTo(50)).findAll { it.value.firstDifference(expected) >= 0 } ==
                [:]

        where:
        kind << ['broadleaf', 'conifer']
    }

    def 'on every tracer, a ray reaches the wall behind a chequered mask just where that is clear'() {
        given: 'four by four squares over y and z from -1 to 1, at x = 2'
        Pictures.write(folder.resolve('a.png'),
                (0..3).collect { row -> (0..3).collect { (it + row) % 2 * 0xff000000 } })
        def scene = new Bench().run('''
            mesh vertices: [[2, -1, -1], [2, 1, -1], [2, 1, 1], [2, -1, 1]], faces: [[0, 1, 2, 3]],
                uvs: [[0, 0], [1, 0], [1, 1], [0, 1]], mask: 'a.png'
            box size: [2, 20, 20], at: [6, 0, 0]
            scene''', folder).snapshot()
        def angles = (0..<60).collect { (it - 29.5d) / 75 }
        def grid = new AngularGrid(angles as double[], angles*.plus(Math.PI / 2) as double[])
        def expected = angles.collectMany { theta ->
            angles.collect { down ->
                int column = Math.floor(2 * (2 * Math.tan(theta) + 1))
                int row = Math.floor(2 * (1 + 2 * Math.tan(down) / Math.cos(theta)))
                ((column + row) % 2 ? 2 : 5) / Math.cos(theta) / Math.cos(down)
            }
        }

        expect:
        verifyEach(Traced.byEveryTracer(scene, grid, new Pose(Shapes.at(0, 0, 0), Basis.WORLD),
                Reach.upTo(50)).values()) { found ->
            assert expected.indices.every { Math.abs(found.ranges[it] - expected[it]) < 1e-12 }
        }
    }

    def "the almond leaf's mask leaves the share of its outline that its image has opaque"() {
        given:
        def leaf = Needs.shared('data/meshes/obj/leaf')
        def picture = leaf.toFile().listFiles().collectMany { it.listFiles().toList() }.find { it.name =~ /\.png$/ }
        def alpha = ImageIO.read(picture).alphaRaster
        int[] samples = alpha.getSamples(0, 0, alpha.width, alpha.height, 0, (int[]) null)
        def hits = ['true', 'false'].collect {
            new Bench().run("""mesh file: '$leaf/obj/AlmondLeaf.obj', mask: $it
                scannerArray(placement: 'ceiling', count: 1, at: [0.5, 0, 0], radius: 50, fov: 0.022,
                        resolution: 800).scan().size()""")
        }

        expect:
        Math.abs(hits[0] / hits[1] - samples.toList().count { it >= 128 } / samples.length) < 0.02
    }

    def 'angles of incidence agree with atan2 to a few roundings'() {
        given:
        double[] angles = (0..1000).collect { it * Math.PI / 2000 } + [1e-9, 1e-100]
        double[] found = angles.collect { Math.cos(it) }
        double[] squaredSines = angles.collect { Math.pow(Math.sin(it), 2) }

        when:
        AcuteAngle.replaceCosines(found, squaredSines, angles.length)

        then:
        angles.indices.collect { Math.abs(found[it] - angles[it]) / Math.ulp(angles[it]) }.max() <= 5
    }
}
