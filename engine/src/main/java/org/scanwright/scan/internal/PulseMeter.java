package org.scanwright.scan.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.geometry.Point3d;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.Waveform;
import org.scanwright.physics.internal.Draws;
import org.scanwright.physics.internal.Pulse;
import org.scanwright.physics.internal.Receiver;
import org.scanwright.physics.internal.SubRays;
import org.scanwright.scan.SubRay;
import org.scanwright.scene.internal.Finish;
import org.scanwright.scene.internal.Placed;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.ConeCaster;
import org.scanwright.trace.Kernels;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;

/** Fires pulses into a scene and measures their returns. Use one per thread. */
public final class PulseMeter {
    static final String FREE_PATH = "free path";

    // A pulse has room for this many draws of one purpose, and a sub-ray for this many objects.
    private static final long DRAWS_PER_SHOT = 1 << 12;
    private static final long OBJECTS_PER_RAY = 1_000_003;

    private final Snapshot scene;
    private final Pulse pulse;
    private final RangeError error;
    private final Draws draws;
    private final ConeCaster cone;
    private final Receiver receiver;
    private final Vector3d direction = new Vector3d();
    private final Vector3d start = new Vector3d();
    private long shot;

    public PulseMeter(Snapshot scene, Pulse pulse, RangeError error, Draws draws) {
        this(scene, pulse, error, draws, pulse.settings().get(PulseSetting.MAX_RANGE));
    }

    PulseMeter(Snapshot scene, Pulse pulse, RangeError error, Draws draws, double maxRangeM) {
        this.scene = scene;
        this.pulse = pulse;
        this.error = error;
        this.draws = draws;
        cone = new ConeCaster(scene, Reach.upTo(maxRangeM), pulse.subRays().count(), this::freePath, Kernels.best());
        receiver = new Receiver(pulse);
    }

    private double freePath(int ray, int object) {
        long key = (shot * DRAWS_PER_SHOT + ray) * OBJECTS_PER_RAY + object;
        return draws.spend(
                FREE_PATH, -FastMath.log(1 - draws.uniform(key, Draws.Purpose.FREE_PATH)), "of optical depth");
    }

    /**
     * Fires along the x axis of {@code beam}, and returns the number of returns.
     *
     * @param number differs for all pulses of a scan, and decides their random draws
     */
    public int fire(Vector3dc origin, Matrix3dc beam, long number) {
        shot = number;
        start.set(origin);
        SubRays subRays = pulse.subRays();
        RayBlock rays = cone.rays();
        for (int ray = 0; ray < rays.count(); ray++) {
            beam.transform(subRays.direction(ray), direction);
            rays.dx[ray] = direction.x;
            rays.dy[ray] = direction.y;
            rays.dz[ray] = direction.z;
        }
        cone.cast(origin, subRays.spreadRad());
        receiver.clear();
        long surface = Surface.NONE;
        Finish finish = null;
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

    private double power(int ray, Finish finish) {
        double backscatter =
                finish.reflectance() * finish.part().material().scatter().at(cone.cosine(ray));
        return pulse.subRays().share(ray) * pulse.received(1 / cone.rays().nearness[ray], backscatter);
    }

    /** Where in the scene the last pulse left. */
    Point3d start() {
        return new Point3d(start);
    }

    Pulse pulse() {
        return pulse;
    }

    /** Those of the last pulse, from its axis outward. */
    List<SubRay> subRays() {
        RayBlock rays = cone.rays();
        return IntStream.range(0, rays.count())
                .mapToObj(ray -> {
                    Vector3dc inBeam = pulse.subRays().direction(ray);
                    Point3d along = new Point3d(rays.dx[ray], rays.dy[ray], rays.dz[ray]);
                    double share = pulse.subRays().share(ray);
                    if (rays.surface[ray] == Surface.NONE) {
                        return new SubRay(
                                along, Math.asin(inBeam.y()), Math.asin(inBeam.z()), share, null, Double.NaN, 0);
                    }
                    Placed object = scene.get(Surface.object(rays.surface[ray]));
                    Finish finish = object.finish(Surface.face(rays.surface[ray]));
                    return new SubRay(
                            along,
                            Math.asin(inBeam.y()),
                            Math.asin(inBeam.z()),
                            share,
                            object.name(),
                            1 / rays.nearness[ray],
                            finish.recorded() ? power(ray, finish) : 0);
                })
                .toList();
    }

    /** Describes one return of the last pulse, counted from 0. */
    public void read(int number, Return into) {
        int ray = receiver.source(number);
        into.surface = cone.rays().surface[ray];
        into.trueRangeM = 1 / cone.rays().nearness[ray];
        into.incidenceRad = FastMath.acos(cone.cosine(ray));
        into.rangeM = receiver.rangeM(number)
                + error.draw(into.trueRangeM, into.incidenceRad, draws, shot * DRAWS_PER_SHOT + number);
        into.intensity = receiver.intensity(number);
        into.widthNs = receiver.widthNs(number);
        into.number = number + 1;
    }

    /** Of the last pulse, which must have had returns. */
    public Waveform waveform(Waveform.Shot fired) {
        return receiver.waveform(fired);
    }

    /** One return. It is filled again and again. */
    public static final class Return {
        /** As measured, with the range error. */
        public double rangeM;

        // These three are the sub-ray's that is nearest in range.
        long surface;
        double trueRangeM;
        double incidenceRad;

        double intensity;
        double widthNs;
        int number;
    }
}
