package org.scanwright.scan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.scanwright.base.Checks;
import org.scanwright.base.Workers;
import org.scanwright.cloud.PointBlock;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.PointSink;
import org.scanwright.scene.Scene;
import org.scanwright.trace.SweepMemory;

/** A scene, a seed and the machine's share: the context in which instruments scan. Use it from one thread. */
public final class Simulation {
    private static final int MOST_THREADS = 1024;

    private final Scene scene;
    private final SweepMemory sweepMemory = new SweepMemory();
    // Short enough to copy by hand.
    private long seed = new SplittableRandom().nextInt(1_000_000_000);
    private long scanNumber;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Feedback feedback = Feedback.STANDARD_ERROR;

    public Simulation(Scene scene) {
        this.scene = scene;
    }

    public Scene getScene() {
        return scene;
    }

    /** Random until it is set. */
    public long getSeed() {
        return seed;
    }

    /** Also restarts the scan numbers, so the same scans then give the same points again. */
    public void setSeed(long seed) {
        this.seed = seed;
        scanNumber = 0;
    }

    /** How many scans have finished since the seed was set. Each gets noise of its own. */
    public long getScanNumber() {
        return scanNumber;
    }

    public void setScanNumber(long scanNumber) {
        this.scanNumber = scanNumber;
    }

    public int getThreads() {
        return threads;
    }

    /** It changes the speed only, never the points. */
    public void setThreads(int threads) {
        this.threads = (int) Checks.between("threads", threads, 1, MOST_THREADS);
    }

    public Feedback getFeedback() {
        return feedback;
    }

    public void setFeedback(Feedback feedback) {
        this.feedback = feedback;
    }

    SweepMemory sweepMemory() {
        return sweepMemory;
    }

    /** Scans into memory. */
    public ScanResult scan(ScanPlan plan) {
        ScanMemory memory = new ScanMemory(plan);

        List<PointBlock> blocks = new ArrayList<>();
        List<DrawnRay> drawn = new ArrayList<>();
        try {
            memory.admit(scene.snapshot(plan.hiddenLayers()));
            PointSink keeper = block -> {
                memory.take(block);
                blocks.add(block);
            };
            scan(plan, keeper, drawn::add);
        } catch (OutOfMemoryError e) {
            blocks.clear();
            drawn.clear();
            throw memory.exhausted();
        }
        return new ScanResult(new PointCloud(plan.detector().columns(), blocks), Collections.unmodifiableList(drawn));
    }

    /** Hands the points over block by block, in station and ray order. */
    public void scan(ScanPlan plan, PointSink sink, Consumer<DrawnRay> drawnRays) {
        long points;
        try (Workers workers = new Workers(threads)) {
            points = new ScanRun(this, plan, sink, drawnRays).run(workers);
        } finally {
            feedback.finished();
        }
        if (points == 0) {
            feedback.warn("no hits", () -> NoHits.explain(scene, plan));
        }
        scanNumber++;
    }
}
