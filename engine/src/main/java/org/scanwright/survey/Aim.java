package org.scanwright.survey;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.physics.internal.Draws;
import org.scanwright.survey.internal.Rules;
import org.scanwright.survey.internal.Sweep;

/** Works out where a leg's pulses start and which way they go. It allocates nothing per pulse; use one per thread. */
final class Aim {
    /** The pulse as it really leaves, along the beam's x. */
    final Vector3d origin = new Vector3d();

    final Matrix3d beam = new Matrix3d();
    /** The same as the scanner believes it to be. Points are computed from these. */
    final Vector3d believedOrigin = new Vector3d();

    final Vector3d believedDirection = new Vector3d();
    double rangeBias;

    private final LegPlan plan;
    private final Draws draws;
    private final PoseNoise noise;
    private final boolean helios;
    private final Matrix3d mount;
    private final List<Matrix3d> emitters;
    private final double[] row = new double[Track.COLUMNS.size()];
    private final Quaterniond headTurn = new Quaterniond();
    private final Vector3d offset = new Vector3d();

    Aim(LegPlan plan, Draws draws) {
        this.plan = plan;
        this.draws = draws;
        noise = plan.rig.noise();
        helios = plan.rig.rules() == Rules.HELIOS;
        mount = plan.mount.basis().matrix();
        emitters = plan.rig.device().channels().stream()
                .map(channel -> channel.emitter().basis().matrix())
                .toList();
    }

    /** False if the shot fires no pulse. */
    boolean at(long shot) {
        long step = plan.stepOf(shot);
        int channel = plan.channelOf(shot);
        Sweep sweep = plan.sweeps.get(channel);
        if (!sweep.fires(step)) {
            return false;
        }
        Channel.Bias bias = plan.rig.device().channels().get(channel).bias();
        double mirror = sweep.angleRad(step);
        double head = plan.head.angleRad(step / plan.pulseRate);
        point(step, channel, mirror, head, noise.known());
        believedOrigin.set(origin);
        beam.getColumn(0, believedDirection);
        rangeBias = Channel.Bias.at(bias.range(), mirror);
        if (!noise.known() || bias.mirror() != null || bias.head() != null) {
            point(
                    step,
                    channel,
                    mirror + Channel.Bias.at(bias.mirror(), mirror),
                    head + Channel.Bias.at(bias.head(), mirror),
                    true);
        }
        return true;
    }

    /** As the scanner believes them to be. */
    Map<String, Double> angles(long shot) {
        long step = plan.stepOf(shot);
        return new TreeMap<>(Map.of(
                "mirror",
                plan.sweeps.get(plan.channelOf(shot)).angleRad(step),
                "head",
                plan.head.angleRad(step / plan.pulseRate)));
    }

    private void point(long step, int channel, double mirrorRad, double headRad, boolean noisy) {
        long inSurvey = plan.stepsBefore + step - 1;
        placePlatform(plan.secondsAt(step));
        if (noisy) {
            noise.shift(inSurvey, draws, origin);
        }
        if (noisy && !helios) {
            noise.turn(inSurvey, draws, beam);
        }
        moveBy(plan.mount.position());
        beam.mul(mount);
        if (headRad != 0) {
            Vector3dc axis = plan.rig.device().channels().get(channel).headAxis();
            double sin = FastMath.sin(headRad / 2);
            beam.rotate(headTurn.set(sin * axis.x(), sin * axis.y(), sin * axis.z(), FastMath.cos(headRad / 2)));
        }
        moveBy(plan.rig.device().channels().get(channel).emitter().position());
        plan.sweeps.get(channel).deflect(step, mirrorRad, beam.mul(emitters.get(channel)));
        if (noisy && helios) {
            noise.turn(inSurvey, draws, beam);
        }
    }

    private void placePlatform(double secondsIntoLeg) {
        Track track = plan.leg.track();
        track.at(track.start() + secondsIntoLeg, row);
        origin.set(row[1], row[2], row[3]);
        track.attitude().toAxes(row[4], row[5], row[6], beam);
    }

    private void moveBy(Vector3dc local) {
        // HELIOS++ adds an offset as if the platform faced the world's y.
        origin.add(helios ? offset.set(-local.y(), local.x(), local.z()) : beam.transform(local, offset));
    }

    /** A row of {@link Track#COLUMNS}: the survey's time, the mount's position, and the platform's attitude. */
    double[] trajectoryRow(double secondsIntoLeg) {
        placePlatform(secondsIntoLeg);
        moveBy(plan.mount.position());
        return new double[] {plan.startTime + secondsIntoLeg, origin.x, origin.y, origin.z, row[4], row[5], row[6]};
    }

    /** The rows from the leg's start to its end. */
    Stream<double[]> trajectory() {
        double interval = Math.max(plan.trajectoryInterval(), 1 / plan.pulseRate);
        // An end within one step of a row would only repeat it.
        long intervals = (long) Math.max(1, Math.ceil((plan.seconds() - 1.001 / plan.pulseRate) / interval));
        return LongStream.rangeClosed(0, intervals)
                .mapToObj(i -> trajectoryRow(Math.min(i * interval, plan.seconds())));
    }
}
