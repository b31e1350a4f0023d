package org.scanwright.bench;

import java.util.Random;
import org.joml.Vector3d;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.geometry.Point3d;
import org.scanwright.scene.Scene;

/** The benchmark's forest of a million triangles: rolling ground and a hundred crowns of loose leaves. */
public final class Forest {
    private static final double SIZE_M = 200;
    private static final int CELLS = 500;
    private static final int CROWNS = 100;
    private static final int LEAVES = 5000;
    private static final double CROWNS_WITHIN_M = 60;
    private static final double CROWN_HEIGHT_M = 8;
    private static final double LEAF_SIDE_M = 0.2;

    private Forest() {}

    public static Scene scene() {
        Scene scene = new Scene();
        scene.add("ground", groundMesh(CELLS));
        Random random = new Random(1);
        for (int crown = 0; crown < CROWNS; crown++) {
            double x = random.nextDouble(-CROWNS_WITHIN_M, CROWNS_WITHIN_M);
            double y = random.nextDouble(-CROWNS_WITHIN_M, CROWNS_WITHIN_M);
            scene.add("crown" + crown, crown(random)).moveTo(above(x, y, CROWN_HEIGHT_M));
        }
        return scene;
    }

    /** The same, with a yard round its centre: four walls 10 m high, and a gate 2 m wide. */
    public static Scene walled() {
        Scene scene = scene();
        scene.add("north", Mesh.box(16, 0.3, 14)).moveTo(new Point3d(0, 8, 3));
        scene.add("south", Mesh.box(16, 0.3, 14)).moveTo(new Point3d(0, -8, 3));
        scene.add("west", Mesh.box(0.3, 16, 14)).moveTo(new Point3d(-8, 0, 3));
        scene.add("east", Mesh.box(0.3, 14, 14)).moveTo(new Point3d(8, 1, 3));
        return scene;
    }

    /** The point this high over the ground. */
    static Point3d above(double x, double y, double height) {
        return new Point3d(x, y, height + 1.5 * Math.sin(x / 15) * Math.cos(y / 20) + 0.3 * Math.sin(x / 3 + y / 4));
    }

    /** The ground alone, with so many cells each way. */
    static Scene ground(int cells) {
        Scene scene = new Scene();
        scene.add("ground", groundMesh(cells));
        return scene;
    }

    private static Mesh groundMesh(int cells) {
        MeshBuilder ground = new MeshBuilder();
        for (int row = 0; row <= cells; row++) {
            for (int column = 0; column <= cells; column++) {
                Point3d point = above(SIZE_M * column / cells - SIZE_M / 2, SIZE_M * row / cells - SIZE_M / 2, 0);
                int vertex = ground.vertex(point.x, point.y, point.z);
                if (row > 0 && column > 0) {
                    ground.triangle(vertex - cells - 2, vertex - cells - 1, vertex);
                    ground.triangle(vertex - cells - 2, vertex, vertex - 1);
                }
            }
        }
        return ground.build();
    }

    private static Mesh crown(Random random) {
        MeshBuilder crown = new MeshBuilder();
        for (int leaf = 0; leaf < LEAVES; leaf++) {
            Vector3d centre = gaussian(random).mul(1.5, 1.5, 2);
            Vector3d along = gaussian(random).normalize();
            Vector3d across = gaussian(random).cross(along).normalize();
            for (int corner = 0; corner < 3; corner++) {
                double angle = 2 * Math.PI * corner / 3;
                double radius = LEAF_SIDE_M / Math.sqrt(3);
                Vector3d point = new Vector3d(centre)
                        .fma(radius * Math.cos(angle), along)
                        .fma(radius * Math.sin(angle), across);
                crown.vertex(point.x, point.y, point.z);
            }
            crown.triangle(3 * leaf, 3 * leaf + 1, 3 * leaf + 2);
        }
        return crown.build();
    }

    static Vector3d gaussian(Random random) {
        return new Vector3d(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }
}
