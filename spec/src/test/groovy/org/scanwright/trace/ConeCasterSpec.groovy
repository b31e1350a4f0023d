package org.scanwright.trace

import org.joml.Vector3d
import org.scanwright.geometry.internal.Turns
import org.scanwright.support.Bench
import org.scanwright.trace.bvh.RayCaster
import org.scanwright.trace.cone.Cone
import org.scanwright.trace.cone.ConeCaster
import org.scanwright.trace.cone.ConePattern
import org.scanwright.trace.simd.Kernels
import spock.lang.Specification

class ConeCasterSpec extends Specification {
    static final int RAYS = 12
    static final List<String> OBJECTS = ['terrain size: 60, cellSize: 1', 'tree height: 9', 'car seed: 1',
                                         'sphere radius: 2', 'cone radius: 0.2, height: 9']

    def 'lines of cones with a spread of #spread from #distance m have the hits of single rays, in scene #seed'() {
        given:
        def random = new Random(seed)
        def some = { double size -> new Vector3d((1..3).collect { random.nextGaussian() * size } as double[]) }
        def list = { vector -> [vector.x, vector.y, vector.z] }
        def centre = new Vector3d(seed % 2 * 5_400_000, 0, 0)
        def scene = new Bench().run("seed $seed\n" + OBJECTS.collect {
            "$it, at: ${list(some(4).add(centre))}, rotate: ${list(some(seed % 3))}, scale: [1, 2.5, -0.7]\n"
        }.join() + 'scene').snapshot()
        def reach = Reach.upTo(1e6)
        def pattern = new ConePattern((0..<RAYS).collect {
            it ? some(1).mul(0, 1, 1).normalize(Math.tan(spread)).add(1, 0, 0).normalize() : new Vector3d(1, 0, 0)
        })
        def caster = new ConeCaster(scene, reach, pattern, { key, ray, object -> 0d }, kernels)
        def single = new RayCaster(scene, reach, Kernels.scalar())
        Cone[] cones = (1..ConeCaster.MOST_CONES).collect { new Cone(RAYS) }
        def (hits, wrong) = [0, 0]

        when: 'every third line starts along an axis, where a cone opens to both sides, and every second one moves'
        30.times { line ->
            def axis = line % 3 ? some(1).normalize() : new Vector3d().setComponent(random.nextInt(3), -1)
            def origin = some(3).add(centre).fma(-distance, axis)
            def (turn, shift) = [some(0.1 / distance * (line % 5)), some(0.05 * (line % 2))]
            cones.each { cone ->
                cone.origin.set(origin)
                Turns.toward(axis.x, axis.y, axis.z, cone.beam.identity())
                origin.add(shift)
                axis.add(turn).normalize()
            }
            caster.cast(cones, cones.length)
            [cones as List, 0..<RAYS].eachCombination { Cone cone, int ray ->
                def way = pattern.direction(cone, ray, new Vector3d())
                long surface = single.cast(cone.origin.x, cone.origin.y, cone.origin.z, way.x, way.y, way.z)
                hits += surface == Surface.NONE ? 0 : 1
                wrong += surface == (cone.mayHaveHit() ? cone.surface[ray] : Surface.NONE) ? 0 : 1
            }
        }

        then:
        hits > 1000
        wrong == 0

        where:
        [spread, distance] << [[3e-4d, 2d], [0.08d, 10d], [3e-3d, 50d], [5e-4d, 3000d]] * 3
        seed << (1..12)
        kernels = seed % 5 ? Kernels.best() : Kernels.scalar()
    }
}
