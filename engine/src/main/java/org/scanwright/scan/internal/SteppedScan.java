package org.scanwright.scan.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.scan.DrawnRay;
import org.scanwright.scan.Simulation;
import org.scanwright.scene.internal.Snapshot;

/**
 * A scan that is cast a few rays at a time, so that it can be watched. Each step sees the scene as it is then. If that
 * stays the same, the steps add up to the very cloud of the whole scan.
 *
 * <p>A station is traced whole when its first ray is due, and handed out in slices.
 */
public final class SteppedScan {
    private final Simulation simulation;
    private final ScanPlan plan;
    private final Scan begun;
    private final Metadata metadata;
    private final List<PointBlock> blocks = new ArrayList<>();
    private final List<DrawnRay> drawn = new ArrayList<>();
    private long raysDone;
    private @Nullable Traced traced;

    /**
     * One station's result on one state of the scene, and where its slices began.
     *
     * @param blocksBefore how many of the scan's blocks and drawn rays are not its own
     */
    private record Traced(
            int station, Snapshot scene, ScanResult result, int firstTurn, int blocksBefore, int drawnBefore) {}

    /** It takes the simulation's next scan number. */
    public SteppedScan(Simulation simulation, ScanPlan plan) {

        this.simulation = simulation;
        this.plan = plan;
        begun = simulation.admit(plan);
        metadata = begun.metadata();
        simulation.setScanNumber(begun.number + 1);
    }

    /** Casts up to this many more rays, and returns all that the scan has given so far. */
    public ScanResult step(long rays) {
        int perStation = (int) plan.first().count();
        long end = raysDone + Math.min(rays, plan.rays() - raysDone);
        boolean finishes = end == plan.rays() && !isDone();
        while (raysDone < end) {
            int station = (int) (raysDone / perStation);
            long first = (long) station * perStation;
            int endTurn = (int) Math.min(perStation, end - first);
            take(trace(station, (int) (raysDone - first)), endTurn);
            raysDone = first + endTurn;
        }
        if (finishes && blocks.isEmpty()) {
            simulation.warnOfNoHits(plan);
        }
        return ScanResult.of(
                plan,
                simulation.getScene().snapshot(plan.sight()),
                new PointCloud(begun.columns, blocks, metadata),
                List.copyOf(drawn));
    }

    private Traced trace(int station, int firstTurn) {
        Snapshot scene = simulation.getScene().snapshot(plan.sight());
        Traced known = traced;
        if (known != null && known.station == station && known.scene.equals(scene)) {
            return known;
        }
        List<PointBlock> found = new ArrayList<>();
        List<DrawnRay> rays = new ArrayList<>();
        new ScanRun(new Scan(plan, scene, begun.seed, begun.number))
                .runStation(
                        station, simulation.getThreads(), simulation.getFeedback(), ScanSink.of(found::add, rays::add));
        PointCloud cloud = new PointCloud(begun.columns, found);
        Traced fresh = new Traced(station, scene, new ScanResult(cloud, rays), firstTurn, blocks.size(), drawn.size());
        traced = fresh;
        return fresh;
    }

    /** Replaces the station's earlier slices by one longer one, so that small steps do not leave tiny blocks. */
    private void take(Traced station, int endTurn) {
        blocks.subList(station.blocksBefore, blocks.size()).clear();
        int from = pointsBefore(station.result.cloud(), station.firstTurn);
        int end = pointsBefore(station.result.cloud(), endTurn);
        int start = 0;
        for (PointBlock block : station.result.cloud().blocks()) {
            int low = Math.max(0, from - start);
            int high = Math.min(block.size(), end - start);
            if (low < high) {
                blocks.add(
                        high - low == block.size()
                                ? block
                                : block.subset(IntStream.range(low, high).toArray()));
            }
            start += block.size();
        }
        drawn.subList(station.drawnBefore, drawn.size()).clear();
        station.result.drawnRays().stream()
                .filter(ray -> ray.ray() >= station.firstTurn && ray.ray() < endTurn)
                .forEach(drawn::add);
    }

    private static int pointsBefore(PointCloud station, int turn) {
        int low = 0;
        int high = station.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (station.value(Columns.RAY, middle) < turn) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public long raysDone() {
        return raysDone;
    }

    public boolean isDone() {
        return raysDone == plan.rays();
    }
}
