package org.scanwright.shell.campaign;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.base.Workers;
import org.scanwright.scan.Simulation;

/** Has the missing runs of a campaign made, here or on a cluster, and files what they give. */
public final class CampaignRunner {
    private final Campaign campaign;
    private final CampaignFolder output;
    private final Listener listener;
    private final Set<String> warnings = new HashSet<>();

    /** Hears how a campaign goes, one call at a time. */
    public interface Listener {
        void ended(Run run, Optional<String> fault);

        void remark(String text);
    }

    public CampaignRunner(Campaign campaign, CampaignFolder output, Listener listener) {
        this.campaign = campaign;
        this.output = output;
        this.listener = listener;
    }

    /** So many at once, with so many threads each. */
    public void runHere(int jobs, int threads) {
        List<Run> runs = output.missing();
        try (Workers workers = new Workers(jobs)) {
            workers.map(runs.size(), i -> performHere(runs.get(i), simulation -> simulation.setThreads(threads)));
        }
    }

    private Run performHere(Run run, Consumer<Simulation> preparation) {
        try {
            return file(run, run.perform(output.begin(run), null, preparation));
        } catch (IOException e) {
            throw new FileFault("write to", output.folder, e);
        }
    }

    private synchronized Run file(Run run, Run.Outcome outcome) throws IOException {
        output.commit(run, outcome);
        Path log = output.folder.resolve(run.name()).resolve(Run.LOG);
        if (Files.exists(log)) {
            // The place in the script tells a warning that has come before.
            new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.matches("\\S+:[0-9]+: warning: .*")
                            && warnings.add(StringUtils.substringBefore(line, " ")))
                    .forEach(line -> listener.remark("row " + run.row() + ": " + line));
        }
        listener.ended(run, Optional.ofNullable(outcome.fault()));
        return run;
    }

    /**
     * Each run is a task of the cluster. If surveys are split, the script runs here instead, and ranges of their pulses are the tasks.
     *
     * @param files to send in place of the script's folder
     */
    public void runOn(Cluster cluster, @Nullable String address, List<Path> files, boolean splitSurveys)
            throws IOException {
        CampaignArchive shipment = new CampaignArchive(campaign, files);
        Path archive = Files.createDirectories(output.scratch).resolve("scanwright.zip");
        shipment.write(archive);
        listener.remark("Sending Scanwright and " + shipment + " to the cluster");
        cluster.open(address, archive);
        List<Run> runs = output.missing();
        if (splitSurveys) {
            runs.forEach(run -> performHere(run, simulation -> simulation.setRelay(new ClusterExecutor(cluster, run))));
            return;
        }
        cluster.run(runs.stream().map(SerializationUtils::serialize).toList(), (bytes, i) -> {
            RemoteWork.Result result = SerializationUtils.deserialize(bytes);
            try {
                FileTrees.unzip(result.content(), output.begin(runs.get(i)));
                file(runs.get(i), result.outcome());
            } catch (IOException e) {
                throw new FileFault("write to", output.folder, e);
            }
        });
    }
}
