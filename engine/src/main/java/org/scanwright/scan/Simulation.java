package org.scanwright.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Workers;
import org.scanwright.cloud.CloudStream;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.PointSink;
import org.scanwright.scan.internal.Forecast;
import org.scanwright.scan.internal.NoHits;
import org.scanwright.scan.internal.Relay;
import org.scanwright.scan.internal.ScanMemory;
import org.scanwright.scan.internal.ScanPlan;
import org.scanwright.scan.internal.ScanResult;
import org.scanwright.scan.internal.ScanRun;
import org.scanwright.scan.internal.SpinDetector;
import org.scanwright.scan.internal.Underground;
import org.scanwright.scene.Scene;
import org.scanwright.trace.Spin;

/** A scene, a seed and the machine's share: the context in which instruments scan. Use it from one thread. */
public final class Simulation {
    public static final int MOST_THREADS = 1024;

    private final Scene scene;

    // Short enough to copy by hand.
    private long seed = new SplittableRandom().nextInt(1_000_000_000);
    private long scanNumber;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Feedback feedback = Feedback.STANDARD_ERROR;
    private @Nullable CloudStream stream;
    private @Nullable Relay relay;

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

    /** Empty if surveys fire their pulses here. */
    @Internal
    public Optional<Relay> relay() {
        return Optional.ofNullable(relay);
    }

    /** It changes the speed only, never the points. */
    @Internal
    public void setRelay(Relay relay) {
        this.relay = relay;
    }

    /**
     * Runs code whose scans go to a file as they are made, and return empty clouds. If the code returns clouds that have
     * points, those are added. The file is replaced only once the code has finished.
     */
    public CloudStream stream(Path file, SaveOptions options, Supplier<?> scans) {
        requireNoStream("stream");
        try (CloudStream out = new CloudStream(file, options, feedback::warn)) {
            stream = out;
            add(scans.get(), out);
            if (!out.hasBegun()) {
                feedback.warn(
                        "nothing was scanned inside stream, so " + file
                                + " has no points. A lidar's frames and loaded clouds are written only if the code returns them");
            }
            out.commit();
            return out;
        } finally {
            stream = null;
        }
    }

    private static void add(@Nullable Object returned, CloudStream out) {
        if (returned instanceof PointCloud cloud) {
            if (!cloud.isEmpty()) {
                out.add(cloud);
            }
        } else if (returned instanceof Collection<?> several) {
            several.forEach(item -> add(item, out));
        }
    }

    /** The file that scans go to, inside {@link #stream}. */
    @Internal
    public Optional<CloudStream> currentStream() {
        return Optional.ofNullable(stream);
    }

    @Internal
    public void requireNoStream(String word) {
        if (stream != null) {
            throw new IllegalArgumentException(word + " cannot be used inside the stream to " + stream.getFile());
        }
    }

    /** Scans into memory, or inside {@link #stream} into its file. */
    @Internal
    public ScanResult scan(ScanPlan plan) {
        return stream == null ? keep(plan) : divert(plan, stream);
    }

    private ScanResult divert(ScanPlan plan, CloudStream out) {
        List<DrawnRay> drawn = new ArrayList<>();
        out.expect(Forecast.layout(plan, scene.snapshot(plan.sight()), metadata(plan)));
        scan(plan, out, drawn::add);
        PointCloud none = new PointCloud(plan.columns(), List.of()).with(new Metadata.Streamed(out.getFile()));
        return new ScanResult(none, Collections.unmodifiableList(drawn));
    }

    /** Of the scan that comes next. */
    @Internal
    public Metadata metadata(ScanPlan plan) {
        return plan.metadata(scene.snapshot(plan.sight()), seed, scanNumber);
    }

    /** Scans into memory, even inside a stream. */
    @Internal
    public ScanResult keep(ScanPlan plan) {
        ScanMemory memory = new ScanMemory(plan);
        Metadata metadata = metadata(plan);

        List<PointBlock> blocks = new ArrayList<>();
        List<DrawnRay> drawn = new ArrayList<>();
        try {
            memory.admit(scene.snapshot(plan.sight()));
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
        return ScanResult.of(
                plan,
                scene.snapshot(plan.sight()),
                new PointCloud(plan.columns(), blocks, metadata),
                Collections.unmodifiableList(drawn));
    }

    /** Hands the points over block by block, in station and ray order. */
    @Internal
    public void scan(ScanPlan plan, PointSink sink, Consumer<DrawnRay> drawnRays) {
        Underground.warn(plan, scene.snapshot(plan.sight()), feedback);
        long points;
        try (Workers workers = new Workers(threads)) {
            points = new ScanRun(this, plan, seed, scanNumber, sink, drawnRays).run(workers);
        } finally {
            feedback.finished();
        }
        if (points == 0) {
            warnOfNoHits(plan);
        }
        scanNumber++;
    }

    @Internal
    public void warnOfNoHits(ScanPlan plan) {
        Spin spin = plan.spin();
        boolean weather = plan.detector() instanceof SpinDetector detector
                && !detector.weather().isClear();
        // An empty frame on an empty road, or in thick fog, needs no advice.
        if (spin == null || (spin.movers().isEmpty() && !weather)) {
            feedback.warn("no hits", () -> NoHits.explain(scene, plan));
        }
    }
}
