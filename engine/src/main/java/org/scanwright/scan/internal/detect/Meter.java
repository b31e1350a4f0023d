package org.scanwright.scan.internal.detect;

import org.apache.commons.math3.util.FastMath;
import org.scanwright.physics.internal.Draws;
import org.scanwright.physics.internal.Pulse;
import org.scanwright.scan.internal.shots.Shot;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;
import org.scanwright.trace.bvh.NodeKernel;
import org.scanwright.trace.cone.Cone;
import org.scanwright.trace.cone.ConeCaster;
import org.scanwright.trace.cone.ConePattern;

/** Casts the shots of one channel into one scene, as plain rays. Use one per thread. */
sealed class Meter permits PulseMeter {
    /** How many columns the points of each kind store. */
    static final int OF_RAYS = 6;

    static final int OF_PULSES = 12;

    /** A ray has room for this many objects' draws. */
    private static final long OBJECTS_PER_RAY = 1_000_003;

    final Snapshot scene;
    final Rangefinder channel;
    final ConePattern pattern;

    private final ConeCaster caster;
    private final Draws draws;

    // The shots that are not cast yet, and their cones. Those are made as they are needed.
    private final AimedShot[] waiting = new AimedShot[ConeCaster.MOST_CONES];
    private final Cone[] cones = new Cone[waiting.length];
    private int made;
    private int count;

    Meter(Snapshot scene, Rangefinder channel, Draws draws, ConePattern pattern, NodeKernel kernels) {
        this.scene = scene;
        this.channel = channel;
        this.draws = draws;
        this.pattern = pattern;
        caster = new ConeCaster(scene, Reach.upTo(channel.maxRangeM()), pattern, this::freePath, kernels);
    }

    static Meter of(Snapshot scene, Rangefinder channel, Draws draws, NodeKernel kernels) {
        Pulse pulse = channel.pulse();
        return pulse == null
                ? new Meter(scene, channel, draws, ConePattern.AXIS, kernels)
                : new PulseMeter(scene, channel, pulse, draws, kernels);
    }

    private double freePath(long drawKey, int ray, int object) {
        long key = (drawKey * Echoes.DRAWS_PER_PULSE + ray) * OBJECTS_PER_RAY + object;
        return draws.spend(
                "free path", -FastMath.log(1 - draws.uniform(key, Draws.Purpose.FREE_PATH)), "of optical depth");
    }

    /** The shot waits for its neighbours, or for {@link #castWaiting}. */
    final void add(long number, long key, Shot shot, EchoBuffer into) {
        if (count == made) {
            waiting[made] = new AimedShot(pattern.rays());
            cones[made] = waiting[made].cone;
            made++;
        }
        waiting[count++].set(number, key, shot);
        if (count == waiting.length) {
            castWaiting(into);
        }
    }

    final void castWaiting(EchoBuffer into) {
        caster.cast(cones, count);
        for (int i = 0; i < count; i++) {
            if (cones[i].mayHaveHit()) {
                measure(waiting[i], into);
            }
        }
        count = 0;
    }

    /** The first of the shots that were last cast. */
    final AimedShot first() {
        return waiting[0];
    }

    /** Adds the echoes of a shot whose cone has been cast, and may have hit. */
    void measure(AimedShot shot, EchoBuffer into) {
        Cone cone = shot.cone;
        double range = 1 / cone.nearness[0];
        if (cone.surface[0] != Surface.NONE && range >= channel.minRangeM()) {
            into.add(shot, cone.surface[0], range, range, cone.cosine[0]);
        }
    }
}
