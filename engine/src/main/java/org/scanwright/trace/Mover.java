package org.scanwright.trace;

import java.util.List;
import org.scanwright.geometry.Trajectory;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;

/**
 * Something that moves through the scene without being part of it, so the scene's own data never has to be rebuilt.
 *
 * @param body in its own frame
 * @param label for all its points
 */
public record Mover(int id, int label, String name, Snapshot body, Trajectory path) {
    /** A scene with movers where they are at one time. */
    public static Snapshot joined(Snapshot scene, List<Mover> movers, double time) {
        return movers.isEmpty()
                ? scene
                : scene.with(movers.stream()
                        .flatMap(mover -> mover.body()
                                .moved(mover.path().at(time).transform())
                                .objects()
                                .map(shape -> shape.as(mover.nameOf(shape), mover.label())))
                        .toList());
    }

    /** A shape without a name of its own takes the mover's. */
    public String nameOf(ShapeInstance shape) {
        return shape.name().matches("box|mesh") ? name : shape.name();
    }
}
