package org.scanwright.trace

import groovy.transform.CompileStatic
import org.joml.Vector3dc
import org.scanwright.geometry.Mesh
import org.scanwright.geometry.Solid
import org.scanwright.scene.internal.Snapshot

/** Offers every surface to every ray, with no footprint and no tree to leave any out. */
@CompileStatic
class BruteForce {
    static void trace(Snapshot scene, Reach reach, Vector3dc origin, RayBlock rays) {
        rays.forgetHits(reach)
        def test = new SurfaceTest(reach)
        for (int index = 0; index < scene.size(); index++) {
            test.face(scene.get(index), origin.x(), origin.y(), origin.z())
            def shape = scene.get(index).shape()
            if (shape instanceof Mesh) {
                for (int face = 0; face < shape.triangleCount; face++) {
                    for (int i = test.setUp(shape, face) ? 0 : rays.count(); i < rays.count(); i++) {
                        double nearness = test.nearness(rays.dx[i], rays.dy[i], rays.dz[i])
                        if (nearness > 0 &&
                                test.isStopped(scene.get(index), face, rays.dx[i], rays.dy[i], rays.dz[i], nearness)) {
                            rays.offer(i, nearness, Surface.of(index, face))
                        }
                    }
                }
            } else {
                for (int i = 0; i < rays.count(); i++) {
                    double nearness = test.nearness((Solid) shape, rays.dx[i], rays.dy[i], rays.dz[i])
                    rays.offer(i, nearness, Surface.of(index, 0))
                }
            }
        }
    }
}
