package org.scanwright.shell.campaign;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Wording;
import org.scanwright.scan.internal.RemoteExecutor;

/** Carries out tasks on a cluster's machine. There is one for each process, which is made by reflection and shared by its threads. */
public final class RemoteWork implements UnaryOperator<byte[]> {
    /** Of a result, on its way through the zip file, this class and the cluster. */
    private static final int COPIES_IN_MEMORY = 7;

    private final Path mirror;

    // The survey whose parts were asked for last.
    private @Nullable Pulses replayed;
    private RemoteExecutor.@Nullable Job job;

    /** One part of the nth survey that a run starts, from 0. */
    record Pulses(Run run, int survey, String fingerprint, int part) implements Serializable {}

    /** A run's files as a zip file, or a part's pulses; and how that went. */
    @SuppressWarnings("ArrayRecordComponent")
    record Result(byte[] content, Run.Outcome outcome) implements Serializable {
        Result(byte[] content, @Nullable String fault) {
            this(content, new Run.Outcome(fault, List.of()));
        }

        @Nullable
        String fault() {
            return outcome.fault();
        }
    }

    /** Ends a script once its survey is known. As an error, it passes the script's own catch blocks. */
    private static final class Reached extends Error {}

    /** Takes the folder in which the {@link CampaignArchive} has been unpacked. */
    public RemoteWork(Path shipment) {
        mirror = shipment.toAbsolutePath().normalize().resolve(CampaignArchive.FILES);
    }

    @Override
    public byte[] apply(byte[] task) {
        try {
            Path folder = Files.createTempDirectory("scanwright-run").toRealPath();
            try {
                Object order = SerializationUtils.deserialize(task);
                return SerializationUtils.serialize(
                        order instanceof Pulses pulses ? fire(pulses, folder) : perform((Run) order, folder));
            } finally {
                FileTrees.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Result perform(Run run, Path folder) throws IOException {
        Run.Outcome outcome = run.perform(folder, mirror, simulation -> simulation.setThreads(1));
        Map<String, Path> files = FileTrees.files(folder);
        double bytes = files.values().stream()
                .mapToDouble(file -> (double) file.toFile().length())
                .sum();
        ByteArrayOutputStream zip = new ByteArrayOutputStream();
        double room = Math.min(1.5e9, (double) Runtime.getRuntime().maxMemory() / COPIES_IN_MEMORY);
        if (bytes > room) {
            return new Result(
                    new byte[0],
                    "its files take " + Wording.bytes(bytes) + ", and this worker can send back " + Wording.bytes(room)
                            + ". Raise spark.executor.memory, make the runs smaller, or use --split-surveys");
        }
        FileTrees.zip(files, zip);
        return new Result(zip.toByteArray(), outcome);
    }

    private Result fire(Pulses pulses, Path folder) {
        try {
            return new Result(job(pulses, folder).fire(pulses.part), (String) null);
        } catch (IllegalArgumentException e) {
            return new Result(new byte[0], e.getMessage());
        }
    }

    /** A survey cannot be sent, so the script is run again as far as that survey. */
    private synchronized RemoteExecutor.Job job(Pulses pulses, Path folder) {
        if (job != null && replayed != null && replayed.run.equals(pulses.run) && replayed.survey == pulses.survey) {
            return job;
        }
        job = null;
        List<RemoteExecutor.Job> jobs = new ArrayList<>();
        Run.Outcome outcome = pulses.run.perform(
                folder,
                mirror,
                simulation -> simulation.setRelay(started -> {
                    jobs.add(started);
                    if (jobs.size() > pulses.survey) {
                        throw new Reached();
                    }
                    return IntStream.range(0, started.parts())
                            .mapToObj(started::fire)
                            .iterator();
                }));
        if (jobs.size() <= pulses.survey) {
            throw new IllegalArgumentException("on a worker, the script did not get as far as this survey"
                    + (outcome.fault() == null ? "" : ": " + outcome.fault()));
        }
        RemoteExecutor.Job found = jobs.get(pulses.survey);
        if (!found.fingerprint().equals(pulses.fingerprint)) {
            throw new IllegalArgumentException(
                    "on a worker, the script made another scene or survey. Take random numbers from the run's seed, as in new Random(seed), and name missing files with --files");
        }
        replayed = pulses;
        job = found;
        return found;
    }
}
