package org.scanwright.trace;

import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Mesh;
import org.scanwright.scene.Snapshot;

/**
 * A bounding volume hierarchy with eight children to a node and one primitive to a leaf.
 *
 * <p>Layout: a node is seven rows of eight ints, one int per child: min x, y, z and max x, y, z as the bits of floats,
 * then the child itself. That is the offset of a node, or the complement of a primitive's number. An unused child has
 * an inverted box. The root is at 0. Coordinates count from the low corner of {@link #bounds}, which keeps the digits
 * of map coordinates and, as none is negative, lets their bits be compared as ints.
 */
final class Bvh {
    static final int WIDTH = 8;
    static final int CHILDREN = 6 * WIDTH;
    static final int NODE_SIZE = 7 * WIDTH;

    final int[] nodes;
    final int depth;
    final Bounds bounds;
    /** At least the length of the diagonal. */
    final double size;

    Bvh(int[] nodes, int depth, Bounds bounds) {
        this.nodes = nodes;
        this.depth = depth;
        this.bounds = bounds;
        size = bounds.getSize().length();
    }

    /** Built when first asked for, and shared by all instances of the mesh. */
    static Bvh of(Mesh mesh) {
        return mesh.derived().get(Bvh.class, () -> {
            BvhBuilder builder = new BvhBuilder(mesh.getTriangleCount(), mesh.bounds());
            for (int triangle = 0; triangle < mesh.getTriangleCount(); triangle++) {
                for (int axis = 0; axis < 3; axis++) {
                    double a = mesh.coordinate(mesh.vertex(triangle, 0), axis);
                    double b = mesh.coordinate(mesh.vertex(triangle, 1), axis);
                    double c = mesh.coordinate(mesh.vertex(triangle, 2), axis);
                    builder.extent(triangle, axis, Math.min(a, Math.min(b, c)), Math.max(a, Math.max(b, c)));
                }
            }
            return builder.build();
        });
    }

    /** The upper level, whose primitives are the scene's objects. */
    static Bvh of(Snapshot scene) {
        BvhBuilder builder = new BvhBuilder(scene.size(), scene.bounds());
        for (int object = 0; object < scene.size(); object++) {
            Bounds box = scene.get(object).bounds();
            builder.extent(object, 0, box.minX(), box.maxX());
            builder.extent(object, 1, box.minY(), box.maxY());
            builder.extent(object, 2, box.minZ(), box.maxZ());
        }
        return builder.build();
    }
}
