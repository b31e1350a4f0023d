package org.scanwright.scan.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.scanwright.base.Pool;
import org.scanwright.base.Workers;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.PointSink;
import org.scanwright.geometry.Pose;
import org.scanwright.scan.DrawnRay;
import org.scanwright.scan.Simulation;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Spin;
import org.scanwright.trace.SpinTracer;
import org.scanwright.trace.Tracer;
import org.scanwright.trace.Tracers;

/** The loop of every instrument with a grid of rays: pose, directions, tracer, detector, sink. */
public final class ScanRun {
    /** A station of at most this many blocks is one thread's task, if there are enough stations to go round. */
    private static final int BLOCKS_IN_SMALL_STATION = 4;

    private static final int RAYS_PER_TASK = 2048;
    private static final int MOST_STATIONS_PER_TASK = 64;

    private final Simulation simulation;
    private final ScanPlan plan;
    private final PointSink sink;
    private final Consumer<DrawnRay> drawnRays;
    private final long seed;
    private final long scanNumber;
    private final List<String> columns;
    private final Snapshot scene;
    private final Tracer tracer;
    private final int blockSize;
    private final int blocksPerStation;
    private final Pool<RayBlock> spareRays;
    private long raysDone;
    private long points;

    private record Measured(int rays, List<PointBlock> points, List<DrawnRay> drawn) {}

    public ScanRun(
            Simulation simulation,
            ScanPlan plan,
            long seed,
            long scanNumber,
            PointSink sink,
            Consumer<DrawnRay> drawnRays) {
        this.seed = seed;
        this.scanNumber = scanNumber;
        columns = plan.columns();
        this.simulation = simulation;
        this.plan = plan;
        this.sink = sink;
        this.drawnRays = drawnRays;
        scene = simulation.getScene().snapshot(plan.sight());
        Spin spin = plan.spin();
        tracer = spin != null
                ? new SpinTracer(scene, spin, plan.reach())
                : Tracers.choose(scene, plan.grid(), plan.reach(), plan.stationCount());
        blockSize = Math.min(tracer.blockSize(), plan.grid().rays());
        blocksPerStation = (plan.grid().rays() - 1) / blockSize + 1;
        spareRays = new Pool<>(() -> new RayBlock(blockSize));
    }

    /** Returns the number of points. */
    public long run(Workers workers) {
        int stations = plan.stationCount();
        simulation.getFeedback().progress(0, plan.rays());
        if (blocksPerStation <= BLOCKS_IN_SMALL_STATION && stations >= workers.threads()) {
            int perTask = Math.max(
                    1,
                    Math.min(MOST_STATIONS_PER_TASK, RAYS_PER_TASK / plan.grid().rays()));
            workers.inOrder(
                    (stations - 1) / perTask + 1,
                    task -> scanAlone(task * perTask, Math.min(perTask, stations - task * perTask)),
                    results -> results.forEach(this::deliver));
        } else {
            for (int station = 0; station < stations; station++) {
                scanStation(station, workers, this::deliver);
            }
        }
        return points;
    }

    void runStation(int number, Workers workers) {
        raysDone = (long) number * plan.grid().rays();
        scanStation(number, workers, this::deliver);
    }

    private List<Measured> scanAlone(int firstStation, int count) {
        List<Measured> results = new ArrayList<>();
        try (Workers alone = new Workers(1)) {
            for (int i = 0; i < count; i++) {
                scanStation(firstStation + i, alone, results::add);
            }
        }
        return results;
    }

    private void scanStation(int number, Workers workers, Consumer<Measured> receiver) {
        Pose pose = plan.stations().get(number);
        Station station = new Station(scene, plan, columns, seed, scanNumber, number, pose, null);
        List<Measured> held = new ArrayList<>();
        // Tracers work column by column, so rows are complete only when the station is.
        Consumer<Measured> holder = result -> {
            held.add(result);
            receiver.accept(new Measured(result.rays(), List.of(), List.of()));
        };
        Tracer.View view = tracer.from(pose, workers);
        workers.inOrder(
                blocksPerStation,
                block -> scanBlock(station, view, block * blockSize),
                plan.recording().byRows() ? holder : receiver);
        if (!held.isEmpty()) {
            receiver.accept(byRows(station, held));
        }
    }

    private Measured byRows(Station station, List<Measured> results) {
        List<PointBlock> blocks =
                results.stream().flatMap(result -> result.points().stream()).toList();
        List<DrawnRay> drawn = results.stream()
                .flatMap(result -> result.drawn().stream())
                .sorted(Comparator.comparingInt(DrawnRay::ray))
                .toList();
        return new Measured(0, plan.detector().byRows(station, blocks), drawn);
    }

    private Measured scanBlock(Station station, Tracer.View view, int firstRay) {
        int count = Math.min(blockSize, plan.grid().rays() - firstRay);
        // A pulse is wider than its ray, and may hit where that does not.
        if (view.isEmpty(firstRay)
                && plan.drawProbability() == 0
                && plan.detector().pulseSettings().isEmpty()) {
            return new Measured(count, List.of(), List.of());
        }
        RayBlock rays = spareRays.take();
        if (tracer.readsDirections()) {
            rays.aim(plan.grid(), station.pose().basis(), firstRay, count);
        } else {
            rays.select(firstRay, count);
        }
        view.trace(rays);
        List<DrawnRay> drawn = DrawnRay.pick(station, rays);
        if (plan.sight().only() != null) {
            rays.forgetUnrecorded(scene);
        }
        Measured result = new Measured(rays.count(), List.of(plan.detector().measure(station, rays)), drawn);
        spareRays.give(rays);
        return result;
    }

    private void deliver(Measured result) {
        for (PointBlock block : result.points()) {
            if (block.size() > 0) {
                points += block.size();
                sink.accept(block);
            }
        }
        result.drawn().forEach(drawnRays);
        raysDone += result.rays();
        simulation.getFeedback().progress(raysDone, plan.rays());
    }
}
