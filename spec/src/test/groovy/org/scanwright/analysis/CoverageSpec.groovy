package org.scanwright.analysis

import static java.lang.Math.PI
import static java.lang.Math.abs

import java.nio.file.Path
import javax.imageio.ImageIO
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

class CoverageSpec extends Specification {
    static final String ALL_ROUND = 'scannerArray(fov: [360.deg, 180.deg], resolution: [360, 180])'

    @TempDir
    Path folder

    def bench = new Bench()

    def 'a sphere seen from #distance radii shows a cap of (1 - r / d) / 2, also at #offset'() {
        when:
        def ball = bench.run("""
            def at = new Point3d($offset)
            sphere 'ball', at: at
            def cloud = scannerArray(count: 1, radius: $distance, at: at, fov: 2 * asin(1 / $distance),
                    resolution: 1500).scan()
            [coverage(cloud, spacing: 1.cm)['ball'], cloud.size()]""")

        then: 'the spacing adds a rim of at most 1 cm, and the rays thin out toward it'
        abs(ball[0].share - (1 - 1 / distance) / 2) < 0.006
        abs(ball[0].area() - 4 * PI) < 1e-9
        abs(ball[0].density - ball[1] / (4 * PI)) < 1e-6

        where:
        distance | offset
        2        | '0, 0, 0'
        5        | '500_000, 5_400_000, 300'
    }

    def 'points on a grid of #pitch cover discs of the spacing'() {
        when:
        def seen = bench.run("""
            ground size: 4
            def steps = (0..<(4 / $pitch)).collect { -2 + (it + 0.5) * $pitch }
            coverage([steps, steps, [0]].combinations(), spacing: 0.1)""")

        then:
        abs(seen.share - Math.min(1, PI * 0.01 / pitch ** 2)) < 0.003
        abs(seen.density - 1 / pitch ** 2) < 1e-6

        where:
        pitch << [0.5, 0.25, 0.1]
    }

    def 'the area of #shape is its closed form'() {
        expect:
        abs(bench.run("$shape; coverage([]).area") / area - 1) < tolerance

        where:
        shape                                                 || area                             | tolerance
        'box size: [1, 2, 3], scale: [2, 1, 1], rotate: [1, 2, 3]' || 32                          | 1e-9
        'cone radius: 3, height: 4'                           || PI * 3 * (3 + 5)                 | 1e-9
        'cylinder scale: [1, 1, 5]'                           || 2 * PI * (1 + 5)                 | 1e-3
        'sphere scale: [1, 1, 2]'                             || 2 * PI * (1 + 4 * PI / 27 ** 0.5)  | 1e-3
    }

    def "a cylinder's end, seen along its axis, is its part of the area"() {
        expect:
        abs(bench.run('''
            cylinder radius: 1, height: 3
            coverage(scannerArray(placement: [pose(at: [0, 0, 6], lookAt: [0, 0, 0])], fov: 30.deg, resolution: 800)
                    .scan(),
                     spacing: 5.mm).share''') - 1 / 8) < 0.002
    }

    def "masks take their holes out of the leaves' area"() {
        when:
        def (area, leafArea) = bench.run('def oak = tree(seed: 1); [coverage([], only: 5).area, oak.facts.leafArea]')

        then:
        abs(area / leafArea - 1) < 0.02
    }

    def "one object's points do not cover another, and a cloud keeps the scene that it saw"() {
        when:
        def seen = bench.run('''
            box 'front', size: [0.01, 2, 2], at: [5, 0, 0]
            box 'behind', size: [0.01, 1, 1], at: [5.02, 0, 0]
            def cloud = scannerArray(placement: [[0, 0, 0]]).scan()
            scene.clear()
            coverage(cloud)''')

        then:
        seen.objects*.share == [1, 0]
        seen.unseen.column('object').toSet() == [2d].toSet()
    }

    def 'a snapshot paints the unseen half in orange'() {
        when:
        bench.run("""
            ground size: 4
            def half = [(-20..-1)*.div(10), (-20..20)*.div(10), [0]].combinations()
            snapshot coverage(half), '$folder/top.png', view: 'top', size: [400, 400], legend: false, shading: false""")
        def image = ImageIO.read(folder.resolve('top.png').toFile())
        def redness = { x -> new java.awt.Color(image.getRGB(x, 200)).with { red - blue } }

        then:
        redness(300) > 60
        redness(100) < 0
    }

    def 'the planner beats a ring and chance, #place'() {
        given:
        Needs.time()
        bench.enter('seed 1', scene, "ls = $scanner", "options = [spacing: $spacing] + $only")
        def shareFrom = { bench.enter("planStations(options + [scanner: ls, count: 4, candidates: $it]).share") }
        def random = new Random(1)

        when:
        def plan = bench.enter(
                'plan = planStations(options + [scanner: ls, count: 4, area: [[-6, -4], [6, 4]], candidates: 80])')
        def rings = [2, 3, 3.9].collect { r ->
            shareFrom((0..3).collect { [r * Math.cos(it * PI / 2 + 0.3), r * Math.sin(it * PI / 2 + 0.3), 1.5] })
        }
        def chances = (1..6).collect {
            shareFrom((1..4).collect { [random.nextDouble(-6, 6), random.nextDouble(-4, 4), 1.5] })
        }

        then:
        plan.share > rings.max()
        plan.share > chances.max()
        abs(plan.gains.sum() - plan.share) < 1e-12
        plan.gains == plan.gains.toSorted().reverse()
        plan.poses*.position().every { abs(it.x()) <= 6 && abs(it.y()) <= 4 && abs(it.z() - 1.5) < 1e-9 }
        abs(bench.enter('coverage(options, plan.scan()).share') - plan.share) < 1e-9

        where:
        place          | scanner   | spacing | only            | scene
        'round a tree' | ALL_ROUND | 0.06    | '[only: "oak"]' | 'ground(); tree "oak", height: 9'
        'in four rooms' | ALL_ROUND | 0.15   | '[:]'           | '''room size: [12, 8, 3], furniture: 0
            [-4, 1, 4].each { box size: [0.2, 7, 3], at: [it, 0.5, 1.5] }'''
    }

    def 'closed rooms need a station each, and none stands in a cupboard'() {
        when:
        def plan = bench.run("""
            [-5, 0, 5].each { room size: [4.8, 4, 3], at: [it, 0, 0], furniture: 0 }
            box size: [1.5, 1.5, 2.5], at: [-6, 0, 1.25]
            planStations(scanner: $ALL_ROUND, target: 0.75, spacing: 0.2, candidates: 60)""")

        then:
        plan.poses.collect { Math.round(it.position().x() / 5) }.sort() == [-1, 0, 1]
        !plan.candidates.any { abs(it.position().x() + 6) < 1.05 && abs(it.position().y()) < 1.05 }
        bench.warnings == []
    }

    def 'candidates follow the ground, within a polygon, and a narrow scanner faces the subject'() {
        when:
        def plan = bench.run('''
            terrain size: 40, relief: 9, seed: 2
            sphere 'ball', radius: 3, at: [0, 0, 6]
            planStations(scanner: scannerArray(fov: [40.deg, 90.deg], resolution: 50), count: 2, only: 'ball',
                    height: 2,
                         area: [[8, -8], [18, -8], [8, 8]], candidates: 20)''')

        then:
        plan.candidates.size() == 20
        plan.candidates.every {
            def (x, y, z) = [it.position().x(), it.position().y(), it.position().z()]
            abs(bench.run("scene.cast([$x, $y, $z], [0, 0, -1]).range") - 2) < 1e-9 && x >= 8 && (x - 8) / 10 +
                    (y + 8) / 16 <= 1 &&
                    abs(Math.IEEEremainder(it.yaw - Math.atan2(-y, -x), 2 * PI)) < 0.01
        }
    }

    def 'a target out of reach is warned of, and planning takes no scan number'() {
        when:
        def plan = bench.run(
                "ground size: 9; box at: [0, 0, 0.5]; planStations(scanner: $ALL_ROUND, target: 1, candidates: 5)")

        then:
        plan.share >= 0.97 * plan.reachable
        plan.size() < 5
        bench.warnings.size() == 1
        bench.warnings[0].contains('short of the target of 100.0%')
        bench.workbench.simulation.scanNumber == 0
    }

    def '#code is refused'() {
        expect:
        bench.fault("ground size: 20; ls = $ALL_ROUND; $code").contains(message)

        where:
        code                                                          || message
        'coverage([], spacing: 0)'                                    || 'spacing must be greater than 0'
        'coverage([], only: "grund")'                                 || "Did you mean 'ground'?"
        'coverage([])["wall"]'                                        || "no object named 'wall'"
        'scene.clear(); coverage([[0, 0, 0]])'                        || 'the scene is empty'
        'coverage(lidar().scan().select("ring", 1))'                  || 'Call toWorld()'
        'planStations(scanner: ls)'                                   || 'count: 4, or a share to cover'
        'planStations(scanner: ls, target: 90)'                       || 'a share such as 0.8'
        'planStations(scanner: scene, count: 1)'                      || 'a Scanner, a scannerArray, a lidar'
        'planStations(scanner: ls, count: 1, area: [[30, 0], [40, 9]])' || 'no place in the area has ground'
        'planStations(scanner: ls, count: 1, area: [[1, 0], [1, 9]])' || 'the area has no width'
        'planStations(scanner: new Scanner(), count: 1, candidates: 3)' || 'none of the 3 candidates sees anything'
    }
}
