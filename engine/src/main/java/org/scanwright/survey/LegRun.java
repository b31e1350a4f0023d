package org.scanwright.survey;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;
import org.scanwright.base.Pool;
import org.scanwright.base.Words;
import org.scanwright.base.Workers;
import org.scanwright.cloud.Provenance;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.ValueRange;
import org.scanwright.physics.Draw;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.internal.Draws;
import org.scanwright.physics.internal.Pulse;
import org.scanwright.scan.internal.PulseBlock;
import org.scanwright.scan.internal.PulseGun;
import org.scanwright.scan.internal.PulseMeter;
import org.scanwright.scan.internal.PulseSource;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Kernels;
import org.scanwright.trace.RayCaster;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;

/** One active leg in one scene, with one set of random draws. */
final class LegRun implements PulseSource {
    private static final int SHOTS_PER_TASK = 1 << 13;
    private static final int PLACES_TRIED = 256;

    final LegPlan plan;
    final Provenance provenance;
    private final Snapshot scene;
    private final long seed;
    private final long scanNumber;
    private final List<String> columns;

    /** What one task gave. Its block may be empty. */
    record Done(PulseBlock points, int pulses) {}

    /** Channels of one kind share a meter. */
    private record Kind(Pulse pulse, RangeError error) {}

    LegRun(LegPlan plan, Snapshot scene, long seed, long scanNumber, Provenance provenance) {
        this.plan = plan;
        this.scene = scene;
        this.seed = seed;
        this.scanNumber = scanNumber;
        this.provenance = provenance;
        columns = Stream.of(
                        PulseBlock.MEASURED,
                        plan.sweeps.size() > 1 ? List.of(Columns.CHANNEL) : List.<String>of(),
                        Columns.COLOR)
                .flatMap(List::stream)
                .toList();
    }

    /** A task is a run of shots. */
    int tasks() {
        return (int) ((plan.shots() + SHOTS_PER_TASK - 1) / SHOTS_PER_TASK);
    }

    /** Hands over these tasks' results in order. */
    void run(Workers workers, int fromTask, int toTask, Consumer<Done> receiver) {

        Pool<Gun> guns = new Pool<>(() -> new Gun(null));

        workers.inOrder(
                toTask - fromTask,
                task -> {
                    Gun gun = guns.take();
                    long first = (long) (fromTask + task) * SHOTS_PER_TASK;
                    int pulses = 0;
                    for (long shot = first; shot < Math.min(plan.shots(), first + SHOTS_PER_TASK); shot++) {
                        pulses += gun.measure(shot, gun.kept) ? 1 : 0;
                    }
                    Done done = new Done(gun.kept.build(this), pulses);
                    guns.give(gun);
                    return done;
                },
                receiver);
    }

    /** The number of points that the leg would give, from a sample of its shots. */
    double estimatePoints(int samples) {
        Gun gun = new Gun(null);
        for (int sample = 0; sample < samples; sample++) {
            Cancelled.check();
            gun.measure(plan.sampleShot(sample), gun.kept);
        }
        return (double) plan.shots() * gun.kept.build(this).size() / samples;
    }

    /** What one thread needs to fire pulses. */
    private final class Gun implements PulseGun {
        private final Aim aim;
        private final PulseBlock.Builder kept = new PulseBlock.Builder();
        private final PulseMeter.Return echo = new PulseMeter.Return();
        private final List<PulseMeter> meters;

        private long lastShot;

        Gun(@Nullable Consumer<Draw> witness) {
            Draws draws = new Draws(seed, scanNumber, witness);
            aim = new Aim(plan, draws);
            Map<Kind, PulseMeter> shared = new HashMap<>();
            meters = IntStream.range(0, plan.pulses.size())
                    .mapToObj(channel -> new Kind(
                            plan.pulses.get(channel),
                            plan.rig.device().channels().get(channel).error()))
                    .map(kind -> shared.computeIfAbsent(
                            kind, unused -> new PulseMeter(scene, kind.pulse, kind.error, draws)))
                    .toList();
        }

        @Override
        public boolean measure(long shot, PulseBlock.Builder points) {
            if (!aim.at(shot)) {
                return false;
            }
            lastShot = shot;
            PulseMeter meter = meter();
            int returns = meter.fire(aim.origin, aim.beam, plan.stepsBefore * meters.size() + shot);
            for (int number = 0; number < returns; number++) {
                meter.read(number, echo);
                echo.rangeM += aim.rangeBias;
                points.add(shot, aim.believedOrigin, aim.believedDirection, echo, returns);
            }
            return true;
        }

        @Override
        public PulseMeter meter() {
            return meters.get(plan.channelOf(lastShot));
        }

        @Override
        public Vector3dc origin() {
            return aim.believedOrigin;
        }

        @Override
        public Vector3dc direction() {
            return aim.believedDirection;
        }

        @Override
        public Map<String, Double> angles() {
            return aim.angles(lastShot);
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
    public PulseGun newGun(@Nullable Consumer<Draw> witness) {
        return new Gun(witness);
    }

    @Override
    public LongFunction<Vector3dc> standpoints() {
        Aim aim = new Aim(plan, new Draws(seed, scanNumber));
        return shot -> {
            aim.at(shot);
            return aim.origin;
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
        return new CloudLayout(written, List.of(), ranges, Metadata.NONE.with(provenance), Optional.empty());
    }

    /** Some places of its scanner, from its start to its end. */
    Stream<Vector3dc> places() {
        Aim aim = new Aim(plan, new Draws(seed, scanNumber));
        int steps = plan.leg.track().seconds() > 0 ? PLACES_TRIED : 0;
        return IntStream.rangeClosed(0, steps)
                .mapToObj(step -> aim.trajectoryRow(plan.seconds() * step / PLACES_TRIED))
                .map(row -> new Vector3d(row[1], row[2], row[3]));
    }

    /** Why it may have given no points. */
    String explainNoHits() {
        if (plan.pulseCount() == 0) {
            return "it fired no pulse, because it ended before the mirror reached the scan angles";
        }
        Aim aim = new Aim(plan, new Draws(seed, scanNumber));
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
