package org.scanwright.shell.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Wording;
import org.scanwright.scan.Simulation;
import org.scanwright.shell.campaign.Campaign;
import org.scanwright.shell.campaign.CampaignFolder;
import org.scanwright.shell.campaign.CampaignRunner;
import org.scanwright.shell.campaign.Cluster;
import org.scanwright.shell.campaign.Run;
import org.scanwright.shell.process.FileCommand;
import org.scanwright.shell.process.Messages;
import org.scanwright.shell.process.Progress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a script once for each row of a table. */
@Command(
        name = "scanwright campaign",
        description =
                "Runs a script once for each row of a table, with the columns as variables. The same command finishes what is missing.",
        sortOptions = false)
public final class CampaignCommand extends FileCommand implements CampaignRunner.Listener {
    private static final int FAULTS_SHOWN = 20;

    @Parameters(paramLabel = "SCRIPT", description = "A Groovy or Python script.")
    private String script = "";

    @Option(
            names = "--params",
            paramLabel = "TABLE",
            description = "A CSV file with a header. Without it, there is one run.")
    private @Nullable String table;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Gets a folder for each run, and manifest.json.")
    private @Nullable String output;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed that the runs' seeds are derived from. The default is 0.")
    private long seed;

    @Option(
            names = "--changed",
            paramLabel = "redo|keep",
            description = "What becomes of finished runs whose script, parameters, seed or input files have changed.")
    private @Nullable String changed;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop a run after this long, and count it as failed. By default there is no limit.")
    private @Nullable Double seconds;

    @Option(names = "--jobs", paramLabel = "N", description = "Make N runs at once. The default is 1.")
    private int jobs = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Give each run N threads. By default the jobs share the processors.")
    private @Nullable Integer threads;

    @Option(
            names = "--spark",
            paramLabel = "URL",
            description = "Run on the Spark cluster with this master, such as spark://host:7077.")
    private @Nullable String spark;

    @Option(
            names = "--files",
            paramLabel = "PATH",
            description =
                    "Send this file or folder to the cluster, in place of the script's folder. It may be given several times.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--split-surveys",
            description =
                    "Spread each survey's pulses over the cluster, and not the runs. A campaign of one run always does.")
    private boolean splitSurveys;

    private final @Nullable Cluster cluster;
    private final Progress progress = new Progress("Campaign", "runs");
    private final List<String> failedRows = new ArrayList<>();
    private int done;
    private int all;

    /** Seed and threads may also have been given before the command's name. */
    public CampaignCommand(@Nullable Long seed, @Nullable Integer threads, @Nullable Cluster cluster) {
        this.seed = Objects.requireNonNullElse(seed, 0L);
        this.threads = threads;
        this.cluster = cluster;
    }

    @Override
    public int run() {
        String folder = output;
        if (folder == null) {
            throw usage("campaign needs a folder to write to: --output DIR");
        }
        if (jobs < 1 || (threads != null && (threads < 1 || threads > Simulation.MOST_THREADS))) {
            throw usage("--jobs must be at least 1, and --threads from 1 to " + Simulation.MOST_THREADS);
        }
        double limit = Objects.requireNonNullElse(seconds, Double.POSITIVE_INFINITY);
        if (!(limit > 0)) {
            throw usage("--time-limit must be greater than 0");
        }
        if (changed != null && !changed.matches("redo|keep")) {
            throw usage("--changed takes redo or keep, got '" + changed + "'");
        }
        if (spark != null && cluster == null) {
            throw usage("--spark needs Spark's jars, which the launcher scanwright adds. Use that, or spark-submit");
        }
        int status = attempt(() -> conduct(
                Campaign.read(find(script), table == null ? null : find(table), seed, limit), UserPaths.of(folder)));
        return failedRows.isEmpty() ? status : Messages.FAULT;
    }

    private void conduct(Campaign campaign, Path folder) {
        all = campaign.runs().size();
        int before;
        try (CampaignFolder results = new CampaignFolder(
                folder,
                campaign,
                changed == null
                        ? CampaignFolder.Changed.REFUSE
                        : CampaignFolder.Changed.valueOf(changed.toUpperCase(Locale.ROOT)))) {
            before = all - results.missing().size();
            done = before;
            progress.update(done, all);
            CampaignRunner conductor = new CampaignRunner(campaign, results, this);
            if (cluster == null || done == all) {
                conductor.runHere(
                        jobs,
                        Objects.requireNonNullElse(
                                threads, Math.max(1, Runtime.getRuntime().availableProcessors() / jobs)));
            } else {
                try (Cluster machines = cluster) {
                    conductor.runOn(
                            machines, spark, files.stream().map(this::find).toList(), splitSurveys || all == 1);
                }
            }
            progress.close();
            results.warnings().forEach(this::warn);
        } catch (IOException e) {
            throw new FileFault("write to", folder, e);
        } finally {
            progress.close();
        }
        System.out.println(Wording.count(all, "run") + ": " + (all - failedRows.size()) + " ok"
                + (before > 0 ? " (" + before + " from before)" : "")
                + (failedRows.isEmpty()
                        ? ""
                        : ", " + failedRows.size() + " failed (" + Wording.some(failedRows, 10) + ")")
                + ". See " + folder.resolve(CampaignFolder.MANIFEST));
    }

    @Override
    public void ended(Run run, Optional<String> fault) {
        fault.ifPresent(why -> {
            failedRows.add("row " + run.row());
            if (failedRows.size() <= FAULTS_SHOWN) {
                remark("row " + run.row() + " failed: " + why);
            }
        });
        progress.update(++done, all);
    }

    @Override
    public void remark(String text) {
        progress.interject(Messages.harmless(text));
    }
}
