package org.scanwright.instrument;

import java.lang.ref.SoftReference;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.BiFunction;
import org.scanwright.base.Summarized;
import org.scanwright.base.Wording;
import org.scanwright.scan.Simulation;

/**
 * A lidar's frames over a stretch of time. Each is scanned when it is first asked for, in the scene as it was when the
 * sequence was made, and again if Java has needed its memory since. So any length fits, and a frame is always the same.
 */
public final class Sequence extends AbstractList<LidarFrame> implements RandomAccess, Summarized {
    private final Simulation own;
    private final long firstScan;
    private final int size;
    private final BiFunction<Simulation, Integer, LidarFrame> scanner;
    private final Map<Integer, SoftReference<LidarFrame>> kept = new HashMap<>();

    /** It takes a scan number from the simulation for each frame. */
    Sequence(Simulation simulation, int size, BiFunction<Simulation, Integer, LidarFrame> scanner) {
        own = new Simulation(simulation.getScene().copy());
        own.setSeed(simulation.getSeed());
        own.setThreads(simulation.getThreads());
        own.setFeedback(simulation.getFeedback());
        firstScan = simulation.getScanNumber();
        simulation.setScanNumber(firstScan + size);
        this.size = size;
        this.scanner = scanner;
    }

    @Override
    public synchronized LidarFrame get(int number) {
        if (number < 0 || number >= size) {
            throw new IndexOutOfBoundsException(
                    "there is no frame " + number + ": this sequence has " + Wording.count(size, "frame"));
        }
        SoftReference<LidarFrame> known = kept.get(number);
        LidarFrame frame = known == null ? null : known.get();
        if (frame == null) {
            own.setScanNumber(firstScan + number);
            frame = scanner.apply(own, number);
            kept.put(number, new SoftReference<>(frame));
        }
        return frame;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String toString() {
        return "Sequence: " + Wording.count(size, "frame");
    }
}
