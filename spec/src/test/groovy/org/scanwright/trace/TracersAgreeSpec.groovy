package org.scanwright.trace

import static org.scanwright.support.Shapes.at
import static org.scanwright.support.Shapes.gaussian

import org.joml.Vector3d
import org.scanwright.geometry.Basis
import org.scanwright.geometry.Frustum
import org.scanwright.geometry.Mesh
import org.scanwright.geometry.Pose
import org.scanwright.geometry.Sphere
import org.scanwright.scan.Hit
import org.scanwright.scene.Scene
import org.scanwright.support.Shapes
import org.scanwright.trace.simd.Kernels
import spock.lang.Specification

class TracersAgreeSpec extends Specification {
    static final int SEEDS = System.getProperty('seeds', '150').toInteger()

    def 'the specifications run with the vector path, so the twins are really two'() {
        expect:
        Kernels.best().vector
        !Kernels.scalar().vector
    }

    def 'what shows through a slit of #slit m in a wall is not skipped as hidden, in any strip'() {
        given: 'leaves all round, behind a drum of walls'
        def scene = new Scene()
        def random = new Random(4)
        (0..<12).each { i ->
            def (x, y) = [Math.cos(i * Math.PI / 6), Math.sin(i * Math.PI / 6)]
            scene.add("leaves$i", Shapes.leaves(random, 300, 2, 0.5)).moveTo(at(12 * x, 12 * y, 0))
            scene.add("wall$i", Mesh.box(0.001, 6 * Math.tan(Math.PI / 12) - slit, 9))
                    .moveTo(at(3 * x, 3 * y, 0)).rotateTo(at(0, 0, i * Math.PI / 6))
        }
        def grid = new AngularGrid(even(1201, -Math.PI, Math.PI), even(61, 1.3, 1.8))
        def snapshot = scene.snapshot()

        when:
        def expected = Traced.byBruteForce(snapshot, grid, Pose.ORIGIN, Reach.upTo(99))
        def found = Traced.byEveryTracer(snapshot, grid, Pose.ORIGIN, Reach.upTo(99))

        then:
        expected.ranges.any { it > 5 } == slit > 0
        found.values()*.firstDifference(expected) == [-1] * 4

        where:
        slit << [0.02, -0.1, 0.5]
    }

    def 'of two surfaces in one place the first wins, although the sweep meets the second first'() {
        given: 'the same triangle, the second time beside a nearer one'
        double[] corners = [5, -9, -9, 5, 9, -9, 5, 0, 9, 1, 3, 0, 1, 4, 0, 1, 3, 1]
        def scene = new Scene()
        scene.add('first', new Mesh(corners, [0, 1, 2] as int[]))
        scene.add('second', new Mesh(corners, [0, 1, 2, 3, 4, 5] as int[]))
        def grid = new AngularGrid(even(20, -0.2, 0.2), even(20, 1.4, 1.7))

        expect:
        Traced.byEveryTracer(scene.snapshot(), grid, Pose.ORIGIN, Reach.upTo(99)).values()
                .every { it.surfaces.toList().toSet() == [Surface.of(0, 0)].toSet() }
    }

    def 'sweep, BVH and brute force give the same bits on random scenes, bases and grids'() {
        given:
        def differences = []
        long hits = 0

        when:
        SEEDS.times { seed ->
            def random = new Random(seed * 7919L)
            def origin = seed % 4 == 0 ? at(500000, 5400000, 300) : at(0, 0, 0)
            def scene = scene(random, origin).snapshot()
            def grid = new AngularGrid(angles(random, -Math.PI), angles(random, 0))
            def pose = new Pose(gaussian(random).mul(seed % 5 * 2).add(origin),
                    seed % 3 == 0 ? Basis.WORLD : Shapes.basis(random))
            def reach = Reach.upTo(seed % 7 == 0 ? 6 : 1000)
            def expected = Traced.byBruteForce(scene, grid, pose, reach)
            hits += grid.rays() - expected.misses()
            Traced.byEveryTracer(scene, grid, pose, reach).each { name, found ->
                if (found.firstDifference(expected) >= 0) {
                    differences << "seed $seed, $name, ray ${found.firstDifference(expected)}"
                }
            }
        }

        then:
        differences == []
        hits > 200 * SEEDS
    }

    def 'they agree on distant patches of small triangles, under #columns x #rows rays'() {
        given:
        def random = new Random(columns)
        def scene = new Scene()
        8.times {
            scene.add("crown$it", Shapes.leaves(random, 1500, 1, 0.2)).moveTo(gaussian(random).normalize().mul(20))
        }
        scene.add('sky', Shapes.globe(60, 80, 40))
        def grid = new AngularGrid(even(columns, -Math.PI, Math.PI), even(rows, 0.01, Math.PI - 0.01))
        def pose = new Pose(at(1, 2, 3), Shapes.basis(random))
        def expected = Traced.byBruteForce(scene.snapshot(), grid, pose, Reach.upTo(100))

        expect:
        expected.misses() == 0
        Traced.byEveryTracer(scene.snapshot(), grid, pose, Reach.upTo(100)).values()*.firstDifference(expected) ==
                [-1] * 4

        where:
        [columns, rows] << [[9, 3001], [2048, 17], [300, 200]]
    }

    def 'they agree on needles and leaves that lie #gap m from the seam behind the station'() {
        given: 'needles too narrow for a plain cross product, each across the ray of one column'
        def random = new Random(6)
        def grid = new AngularGrid(even(41, Math.PI - 0.04, Math.PI), even(21, 1.55, Math.PI - 1.55))
        def corners = (0..<40).collectMany { column ->
            def (x, y) = [Math.cos(grid.thetaRad(column)), Math.sin(grid.thetaRad(column))]*.multiply(10)
            [x, y - 1e-7, -0.1, x, y + 1e-7, -0.1, x, y, 0.1]
        }
        def scene = new Scene()
        scene.add('needles', new Mesh(corners as double[], (0..<120) as int[]))
        def leaves = scene.add('leaves', Shapes.leaves(random, 200, 0.2, 0.1)).rotateTo(gaussian(random))
        leaves.moveTo(at(-20, gap - leaves.bounds.minY(), 0))
        def expected = Traced.byBruteForce(scene.snapshot(), grid, Pose.ORIGIN, Reach.upTo(100))
        def found = Traced.byEveryTracer(scene.snapshot(), grid, Pose.ORIGIN, Reach.upTo(100))

        expect:
        expected.surfaces.findAll { Surface.object(it) == 0 }.toSet().size() == 40
        expected.surfaces.any { Surface.object(it) == 1 }
        found.values()*.firstDifference(expected) == [-1] * 4

        where:
        gap << [-0.5, -1e-6, 0, 1e-6, 1e-3, 0.01]
    }

    def 'no ray leaks from a closed mesh, with every ray through a vertex or an edge: #title'() {
        given: 'a globe whose vertices lie on every second ray, poles and seam included'
        def scene = new Scene()
        scene.add('globe', Shapes.globe(radius, meridians, meridians.intdiv(2))).moveTo(centre)
        def grid = new AngularGrid(even(2 * meridians + 1, -Math.PI, Math.PI), even(meridians + 1, 0, Math.PI))

        when:
        def found = Traced.byEveryTracer(scene.snapshot(), grid, new Pose(centre, Basis.WORLD), Reach.upTo(2 * radius))

        then:
        found.values()*.misses() == [0] * 4

        where:
        title             | radius | meridians | centre
        'an octahedron'   | 1      | 4         | at(0, 0, 0)
        'fine'            | 7      | 240       | at(0, 0, 0)
        'tiny'            | 0.001  | 36        | at(1, 2, 3)
        'huge'            | 6.4e6  | 36        | at(0, 0, 0)
        'map coordinates' | 3      | 120       | at(500000, 5400000, 300)
    }

    def 'no ray leaks when aimed at the vertices and edges of a turned mesh from off its centre'() {
        given:
        def random = new Random(5)
        def scene = new Scene()
        def globe = Shapes.globe(2, 30, 15)
        def placed = scene.add('globe', globe).rotateTo(gaussian(random)).scaleTo(at(1, 2, 3)).moveTo(at(9, 8, 7))
        def leaks = 0

        when:
        globe.triangleCount.times { face ->
            def corners = (0..1).collect { placed.transform.apply(globe.corner(face, it)) }
            def origin = gaussian(random).normalize().add(9, 8, 7)
            [corners[0], new Vector3d(corners[0]).lerp(corners[1], random.nextDouble())].each { target ->
                leaks += Hit.cast(scene, origin, new Vector3d(target).sub(origin)) ? 0 : 1
            }
        }

        then:
        leaks == 0
    }

    private static Scene scene(Random random, Vector3d origin) {
        def scene = new Scene()
        def shared = Shapes.leaves(random, 300, 1, 0.1)
        def shapes = [
            Shapes.leaves(random, 20, 3, 6), Shapes.leaves(random, 600, 3, 0.3), shared, shared, Mesh.box(1, 2, 3),
            Mesh.ground(50, 50), Shapes.globe(4, 24, 12), new Sphere(1.5), Frustum.cylinder(0.5, 9), Frustum.cone(2, 3),
        ]
        shapes.eachWithIndex { shape, number ->
            if (random.nextInt(3) > 0) {
                def object = scene.add("object$number", shape).moveTo(gaussian(random).mul(5).add(origin))
                if (random.nextBoolean()) {
                    object.rotateTo(gaussian(random)).scaleTo(at(0.5, -1, 0.2 + 2 * random.nextDouble()))
                }
            }
        }
        scene
    }

    private static double[] angles(Random random, double lowest) {
        int count = [1, 2, 7, 33, 64, 150][random.nextInt(6)]
        def ends = random.nextBoolean() ? [lowest, Math.PI] : [1, 2].collect { random.nextDouble(lowest, Math.PI) }
        random.nextInt(4) > 0 ? even(count, ends.min(), ends.max())
                : random.doubles(count, lowest, Math.PI).sorted().toArray()
    }

    private static double[] even(int count, double from, double to) {
        (0..<count).collect { Math.min(to, from + (to - from) * it / Math.max(1, count - 1)) }
    }
}
