package org.scanwright.survey;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scanwright.base.Cancelled;
import org.scanwright.base.Pool;
import org.scanwright.base.Words;
import org.scanwright.base.Workers;
import org.scanwright.cloud.CloudLayout;
import org.scanwright.cloud.Columns;
import org.scanwright.cloud.Metadata;
import org.scanwright.cloud.ValueRange;
import org.scanwright.physics.Draws;
import org.scanwright.physics.Pulse;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.Waveform;
import org.scanwright.scan.PulseBlock;
import org.scanwright.scan.PulseMeter;
import org.scanwright.scan.PulseSource;
import org.scanwright.scene.Snapshot;
import org.scanwright.trace.Kernels;
import org.scanwright.trace.RayCaster;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;

/** One active leg in one scene, with one set of random draws. */
final class LegRun implements PulseSource {
    private static final int SHOTS_PER_TASK = 1 << 13;

    final LegPlan plan;
    private final Snapshot scene;
    private final Supplier<Draws> draws;
    private final List<String> columns;

    private record Done(PulseBlock points, int pulses) {}

    /** Channels of one kind share a meter. */
    private record Kind(Pulse pulse, RangeError error) {}

    LegRun(LegPlan plan, Snapshot scene, Supplier<Draws> draws) {
        this.plan = plan;
        this.scene = scene;
        this.draws = draws;
        columns = Stream.of(
                        PulseBlock.MEASURED,
                        plan.sweeps.size() > 1 ? List.of(Columns.CHANNEL) : List.<String>of(),
                        Columns.COLOR)
                .flatMap(List::stream)
                .toList();
    }

    /** Hands over a block, which may be empty, for each run of shots, and the number of pulses fired so far. */
    void run(Workers workers, ObjLongConsumer<PulseBlock> receiver) {

        Pool<Gun> guns = new Pool<>(Gun::new);
        long[] fired = {0};
        workers.inOrder(
                (int) ((plan.shots() + SHOTS_PER_TASK - 1) / SHOTS_PER_TASK),
                task -> {
                    Gun gun = guns.take();
                    long first = (long) task * SHOTS_PER_TASK;
                    int pulses = 0;
                    for (long shot = first; shot < Math.min(plan.shots(), first + SHOTS_PER_TASK); shot++) {
                        pulses += gun.measure(shot) ? 1 : 0;
                    }
                    Done done = new Done(gun.points.build(this), pulses);
                    guns.give(gun);
                    return done;
                },
                done -> {
                    fired[0] += done.pulses;
                    receiver.accept(done.points, fired[0]);
                });
    }

    /** The number of points that the leg would give, from a sample of its shots. */
    double estimatePoints(int samples) {
        Gun gun = new Gun();
        for (int sample = 0; sample < samples; sample++) {
            Cancelled.check();
            gun.measure(plan.sampleShot(sample));
        }
        return (double) plan.shots() * gun.points.build(this).size() / samples;
    }

    /** What one thread needs to fire pulses. */
    private final class Gun {
        private final Aim aim = new Aim(plan, draws.get());
        private final PulseBlock.Builder points = new PulseBlock.Builder();
        private final PulseMeter.Return echo = new PulseMeter.Return();
        private final List<PulseMeter> meters;

        Gun() {

            Map<Kind, PulseMeter> shared = new HashMap<>();
            meters = IntStream.range(0, plan.pulses.size())
                    .mapToObj(channel -> new Kind(
                            plan.pulses.get(channel),
                            plan.rig.device().channels().get(channel).error()))
                    .map(kind -> shared.computeIfAbsent(
                            kind, unused -> new PulseMeter(scene, kind.pulse, kind.error, draws.get())))
                    .toList();
        }

        /** False if the shot fires no pulse. */
        boolean measure(long shot) {
            if (!aim.at(shot)) {
                return false;
            }
            int returns = fire(shot);
            for (int number = 0; number < returns; number++) {
                meters.get(plan.channelOf(shot)).read(number, echo);
                echo.rangeM += aim.rangeBias;
                points.add(shot, aim.believedOrigin, aim.believedDirection, echo, returns);
            }
            return true;
        }

        int fire(long shot) {
            return meters.get(plan.channelOf(shot)).fire(aim.origin, aim.beam, plan.stepsBefore * meters.size() + shot);
        }
    }

    @Override
    public Snapshot scene() {
        return scene;
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public double describe(String column, long shot) {
        return switch (column) {
            case Columns.STATION -> plan.number;
            case Columns.CHANNEL -> plan.channelOf(shot);
            case Columns.PULSE -> (double) plan.pulseNumber(plan.stepOf(shot), plan.channelOf(shot));
            case Columns.TIME -> plan.startTime + plan.secondsAt(plan.stepOf(shot));
            default -> throw new IllegalArgumentException("a survey's points have no column '" + column + "'");
        };
    }

    @Override
    public LongFunction<Waveform> replayer() {
        Gun gun = new Gun();
        return shot -> {
            gun.aim.at(shot);
            gun.fire(shot);
            return gun.meters
                    .get(plan.channelOf(shot))
                    .waveform(shot(shot, gun.aim.believedOrigin, gun.aim.believedDirection));
        };
    }

    @Override
    public boolean fits() {
        return plan.pulses.get(0).settings().fit() != PulseSettings.Fit.NONE;
    }

    /** What a file must know before the first point. */
    CloudLayout layout(List<String> written) {
        PulseSettings mostReturns = Collections.max(
                        plan.pulses,
                        Comparator.comparingDouble(pulse -> pulse.settings().get(PulseSetting.MAX_RETURNS)))
                .settings();
        Function<String, ValueRange> ranges = column -> {
            int axis = Columns.POSITION.indexOf(column);
            return axis >= 0
                    ? ValueRange.real(
                            scene.bounds().getMin().get(axis),
                            scene.bounds().getMax().get(axis))
                    : column.equals(Columns.CHANNEL)
                            ? ValueRange.wholeUpTo(plan.sweeps.size())
                            : PulseBlock.range(column, scene, mostReturns);
        };
        return new CloudLayout(written, List.of(), ranges, Metadata.NONE, Optional.empty());
    }

    /** Why it may have given no points. */
    String explainNoHits() {
        if (plan.pulseCount() == 0) {
            return "it fired no pulse, because it ended before the mirror reached the scan angles";
        }
        Aim aim = new Aim(plan, draws.get());
        RayCaster caster = new RayCaster(scene, Reach.upTo(Double.MAX_VALUE), Kernels.scalar());
        DoubleSummaryStatistics ranges = new DoubleSummaryStatistics();
        for (int sample = 0; sample < SHOTS_PER_TASK; sample++) {
            if (aim.at(plan.sampleShot(sample))
                    && caster.cast(aim.origin.x, aim.origin.y, aim.origin.z, aim.beam.m00, aim.beam.m01, aim.beam.m02)
                            != Surface.NONE) {
                ranges.accept(caster.range());
            }
        }
        if (ranges.getCount() == 0) {
            return "its " + Words.count(plan.pulseCount(), "pulse") + " miss the scene. It starts at "
                    + plan.leg.track().positionAt(plan.leg.track().start()) + ", and the scene spans " + scene.bounds();
        }
        return "its pulses meet the scene at ranges from " + Words.number(ranges.getMin()) + " to "
                + Words.number(ranges.getMax()) + " m, but "
                + plan.pulses.get(0).settings().describeLimits();
    }
}
