package org.scanwright.scene.internal;

import java.util.List;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Mesh;

/**
 * Some consecutive shapes of a {@link Snapshot}, with their totals. Snapshots of one scene share the groups in which
 * nothing has changed, so a change costs about as much time and memory as one group.
 */
public final class InstanceGroup {
    /** The usual number of shapes. One object's shapes are never parted, so a group may have more. */
    public static final int SIZE = 128;

    /** Stands for this group in a cache that must not keep its meshes alive. */
    public final Object key = new Object();

    final Placed[] shapes;
    final Bounds bounds;
    final int highestLabel;
    final long triangles;
    final List<Mesh> largeMeshes;
    final List<Placed> grounds;

    public InstanceGroup(List<Placed> shapes) {
        this.shapes = shapes.toArray(Placed[]::new);
        bounds = shapes.stream().map(Placed::bounds).reduce(Bounds.EMPTY, Bounds::union);
        highestLabel = shapes.stream()
                .flatMap(shape -> shape.finishes().stream())
                .mapToInt(Finish::label)
                .max()
                .orElse(0);
        triangles = shapes.stream().mapToLong(Placed::triangleCount).sum();
        largeMeshes = shapes.stream()
                .filter(shape -> shape.triangleCount() > Mesh.PATCH_SIZE)
                .map(shape -> (Mesh) shape.shape())
                .distinct()
                .toList();
        grounds = shapes.stream().filter(Ground::isOne).toList();
    }

    public int size() {
        return shapes.length;
    }

    public Placed get(int index) {
        return shapes[index];
    }
}
