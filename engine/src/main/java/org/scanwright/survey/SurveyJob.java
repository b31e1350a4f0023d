package org.scanwright.survey;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.scanwright.base.Workers;
import org.scanwright.scan.internal.PulseBlock;
import org.scanwright.scan.internal.Relay;

/** A survey's legs, cut into ranges of pulses that can be fired on other machines. */
final class SurveyJob implements Relay.Job {
    /** About half a second's work, and some tens of megabytes of points at most. */
    private static final int TASKS_PER_PART = 16;

    private final List<LegRun> legs;
    private final List<Part> parts = new ArrayList<>();

    /** Some of the tasks of one leg. */
    private record Part(LegRun leg, int from, int to) {}

    SurveyJob(List<LegRun> legs) {
        this.legs = legs;
        for (LegRun leg : legs) {
            for (int from = 0; from < leg.tasks(); from += TASKS_PER_PART) {
                parts.add(new Part(leg, from, Math.min(leg.tasks(), from + TASKS_PER_PART)));
            }
        }
    }

    @Override
    public int parts() {
        return parts.size();
    }

    @Override
    public String fingerprint() {
        LegRun first = legs.get(0);
        long scene = first.scene()
                .objects()
                .mapToLong(object -> 31L * object.bounds().hashCode()
                        + Double.hashCode(object.shape().area(object.toWorld())))
                .reduce(0, (sum, next) -> 1_000_003 * sum + next);
        return first.provenance.lines("") + scene + " "
                + legs.stream().mapToLong(leg -> leg.plan.shots()).sum();
    }

    /** Layout: for each task, the number of pulses that it fired, and then its block. */
    @Override
    public byte[] fire(int number) {
        Part part = parts.get(number);
        List<LegRun.Done> tasks = new ArrayList<>();
        try (Workers alone = new Workers(1)) {
            part.leg.run(alone, part.from, part.to, tasks::add);
        }
        ByteBuffer bytes = ByteBuffer.allocate(tasks.stream()
                .mapToInt(done -> Integer.BYTES + done.points().packedBytes())
                .sum());
        tasks.forEach(done -> done.points().pack(bytes.putInt(done.pulses())));
        return bytes.array();
    }

    /** Takes one leg's parts off the results, and hands its tasks over as if they had been fired here. */
    static void receive(LegRun leg, Iterator<byte[]> results, Consumer<LegRun.Done> receiver) {
        for (int from = 0; from < leg.tasks(); from += TASKS_PER_PART) {
            for (ByteBuffer bytes = ByteBuffer.wrap(results.next()); bytes.hasRemaining(); ) {
                int pulses = bytes.getInt();
                receiver.accept(new LegRun.Done(PulseBlock.unpack(leg, bytes), pulses));
            }
        }
    }
}
