package org.scanwright.survey;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Settings;
import org.scanwright.base.Words;
import org.scanwright.physics.internal.Draws;
import org.scanwright.survey.internal.Turns;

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

    private static final List<String> STREAMS = Stream.of("x", "y", "z", "roll", "pitch", "yaw")
            .map(part -> "platform " + part)
            .toList();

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
            Checks.between("the noise's standard deviation", deviation, 0, Checks.LARGEST_COORDINATE);
            Checks.between("the number of pulses for which noise holds", (double) lifespan, 0, 1e18);
            if (least > most) {
                throw new IllegalArgumentException("the noise's lower limit of " + Words.number(least)
                        + " is above its upper limit of " + Words.number(most));
            }
        }

        public Jitter(double mean, double deviation, double least, double most, long lifespan) {
            this(mean, deviation, least, most, lifespan, false);
        }

        public static Jitter of(double deviation, long lifespan) {
            return new Jitter(0, deviation, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, lifespan);
        }

        /** The six jitters of a pose each have their own {@code stream}. */
        double at(long step, int stream, Draws draws) {
            long draw = 6 * (lifespan == 0 ? 0 : step / lifespan) + stream;
            double standard = deviation == 0
                    ? 0
                    : uniform
                            ? Math.sqrt(12) * (draws.uniform(draw, Draws.Purpose.PLATFORM) - 0.5)
                            : draws.gaussian(draw, Draws.Purpose.PLATFORM);
            double change = Math.max(least, Math.min(most, mean + deviation * standard));
            return deviation == 0 ? change : draws.spend(STREAMS.get(stream), change, stream < 3 ? "m" : "rad");
        }
    }

    void describe(Settings settings) {
        for (int stream = 0; stream < STREAMS.size(); stream++) {
            Jitter jitter = (stream < 3 ? position : attitude).get(stream % 3);
            if (jitter.mean != 0 || jitter.deviation != 0) {
                settings.put(
                        STREAMS.get(stream) + " noise",
                        jitter.uniform ? "uniform, mean" : "mean",
                        jitter.mean,
                        ", deviation",
                        jitter.deviation,
                        ", held for",
                        jitter.lifespan,
                        ", known",
                        known);
            }
        }
    }

    void shift(long step, Draws draws, Vector3d origin) {
        origin.add(
                position.get(0).at(step, 0, draws),
                position.get(1).at(step, 1, draws),
                position.get(2).at(step, 2, draws));
    }

    void turn(long step, Draws draws, Matrix3d frame) {
        for (int axis = 0; axis < 3; axis++) {
            Turns.about(axis, attitude.get(axis).at(step, 3 + axis, draws), frame);
        }
    }
}
