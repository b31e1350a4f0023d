package org.scanwright.scene

import static org.scanwright.support.Shapes.at
import static org.scanwright.support.Shapes.gaussian

import org.joml.Intersectiond
import org.joml.Vector2d
import org.scanwright.cloud.PointCloud
import org.scanwright.geometry.Sphere
import org.scanwright.scan.Hit
import org.scanwright.scan.internal.ScanHistory
import org.scanwright.support.Bench
import org.scanwright.trace.bvh.SceneBvh
import spock.lang.Specification

/** What a change shares with what was there before. The times are in the benchmark. */
class GrowthSpec extends Specification {
    def scene = new Scene()

    def 'after each of many random changes, a ray hits the ball that the closed form gives'() {
        given:
        def random = new Random(3)
        def balls = []
        def add = { balls << scene.add("ball${random.nextLong()}", new Sphere(1)).moveTo(gaussian(random).mul(20)) }
        400.times(add)

        when:
        def found = (1..600).collect { step ->
            def ball = balls[random.nextInt(balls.size())]
            def target = ball.position
            [add, add, { 30.times(add) }, { ball.moveTo(gaussian(random).mul(20)) },
             { scene.remove(ball); balls.remove(ball) }][step < 560 ? [0, 1, 3, 4][step % 4] : random.nextInt(5)]()
            def origin = gaussian(random).normalize(200)
            def way = target.sub(origin).normalize()
            def ranges = new Vector2d()
            def nearest = balls.collect {
                [it.name, Intersectiond.intersectRaySphere(origin, way, it.position, 1, ranges) ? ranges.x : null]
            }.findAll { it[1] }.min { it[1] }
            [Hit.cast(scene, origin, way)?.object(), nearest?.first()]
        }

        then:
        found.count { it[1] } > 300
        found.findAll { it[0] != it[1] } == []
    }

    def 'a scene that grows by one object at a time has few upper trees, and keeps the large one'() {
        given:
        def add = { scene.add("ball$it", new Sphere(0.4)).moveTo(at(it, 0, 0)) }
        (0..<5000).each(add)
        def first = SceneBvh.patched(scene.snapshot()).upper[0].bvh

        when:
        def trees = (5000..<6500).collect { add(it); SceneBvh.patched(scene.snapshot()).upper*.bvh }

        then:
        trees.every { it[0].is(first) }
        trees*.size().max() <= 6
    }

    def 'snapshots share all but the group that changed when one object is #changed'() {
        given:
        (0..<2000).each { scene.add("ball$it", new Sphere(0.4)).moveTo(at(it, 0, 0)) }
        def before = scene.snapshot()

        when:
        change(scene)
        def fresh = scene.snapshot().groups() - before.groups()

        then:
        fresh.size() == 1
        fresh[0].size() <= 128
        before.size() == 2000
        before.get(700).bounds().center.x == 700

        where:
        changed   | change
        'added'   | { it.add('new', new Sphere(1)) }
        'moved'   | { it.object('ball700').moveTo(at(0, 5, 0)) }
        'removed' | { it.remove('ball300') }
    }

    def 'a kept cloud still knows its scene after that has changed'() {
        expect:
        new Bench().run('''
            sphere 'ball', radius: 1, at: [5, 0, 0]
            def cloud = new Scanner().scan([0, 0, 0])
            scene.remove('ball')
            box at: [2, 0, 0]
            scene.cast([0, 0, 0], [1, 0, 0])
            [cloud[0].objectName, cloud[0].range, accuracy(cloud).rmse]''') == ['ball', 4d, 0d]
    }

    def 'a sum of very many clouds keeps their order, from whichever side they are added'() {
        given:
        def clouds = (0..<50_000).collect { PointCloud.of([at(it, 0, 0)]) }

        expect:
        clouds.sum().column('x') == (0..<50_000) as double[]
        clouds.inject { all, next -> next + all }.column('x') == (49_999..0) as double[]
    }

    def 'a cloud that was added to twice gives two sums, each with its own scans'() {
        when:
        def (ab, ac) = new Bench().run('''
            sphere radius: 5
            def (a, b, c) = (1..3).collect { new Scanner().scan([it, 0, 0]) }
            [a + b, a + c]''')

        then:
        [ab, ac]*.column('range')*.toList() == [[4d, 3d], [4d, 2d]]
        [ab, ac].collect { ScanHistory.of(it)*.stations()*.get(0)*.position()*.x() } == [[1d, 2d], [1d, 3d]]
    }
}
