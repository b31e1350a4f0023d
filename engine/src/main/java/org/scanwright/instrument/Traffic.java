package org.scanwright.instrument;

import java.util.List;
import org.scanwright.geometry.Trajectory;
import org.scanwright.scene.Snapshot;
import org.scanwright.trace.Mover;

/** The path of the vehicle that carries a sensor, and the actors that the sensor can see. It never changes. */
record Traffic(Trajectory vehicle, List<Mover> movers) {
    static Traffic alone(Trajectory vehicle) {
        return new Traffic(vehicle, List.of());
    }

    /** A scene with movers where they are at one time. */
    static Snapshot joined(Snapshot scene, List<Mover> movers, double time) {
        return movers.isEmpty()
                ? scene
                : scene.with(movers.stream()
                        .flatMap(mover -> mover.body()
                                .moved(mover.path().at(time).transform())
                                .objects()
                                .map(shape -> shape.as(
                                        shape.name().matches("box|mesh") ? mover.name() : shape.name(), mover.label())))
                        .toList());
    }
}
