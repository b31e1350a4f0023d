package org.scanwright.scan.internal.advice;

import org.scanwright.base.Heap;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.RayGrid;
import org.scanwright.scan.DrawnRay;
import org.scanwright.scan.internal.Scan;
import org.scanwright.scan.internal.ScanPlan;
import org.scanwright.scene.internal.Snapshot;

/** Refuses a scan whose points would not fit in the heap: before it starts if that can be foreseen, else in time. */
public final class ScanMemory {

    private static final int BYTES_PER_BLOCK = 400;
    /** If a sample shows no hit, the true share is very likely below three in its size. */
    private static final int UNSEEN_HITS = 3;

    private final ScanPlan plan;
    private final Snapshot scene;
    private final int bytesPerPoint;
    private double free = Heap.usableBytes();
    private double taken;
    private long points;

    public ScanMemory(Scan scan) {
        plan = scan.plan;
        scene = scan.scene;
        bytesPerPoint = scan.station(0).source().bytesPerPoint();
    }

    public void admit() {
        if (fits((double) plan.rays())) {
            return;
        }
        // What looks used may be garbage, and misses take no room.
        System.gc();
        free = Heap.usableBytes();
        if (fits((double) plan.rays())) {
            return;
        }
        SampledHits probe = SampledHits.of(scene, plan, plan.reach());
        double hits = plan.rays() * Math.min(1, (double) (probe.hits() + UNSEEN_HITS) / probe.rays());
        if (!fits(hits)) {
            throw refusal(
                    hits > Integer.MAX_VALUE && bytes(hits) <= free
                            ? "would give more points than a cloud can hold"
                            : "needs about " + Wording.bytes(bytes(hits)) + " of memory, and " + Wording.bytes(free)
                                    + " is free");
        }
    }

    public void take(PointBlock block) {
        points += block.size();
        taken += (double) block.size() * bytesPerPoint + BYTES_PER_BLOCK;
        if (points > Integer.MAX_VALUE || taken > free / Heap.USABLE_SHARE) {
            throw exhausted();
        }
    }

    public IllegalArgumentException exhausted() {
        return refusal("ran out of memory after " + Wording.count(points, "point"));
    }

    private boolean fits(double hits) {
        return hits <= Integer.MAX_VALUE && bytes(hits) <= free;
    }

    private double bytes(double hits) {
        return hits * bytesPerPoint
                + Math.min(hits, plan.stationCount()) * BYTES_PER_BLOCK
                + plan.rays() * plan.drawProbability() * DrawnRay.BYTES;
    }

    private IllegalArgumentException refusal(String reason) {
        int rows = plan.first().grid().map(RayGrid::rows).orElse(1);
        String scan =
                ScanLimits.describe(plan.stationCount(), (double) plan.first().count() / rows, rows);
        return new IllegalArgumentException(
                scan + " " + reason + ". " + ScanLimits.ADVICE + (plan.drawProbability() > 0 ? ", draw fewer rays" : "")
                        + ", write the points to a file as they come with stream(file) { ... }, or " + Heap.RAISE_IT);
    }
}
