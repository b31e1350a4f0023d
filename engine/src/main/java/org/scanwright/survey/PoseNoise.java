package org.scanwright.survey;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.scanwright.Internal;
import org.scanwright.physics.internal.PlatformNoise;

/**
 * Random changes of a platform's pose.
 *
 * @param position along the world's x, y and z
 * @param attitude about the forward, left and upward axes
 * @param known true if points are computed from the changed pose, and so stay on their surfaces
 */
public record PoseNoise(List<Jitter> position, List<Jitter> attitude, boolean known) {
    public static final PoseNoise NONE =
            new PoseNoise(Collections.nCopies(3, Jitter.NONE), Collections.nCopies(3, Jitter.NONE), true);

    /**
     * Normal draws, cut off at two limits.
     *
     * @param lifespan the number of steps for which a draw holds; 0 for the whole survey
     * @param uniform true for uniform draws of the same mean and deviation
     */
    public record Jitter(
            double mean,
            double deviation,
            double least,
            double most,
            long lifespan,
            @Internal boolean uniform) {
        public static final Jitter NONE = of(0, 0);

        @Internal
        public Jitter {
            PlatformNoise.Axis.check(deviation, least, most, lifespan);
        }

        public Jitter(double mean, double deviation, double least, double most, long lifespan) {
            this(mean, deviation, least, most, lifespan, false);
        }

        public static Jitter of(double deviation, long lifespan) {
            return new Jitter(0, deviation, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, lifespan);
        }
    }

    /** As the engine draws it. */
    PlatformNoise drawn() {
        return new PlatformNoise(
                Stream.concat(position.stream(), attitude.stream())
                        .map(own -> new PlatformNoise.Axis(
                                own.mean, own.deviation, own.least, own.most, own.lifespan, own.uniform))
                        .toList(),
                known);
    }

    /** Normal draws with these deviations, which each hold for so many steps. */
    public static PoseNoise of(Vector3dc position, Vector3dc attitude, long lifespan, boolean known) {
        Function<Vector3dc, List<Jitter>> jitters =
                deviations -> Stream.of(deviations.x(), deviations.y(), deviations.z())
                        .map(deviation -> Jitter.of(deviation, lifespan))
                        .toList();
        return new PoseNoise(jitters.apply(position), jitters.apply(attitude), known);
    }
}
