package org.scanwright.scan.internal.detect;

import org.apache.commons.math3.util.FastMath;
import org.scanwright.physics.internal.Draws;
import org.scanwright.physics.internal.Pulse;
import org.scanwright.scan.internal.shots.Shot;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;
import org.scanwright.trace.cone.ConeCaster;
import org.scanwright.trace.simd.Kernels;

/** Casts the shots of one channel into one scene, as plain rays. Use one per thread. */
sealed class Meter permits PulseMeter {
    /** How many columns the points of each kind store. */
    static final int OF_RAYS = 6;

    static final int OF_PULSES = 12;

    /** A ray has room for this many objects' draws. */
    private static final long OBJECTS_PER_RAY = 1_000_003;

    final Snapshot scene;
    final Rangefinder channel;
    final ConeCaster cone;

    private final Draws draws;
    private long drawKey;

    Meter(Snapshot scene, Rangefinder channel, Draws draws, int rays) {
        this.scene = scene;
        this.channel = channel;
        this.draws = draws;
        cone = new ConeCaster(scene, Reach.upTo(channel.maxRangeM()), rays, this::freePath, Kernels.best());
    }

    static Meter of(Snapshot scene, Rangefinder channel, Draws draws) {
        Pulse pulse = channel.pulse();
        return pulse == null ? new Meter(scene, channel, draws, 1) : new PulseMeter(scene, channel, pulse, draws);
    }

    private double freePath(int ray, int object) {
        long key = (drawKey * Echoes.DRAWS_PER_PULSE + ray) * OBJECTS_PER_RAY + object;
        return draws.spend(
                "free path", -FastMath.log(1 - draws.uniform(key, Draws.Purpose.FREE_PATH)), "of optical depth");
    }

    /** Adds the shot's echoes. */
    final void fire(long number, long key, Shot shot, EchoBuffer into) {
        drawKey = key;
        measure(number, shot, into);
    }

    void measure(long number, Shot shot, EchoBuffer into) {
        RayBlock ray = cone.rays();
        ray.dx[0] = shot.beam.m00;
        ray.dy[0] = shot.beam.m01;
        ray.dz[0] = shot.beam.m02;
        cone.cast(shot.origin, 0);
        double range = 1 / ray.nearness[0];
        if (ray.surface[0] != Surface.NONE && range >= channel.minRangeM()) {
            into.add(number, shot, ray.surface[0], range, range, cone.cosine(0));
        }
    }
}
