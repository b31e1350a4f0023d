package org.scanwright.trace

import org.joml.Vector3d
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import org.scanwright.trace.bvh.RayCaster
import org.scanwright.trace.cone.ConeCaster
import org.scanwright.trace.simd.Kernels
import spock.lang.Specification

class ConeCasterSpec extends Specification {
    static final int RAYS = 12
    static final List<String> OBJECTS = ['terrain size: 60, cellSize: 1', 'tree height: 9', 'car seed: 1',
                                         'sphere radius: 2', 'cone radius: 0.2, height: 9']

    def 'a packet with a spread of #spread from #distance m has the hits of its single rays, in scene #seed'() {
        given:
        def random = new Random(seed)
        def some = { double size -> new Vector3d((1..3).collect { random.nextGaussian() * size } as double[]) }
        def list = { vector -> [vector.x, vector.y, vector.z] }
        def centre = new Vector3d(seed % 2 * 5_400_000, 0, 0)
        def scene = new Bench().run("seed $seed\n" + OBJECTS.collect {
            "$it, at: ${list(some(4).add(centre))}, rotate: ${list(some(seed % 3))}, scale: [1, 2.5, -0.7]\n"
        }.join() + 'scene').snapshot()
        def reach = Reach.upTo(1e6)
        def cone = new ConeCaster(scene, reach, RAYS, { ray, object -> 0d }, kernels)
        def single = new RayCaster(scene, reach, Kernels.scalar())
        def rays = cone.rays()
        def (hits, wrong) = [0, 0]

        when: 'every third packet runs along an axis, where a cone opens to both sides'
        600.times { packet ->
            def axis = packet % 3 ? some(1).normalize() : new Vector3d().setComponent(random.nextInt(3), -1)
            def origin = some(3).add(centre).fma(-distance, axis)
            RAYS.times { ray ->
                def way = ray ? some(1).cross(axis).normalize(Math.tan(spread) * 0.999).add(axis).normalize() : axis
                rays.dx[ray] = way.x
                rays.dy[ray] = way.y
                rays.dz[ray] = way.z
            }
            cone.cast(origin, spread)
            RAYS.times { ray ->
                long surface = single.cast(origin.x, origin.y, origin.z, rays.dx[ray], rays.dy[ray], rays.dz[ray])
                hits += surface == Surface.NONE ? 0 : 1
                wrong += surface == rays.surface[ray] ? 0 : 1
            }
        }

        then:
        hits > 1000
        wrong == 0

        where:
        [spread, distance] << Needs.rows(5, [[3e-4d, 2d], [0.08d, 10d], [3e-3d, 50d], [5e-4d, 3000d]] * 3)
        seed << Needs.rows(5, 1..12)
        kernels = seed % 5 ? Kernels.best() : Kernels.scalar()
    }
}
