package org.scanwright.scan.internal.detect;

import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.scanwright.geometry.Point3d;
import org.scanwright.physics.Waveform;
import org.scanwright.physics.internal.Draws;
import org.scanwright.physics.internal.Pulse;
import org.scanwright.physics.internal.Receiver;
import org.scanwright.physics.internal.SubRays;
import org.scanwright.scan.SubRay;
import org.scanwright.scan.internal.shots.Shot;
import org.scanwright.scene.internal.ResolvedMaterial;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Surface;

/** Casts each shot as a cone of sub-rays, and finds the returns in the waveform of their echoes. */
final class PulseMeter extends Meter {
    private final Pulse pulse;
    private final Receiver receiver;
    private final Vector3d direction = new Vector3d();

    PulseMeter(Snapshot scene, Rangefinder channel, Pulse pulse, Draws draws) {
        super(scene, channel, draws, pulse.subRays().count());
        this.pulse = pulse;
        receiver = new Receiver(pulse);
    }

    @Override
    void measure(long number, Shot shot, EchoBuffer into) {
        int returns = cast(shot);
        // LAS wants it of every pulse, and aiming again would slow the writer down.
        double scanAngle = returns > 0 ? shot.scanAngleRad() : 0;
        RayBlock rays = cone.rays();
        for (int peak = 0; peak < returns; peak++) {
            int ray = receiver.source(peak);
            into.add(number, shot, rays.surface[ray], 1 / rays.nearness[ray], receiver.rangeM(peak), cone.cosine(ray));
            into.set(Stored.SCAN_ANGLE, scanAngle);
            into.set(Stored.INTENSITY, receiver.intensity(peak));
            into.set(Stored.RETURN_NUMBER, peak + 1);
            into.set(Stored.RETURN_COUNT, returns);
            into.set(Stored.ECHO_WIDTH, receiver.widthNs(peak));
            into.set(Stored.SUB_RAY, ray);
        }
    }

    /** Returns the number of returns. */
    private int cast(Shot shot) {
        SubRays subRays = pulse.subRays();
        RayBlock rays = cone.rays();
        for (int ray = 0; ray < rays.count(); ray++) {
            shot.beam.transform(subRays.direction(ray), direction);
            rays.dx[ray] = direction.x;
            rays.dy[ray] = direction.y;
            rays.dz[ray] = direction.z;
        }
        cone.cast(shot.origin, subRays.spreadRad());
        receiver.clear();
        long surface = Surface.NONE;
        ResolvedMaterial finish = null;
        for (int ray = 0; ray < rays.count(); ray++) {
            if (rays.surface[ray] != Surface.NONE) {
                if (finish == null || rays.surface[ray] != surface) {
                    surface = rays.surface[ray];
                    finish = scene.get(Surface.object(surface)).finish(Surface.face(surface));
                }
                if (finish.recorded()) {
                    receiver.add(1 / rays.nearness[ray], power(ray, finish), ray);
                }
            }
        }
        return receiver.detect();
    }

    private double power(int ray, ResolvedMaterial finish) {
        double range = 1 / cone.rays().nearness[ray];
        double backscatter =
                finish.reflectance() * finish.part().material().scatter().at(cone.cosine(ray));
        return pulse.subRays().share(ray)
                * pulse.received(range, backscatter * channel.air().transmission(range));
    }

    /** Those of the last pulse, from its axis outward. */
    List<SubRay> subRays() {
        return IntStream.range(0, cone.rays().count()).mapToObj(this::subRay).toList();
    }

    private SubRay subRay(int ray) {
        RayBlock rays = cone.rays();
        Point3d along = new Point3d(rays.dx[ray], rays.dy[ray], rays.dz[ray]);
        double left = Math.asin(pulse.subRays().direction(ray).y());
        double up = Math.asin(pulse.subRays().direction(ray).z());
        double share = pulse.subRays().share(ray);
        if (rays.surface[ray] == Surface.NONE) {
            return new SubRay(along, left, up, share, null, Double.NaN, 0);
        }
        ShapeInstance object = scene.get(Surface.object(rays.surface[ray]));
        ResolvedMaterial finish = object.finish(Surface.face(rays.surface[ray]));
        return new SubRay(
                along,
                left,
                up,
                share,
                object.name(),
                1 / rays.nearness[ray],
                finish.recorded() ? power(ray, finish) : 0);
    }

    /** Of the last pulse, which must have had returns. */
    Waveform waveform(Waveform.Shot fired) {
        return receiver.waveform(fired);
    }
}
