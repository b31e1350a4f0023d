package org.scanwright.trace;

import org.joml.Vector3dc;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;

/** Offers every surface to every ray, with no footprint and no tree to leave any out. It is Java for its speed. */
final class BruteForce {
    private BruteForce() {}

    static void trace(Snapshot scene, Reach reach, Vector3dc origin, RayBlock rays) {
        rays.forgetHits(reach);
        SurfaceTest test = new SurfaceTest(reach);
        for (int index = 0; index < scene.size(); index++) {
            ShapeInstance object = scene.get(index);
            test.face(object, origin.x(), origin.y(), origin.z());
            if (object.shape() instanceof Mesh mesh) {
                for (int face = 0; face < mesh.getTriangleCount(); face++) {
                    if (test.setUp(mesh, face)) {
                        offer(test, object, Surface.of(index, face), rays);
                    }
                }
            } else {
                for (int i = 0; i < rays.count(); i++) {
                    double nearness = test.nearness((Solid) object.shape(), rays.dx[i], rays.dy[i], rays.dz[i]);
                    rays.offer(i, nearness, Surface.of(index, 0));
                }
            }
        }
    }

    private static void offer(SurfaceTest test, ShapeInstance object, long surface, RayBlock rays) {
        for (int i = 0; i < rays.count(); i++) {
            double nearness = test.nearness(rays.dx[i], rays.dy[i], rays.dz[i]);
            if (nearness > 0
                    && test.isStopped(object, Surface.face(surface), rays.dx[i], rays.dy[i], rays.dz[i], nearness)) {
                rays.offer(i, nearness, surface);
            }
        }
    }
}
