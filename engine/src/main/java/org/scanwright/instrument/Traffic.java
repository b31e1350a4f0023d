package org.scanwright.instrument;

import java.util.List;
import org.scanwright.geometry.Trajectory;
import org.scanwright.trace.Mover;

/** The path of the vehicle that carries a sensor, and the actors that the sensor can see. It never changes. */
record Traffic(Trajectory vehicle, List<Mover> movers) {
    static Traffic alone(Trajectory vehicle) {
        return new Traffic(vehicle, List.of());
    }
}
