package org.scanwright.shell.campaign;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.scanwright.scan.internal.RemoteExecutor;

/** Has a cluster fire the pulses of one run's surveys. Parts are fetched a few rounds at a time, so they need little memory here. */
final class ClusterExecutor implements RemoteExecutor {
    private static final int PARTS_PER_SLOT = 2;
    private static final double BYTES_PER_PART = 1e8;

    private final Cluster cluster;
    private final Run run;
    private int surveys;

    ClusterExecutor(Cluster cluster, Run run) {
        this.cluster = cluster;
        this.run = run;
    }

    @Override
    public Iterator<byte[]> run(Job job) {
        int survey = surveys++;
        String fingerprint = job.fingerprint();
        return new Iterator<>() {
            private final Queue<byte[]> fetched = new ArrayDeque<>();
            private int asked;

            @Override
            public boolean hasNext() {
                return !fetched.isEmpty() || asked < job.parts();
            }

            @Override
            public byte[] next() {
                if (fetched.isEmpty()) {
                    int round = (int) Math.max(
                            1,
                            Math.min(
                                    PARTS_PER_SLOT * cluster.slots(),
                                    (double) Runtime.getRuntime().maxMemory() / BYTES_PER_PART));
                    int end = Math.min(job.parts(), asked + round);
                    fetched.addAll(fetch(IntStream.range(asked, end)
                            .mapToObj(part -> new RemoteWork.Pulses(run, survey, fingerprint, part))
                            .toList()));
                    asked = end;
                }
                return fetched.remove();
            }
        };
    }

    private List<byte[]> fetch(List<RemoteWork.Pulses> parts) {
        RemoteWork.Result[] results = new RemoteWork.Result[parts.size()];
        cluster.run(
                parts.stream().map(SerializationUtils::serialize).toList(),
                (bytes, i) -> results[i] = SerializationUtils.deserialize(bytes));
        for (RemoteWork.Result result : results) {
            if (result.fault() != null) {
                throw new IllegalArgumentException(result.fault());
            }
        }
        return Arrays.stream(results).map(RemoteWork.Result::content).toList();
    }
}
