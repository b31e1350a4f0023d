package org.scanwright.instrument;

import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.geometry.Trajectory;

/**
 * A vehicle, a person or anything else that moves in a scenario. It never changes.
 *
 * @param id from 1 up; 0 in a frame means no actor
 * @param profile null to take the scenario's
 * @param classId null to take its profile's
 */
public record Actor(
        int id, @Nullable Profile profile, @Nullable Integer classId, Trajectory trajectory) {
    public Actor(int id, @Nullable Profile profile, Trajectory trajectory) {
        this(id, profile, null, trajectory);
    }

    public Actor {
        Checks.positive("an actor's id", id);
    }

    @Override
    public String toString() {
        return "Actor " + id + (profile == null ? "" : ": " + profile);
    }
}
