package org.scanwright.survey;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scanwright.Internal;
import org.scanwright.base.Heap;
import org.scanwright.base.Words;
import org.scanwright.base.Workers;
import org.scanwright.cloud.CloudBuilder;
import org.scanwright.cloud.CloudStream;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.Provenance;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.geometry.Pose;
import org.scanwright.instrument.Ranging;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.internal.Draws;
import org.scanwright.scan.Feedback;
import org.scanwright.scan.Simulation;
import org.scanwright.scan.internal.PulseBlock;
import org.scanwright.scan.internal.Underground;
import org.scanwright.scene.internal.Snapshot;

/** A scanner on a platform, and the legs that it covers. Legs are counted from 0. */
public final class Survey implements Ranging {
    private static final int SHOTS_SAMPLED = 8000;
    private static final int FEWEST_SAMPLED_PER_LEG = 50;

    private final Simulation simulation;
    private final String name;
    private final Supplier<Snapshot> scene;
    private final List<Leg> legs;
    private Rig rig;
    private List<LegPlan> plans;
    private @Nullable Long ownSeed;

    /** It scans the simulation's scene, as that is when it runs. */
    public Survey(Simulation simulation, String name, Rig rig, List<Leg> legs) {
        this(simulation, name, rig, legs, () -> simulation.getScene().snapshot());
    }

    /** Refuses a leg that cannot run, and names it. */
    @Internal
    public Survey(Simulation simulation, String name, Rig rig, List<Leg> legs, Supplier<Snapshot> scene) {
        this.simulation = simulation;
        this.name = name;
        this.scene = scene;
        this.rig = rig;
        this.legs = List.copyOf(legs);
        plans = LegPlan.of(rig, legs, simulation.getFeedback()::warn);
        if (activePlans().isEmpty()) {
            throw new IllegalArgumentException("the survey has no active leg, so it would give no points");
        }
    }

    public String getName() {
        return name;
    }

    public Device getScanner() {
        return rig.device();
    }

    public List<Leg> getLegs() {
        return legs;
    }

    /** With a seed of its own, each run gives the same points. Null goes back to the simulation's. */
    public void setSeed(@Nullable Long seed) {
        ownSeed = seed;
    }

    @Override
    public RangeError getRangeError() {
        return rig.device().channels().get(0).error();
    }

    @Override
    public void setRangeError(RangeError error) {
        changeChannels(channel -> channel.with(error));
    }

    /** Changes the pulse of every channel. */
    public void changePulse(UnaryOperator<PulseSettings> change) {
        changeChannels(channel -> channel.with(change.apply(channel.pulse())));
    }

    private void changeChannels(UnaryOperator<Channel> change) {
        Rig changed = new Rig(rig.device().withEach(change), rig.mount(), rig.noise(), rig.rules());
        plans = LegPlan.of(changed, legs, repeated -> {});
        rig = changed;
    }

    public long getPulseCount() {
        return plans.stream().mapToLong(LegPlan::pulseCount).sum();
    }

    /** In seconds, with the legs on which the scanner rests. */
    public double getDuration() {
        return plans.stream().mapToDouble(LegPlan::seconds).sum();
    }

    /** The mount's way along the active legs: x, y, z, time, the platform's angles as a pose has them, and the leg as station. */
    public PointCloud getTrajectory() {
        List<String> columns = Stream.of(Columns.POSITION, Track.COLUMNS, List.of(Columns.STATION))
                .flatMap(List::stream)
                .distinct()
                .toList();
        CloudBuilder rows = new CloudBuilder(columns);
        for (LegPlan plan : activePlans()) {
            new Aim(plan, new Draws(0, 0)).trajectory().forEach(row -> {
                Pose pose = plan.leg.track().poseOf(row);
                rows.add(row[1], row[2], row[3], row[0], pose.getRoll(), pose.getPitch(), pose.getYaw(), plan.number);
            });
        }
        return rows.build();
    }

    /** Fires a few thousand of its pulses to estimate the points. */
    public SurveyForecast forecast() {
        return forecast(runs());
    }

    private SurveyForecast forecast(List<LegRun> runs) {
        double shots =
                runs.stream().mapToDouble(run -> (double) run.plan.shots()).sum();
        double points = runs.stream()
                .mapToDouble(run -> run.estimatePoints(
                        (int) Math.max(FEWEST_SAMPLED_PER_LEG, SHOTS_SAMPLED * (run.plan.shots() / shots))))
                .sum();
        return new SurveyForecast(name, runs.size(), getPulseCount(), getDuration(), Math.round(points));
    }

    private List<LegPlan> activePlans() {
        return plans.stream().filter(plan -> plan.leg.active()).toList();
    }

    private List<LegRun> runs() {
        Snapshot snapshot = scene.get();
        if (snapshot.size() == 0) {
            throw new IllegalArgumentException("the scene is empty, so the survey would give no points");
        }
        long seed = ownSeed != null ? ownSeed : simulation.getSeed();
        long scanNumber = ownSeed != null ? 0 : simulation.getScanNumber();
        Provenance provenance = SurveySettings.of(name, plans, snapshot, seed, scanNumber);
        return activePlans().stream()
                .map(plan -> new LegRun(plan, snapshot, seed, scanNumber, provenance))
                .toList();
    }

    /** Into memory, or inside a stream into its file. */
    public PointCloud run() {
        List<LegRun> runs = runs();
        List<String> columns = runs.get(0).columns();
        SurveyForecast forecast = announce(runs);
        CloudStream stream = simulation.currentStream().orElse(null);
        if (stream != null) {
            stream.expect(runs.get(0).layout(columns));
            run(runs, (leg, points) -> stream.accept(points));
            return new PointCloud(columns, List.of()).with(new Metadata.Streamed(stream.getFile()));
        }
        String advice = ". Write it to files as it runs, with run(output: 'folder'), or " + Heap.RAISE_IT;
        if (forecast.points() > Integer.MAX_VALUE || !Heap.hasRoomFor(forecast.bytesInMemory())) {
            throw new IllegalArgumentException("the survey needs about " + Words.bytes(forecast.bytesInMemory())
                    + " of memory, and " + Words.bytes(Heap.usableBytes()) + " is free" + advice);
        }
        List<PointBlock> blocks = new ArrayList<>();
        try {
            run(runs, (leg, points) -> blocks.add(points));
        } catch (OutOfMemoryError e) {
            blocks.clear();
            throw new IllegalArgumentException("the survey ran out of memory" + advice, e);
        }
        return new PointCloud(columns, blocks).with(runs.get(0).provenance);
    }

    /** Writes the points as they come, and keeps none. */
    public SurveyReport run(SurveyOutput output) {
        List<LegRun> runs = runs();
        announce(runs);
        try (SurveyFiles files = new SurveyFiles(output, activePlans(), simulation.getFeedback()::warn)) {
            return new SurveyReport(
                    output.folder(),
                    run(runs, files).stream()
                            .map(tally -> new SurveyReport.Entry(
                                    tally.plan.number,
                                    tally.plan.pulseCount(),
                                    tally.points,
                                    tally.failedFits,
                                    output.points(tally.plan)))
                            .toList());
        }
    }

    private SurveyForecast announce(List<LegRun> runs) {
        SurveyForecast forecast = forecast(runs);
        simulation.getFeedback().announce(forecast.toString());
        runs.forEach(run -> Underground.warn(
                run.scene(),
                run.places(),
                "the scanner of leg " + run.plan.number,
                "Heights count from z = 0, unless a leg has the option on",
                simulation.getFeedback()));
        return forecast;
    }

    /** What one leg gave. */
    private static final class Tally {
        private final LegPlan plan;
        private long points;
        private long failedFits;

        Tally(LegPlan plan) {
            this.plan = plan;
        }
    }

    private List<Tally> run(List<LegRun> runs, LegSink sink) {
        Feedback feedback = simulation.getFeedback();
        List<Tally> tallies = new ArrayList<>();
        long pulses = getPulseCount();
        Iterator<byte[]> relayed =
                simulation.relay().map(relay -> relay.run(new SurveyJob(runs))).orElse(null);
        AtomicLong fired = new AtomicLong();
        try (Workers workers = new Workers(simulation.getThreads())) {
            for (LegRun leg : runs) {
                Tally tally = new Tally(leg.plan);

                sink.begin(leg);
                Consumer<LegRun.Done> receiver = done -> {
                    PulseBlock points = done.points();
                    if (points.size() > 0) {
                        tally.points += points.size();
                        tally.failedFits += points.failedFits();
                        sink.accept(leg, points);
                    }
                    feedback.progress(fired.addAndGet(done.pulses()), pulses);
                };
                if (relayed == null) {
                    leg.run(workers, 0, leg.tasks(), receiver);
                } else {
                    SurveyJob.receive(leg, relayed, receiver);
                }
                sink.end(leg);
                tallies.add(tally);
            }
        } finally {
            feedback.finished();
        }
        for (int i = 0; i < runs.size(); i++) {
            if (tallies.get(i).points == 0) {
                feedback.warn("leg " + runs.get(i).plan.number + " has no hits: "
                        + runs.get(i).explainNoHits());
            }
        }
        simulation.setScanNumber(simulation.getScanNumber() + 1);
        return tallies;
    }

    @Override
    public String toString() {
        return "Survey '" + name + "': " + Words.count(legs.size(), "leg") + ", "
                + Words.count(getPulseCount(), "pulse") + " in " + Words.number(getDuration()) + " s, with "
                + rig.device().name();
    }
}
