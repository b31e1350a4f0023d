package org.scanwright.scan

import static org.scanwright.support.Shapes.at

import org.joml.Vector3d
import org.scanwright.geometry.Frustum
import org.scanwright.geometry.Mesh
import org.scanwright.geometry.Point3d
import org.scanwright.geometry.Sphere
import org.scanwright.instrument.Scanner
import org.scanwright.scene.Color
import org.scanwright.scene.Scene
import org.scanwright.support.Shapes
import spock.lang.Specification

class ClosedFormSpec extends Specification {
    static final List<Point3d> ORIGINS = [at(0, 0, 0), at(500000, 5400000, 300)]

    def 'ranges to #title match the closed form, with the scanner at #origin'() {
        given:
        def scene = new Scene()
        scene.add('it', shape).moveTo(Shapes.at(*centre).add(origin))
        def scanner = new Scanner(scene)
        scanner.setRayLength(1000)
        scanner.setRange(2 * Math.PI, Math.PI)
        scanner.setSteps(2 * Math.PI / 97, Math.PI / 61)
        def expected = (0..<97 * 62).collectEntries { [it, range(direction(it))] }.findAll { it.value }

        when:
        def cloud = scanner.scan(origin)

        then:
        expected.size() > 20
        cloud.column('ray')*.intValue() == expected.keySet().toList()
        cloud.every { point ->
            double exact = expected[point.ray as int]
            def offset = new Vector3d(point).sub(origin)
            Math.abs(point.range - exact) <= 1e-9 * exact &&
                    offset.distance(direction(point.ray as int).mul(exact)) <= (origin.x ? 1e-6 : 1e-9 * exact)
        }

        where:
        [origin, row] << [ORIGINS, cases()].combinations()
        title = row[0]
        shape = row[1]
        centre = row[2]
        range = row[3]
    }

    def 'a point carries its object, label, colour, normal and incidence'() {
        given:
        def scene = new Scene()
        scene.add('unseen', new Sphere(1)).moveTo(at(0, 0, 99))
        scene.add('ball', new Sphere(2)).moveTo(at(5, 1, 0)).setLabel(7).setReflectance(0.25)
                .setColor(Color.parse('#102030'))

        when: 'the ray passes the centre at half the radius'
        def point = new Scanner(scene).scan(at(0, 0, 0))[0]

        then:
        point.objectName == 'ball'
        ['object', 'label', 'reflectance', 'red', 'green', 'blue', 'station'].collect { point.get(it) } ==
                [2, 7, 0.25, 16, 32, 48, 0]
        Math.abs(point.range - (5 - Math.sqrt(3))) < 1e-14
        at(point.nx, point.ny, point.nz).distance(at(-Math.sqrt(3) / 2, -0.5, 0)) < 1e-14
        Math.abs(point.incidence - Math.PI / 6) < 1e-14
    }

    def 'the normal of #title faces the scanner'() {
        given:
        def scene = new Scene()
        place(scene.add('it', shape).moveTo(at(5, 0, 0)))

        expect:
        Hit.cast(scene, Shapes.at(*from), at(1, 0, 0)).normal().distance(Shapes.at(*normal).normalize()) < 1e-12

        where:
        title                | shape              | place                          | from        || normal
        'a cone'             | Frustum.cone(1, 2) | { it }                         | [0, 0, 0]   || [-2, 0, 1]
        'a box, from inside' | Mesh.box(2, 2, 2)  | { it }                         | [5, 0, 0]   || [-1, 0, 0]
        'a turned box'       | Mesh.box(1, 9, 1)  | { it.rotateTo(at(0, 0, 0.5)) } | [0, 0, 0]   ||
                [-Math.cos(0.5), -Math.sin(0.5), 0]
        'an ellipsoid'       | new Sphere(1)      | { it.scaleTo(at(2, 1, 1)) }    | [0, 0.6, 0] || [-0.4, 0.6, 0]
    }

    def 'a ray that grazes a plane does not hit it beyond its edge'() {
        given:
        def scene = new Scene()
        scene.add('ground', Mesh.ground(10, 10))

        expect: 'the ray meets z = 0 at x = 51'
        Hit.cast(scene, at(1, 2, 1e-12), at(1, 0, -2e-14)) == null
    }

    def 'a sliver #width m wide, turned at random, is hit at its true range'() {
        given:
        def random = new Random(3)
        def mesh = new Mesh([3, -1, 0, 3, 1, 0, 3, 0.3, width, 3, 0, -1, 3, 0, 1] as double[],
                [0, 1, 2, 0, 1, 3, 0, 2, 4, 2, 1, 4] as int[])

        expect:
        (1..200).every {
            def scene = new Scene()
            def turn = scene.add('wall', mesh).rotateTo(Shapes.gaussian(random)).transform
            Math.abs(Hit.cast(scene, at(0, 0, 0), turn.apply(at(1, 0, 0))).range() - 3) < 3e-9
        }

        where:
        width << [1e-6, 1e-8, 1e-10, 1e-12, 1e-14, 0]
    }

    def 'objects move and go between scans, and earlier clouds keep their truth'() {
        given:
        def scene = new Scene()
        def near = scene.add('near', Mesh.box(2, 2, 2)).moveTo(at(3, 0, 0)).setLabel(1)
        scene.add(near.instance('far')).moveTo(at(8, 0, 0)).setLabel(2)
        def scanner = new Scanner(scene)

        when:
        def clouds = [scanner.scan(at(0, 0, 0))]
        near.moveBy(at(2, 0, 0)).setLabel(5)
        clouds << scanner.scan(at(0, 0, 0))
        scene.remove('near')
        clouds << scanner.scan(at(0, 0, 0))

        then:
        clouds.collect { [it[0].range.round(9), it[0].label] } == [[2, 1], [4, 5], [7, 2]]
    }

    private static Vector3d direction(int ray) {
        double theta = -Math.PI + ray.intdiv(62) * 2 * Math.PI / 97
        double phi = ray % 62 * Math.PI / 61
        new Vector3d(Math.cos(theta) * Math.sin(phi), Math.sin(theta) * Math.sin(phi), Math.cos(phi))
    }

    private static List cases() {
        [
            ['the ground', Mesh.ground(4000, 4000), [0, 0, -2], { d -> d.z < -0.002 ? -2 / d.z : null }],
            ['a box from inside', Mesh.box(4, 6, 8), [0, 0, 0], { d ->
                [2 / d.x.abs(), 3 / d.y.abs(), 4 / d.z.abs()].min()
            }],
            ['a sphere', new Sphere(2), [5, 0, 0], { d ->
                d.x > Math.sqrt(21) / 5 ? 5 * d.x - Math.sqrt(25 * d.x * d.x - 21) : null
            }],
            ['a cylinder from inside', Frustum.cylinder(2, 6), [0, 0, 0], { d ->
                Math.min(2 / Math.hypot(d.x, d.y), 3 / d.z.abs())
            }],
            // Its side is where the distance from the axis is 1 - z / 2.
            ['a cone from inside', Frustum.cone(2, 4), [0, 0, 0], { d ->
                [1 / (Math.hypot(d.x, d.y) + d.z / 2), -2 / d.z].findAll { it > 0 }.min()
            }],
        ]
    }
}
