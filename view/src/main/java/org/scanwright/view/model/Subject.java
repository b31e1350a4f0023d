package org.scanwright.view.model;

import java.util.List;
import org.joml.Vector3dc;
import org.scanwright.geometry.Bounds;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;

/** Tells the things in a scene from the floor that they stand on. */
public final class Subject {
    private static final double FLAT = 0.2;

    private Subject() {}

    /** The boxes of all objects but a flat one that spans the scene; of all if nothing else is left. */
    public static List<Bounds> of(Snapshot scene) {
        List<Bounds> all = scene.objects().map(ShapeInstance::bounds).toList();
        List<Bounds> standing = all.stream()
                .filter(box -> !isFloor(box.getSize(), scene.bounds().getSize()))
                .toList();
        return standing.isEmpty() ? all : standing;
    }

    private static boolean isFloor(Vector3dc size, Vector3dc whole) {
        return size.z() < FLAT * Math.min(size.x(), size.y()) && size.x() * size.y() > whole.x() * whole.y() / 2;
    }
}
