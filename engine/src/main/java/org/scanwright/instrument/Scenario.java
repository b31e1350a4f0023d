package org.scanwright.instrument;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Pose;
import org.scanwright.geometry.Trajectory;
import org.scanwright.scene.Scene;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Mover;

/** Actors that move through a scene, one of which carries the sensors, and a clock. Use it from one thread. */
public final class Scenario {
    private final Scene scene;
    private final Profile profile;
    private final Map<Integer, Actor> actors = new LinkedHashMap<>();
    private int host;
    private double time;

    /** Actors without a profile of their own get this one. The first actor is the host, until another is chosen. */
    public Scenario(Scene scene, Profile profile) {
        this.scene = scene;
        this.profile = profile;
    }

    public Scenario add(Actor actor) {
        if (actors.containsKey(actor.id())) {
            throw new IllegalArgumentException("the scenario has an actor with id " + actor.id() + " already");
        }
        Profile look = Objects.requireNonNullElse(actor.profile(), profile);
        int classId = Objects.requireNonNullElse(actor.classId(), look.classId());
        actors.put(
                actor.id(), new Actor(actor.id(), new Profile(classId, look.box(), look.body()), actor.trajectory()));
        host = host == 0 ? actor.id() : host;
        return this;
    }

    public Scenario remove(int id) {
        if (actor(id).id() == host) {
            throw new IllegalArgumentException("actor " + id + " is the host. Choose another host first");
        }
        actors.remove(id);
        return this;
    }

    /** Gives an actor another motion. Frames that were scanned before stay as they are. */
    public Scenario move(int id, Trajectory trajectory) {
        actors.put(id, new Actor(id, actor(id).profile(), Checks.given("the trajectory", trajectory)));
        return this;
    }

    public Actor actor(int id) {
        return find("id", id);
    }

    private Actor find(String role, int id) {
        Actor found = actors.get(id);
        if (found == null) {
            throw new IllegalArgumentException(
                    actors.isEmpty()
                            ? "the scenario has no actors, so none can be the " + role
                            : "the " + role + " " + id + " is no actor's. The scenario's actors are "
                                    + Wording.some(
                                            actors.keySet().stream()
                                                    .map(String::valueOf)
                                                    .toList(),
                                            12));
        }
        return found;
    }

    public List<Actor> getActors() {
        return List.copyOf(actors.values());
    }

    /** The id of the actor that carries the sensors; 0 while there is none. */
    public int getHost() {
        return host;
    }

    public void setHost(int id) {
        host = find("host id", id).id();
    }

    /** In seconds; 0 at first. */
    public double getTime() {
        return time;
    }

    public void setTime(double seconds) {
        time = Checks.finite("time", seconds);
    }

    public Scenario advance(double seconds) {
        setTime(time + Checks.finite("seconds", seconds));
        return this;
    }

    /** Where an actor is now. */
    public Pose pose(int id) {
        return actor(id).trajectory().at(time).copy();
    }

    /** The scene with all actors where they are now, for drawing. */
    @Internal
    public Snapshot snapshot() {
        return Mover.joined(scene.snapshot(), movers(0), time);
    }

    /** As a sensor on an actor meets it; 0 for the host. */
    Traffic traffic(int carrier, boolean seesCarrier) {
        Actor own = find("host id", carrier == 0 ? host : carrier);
        return new Traffic(own.trajectory(), movers(seesCarrier ? 0 : own.id()));
    }

    private List<Mover> movers(int leftOut) {
        return actors.values().stream()
                .filter(actor -> actor.id() != leftOut)
                .map(actor -> {
                    Profile own = Objects.requireNonNull(actor.profile());
                    return new Mover(actor.id(), own.classId(), "actor " + actor.id(), own.body(), actor.trajectory());
                })
                .toList();
    }

    @Override
    public String toString() {
        return "Scenario: " + Wording.count(actors.size(), "actor") + (host == 0 ? "" : ", host " + host) + ", at "
                + Wording.number(time) + " s";
    }
}
