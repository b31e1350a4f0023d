package org.scanwright.trace;

import org.jspecify.annotations.Nullable;
import org.scanwright.geometry.Mesh;
import org.scanwright.scene.internal.Snapshot;

/** The two levels of a scene's hierarchy. Moving an object costs a new upper level only. */
final class SceneBvh {
    final Bvh objects;
    // Threads may race to fill an entry: they all store the same immutable tree.
    private final @Nullable Bvh[] meshes;

    private SceneBvh(Snapshot scene) {
        objects = Bvh.of(scene);
        meshes = new Bvh[scene.size()];
    }

    static SceneBvh of(Snapshot scene) {
        return scene.derived().get(SceneBvh.class, () -> new SceneBvh(scene));
    }

    /** A mesh that no ray comes near never gets a tree. */
    Bvh inside(int object, Mesh mesh) {
        Bvh tree = meshes[object];
        if (tree == null) {
            tree = Bvh.of(mesh);
            meshes[object] = tree;
        }
        return tree;
    }
}
