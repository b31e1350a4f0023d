package org.scanwright.shell;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scanwright.shell.campaign.Cluster;
import org.scanwright.shell.cli.CampaignCommand;
import org.scanwright.shell.cli.ConvertCommand;
import org.scanwright.shell.cli.InfoCommand;
import org.scanwright.shell.cli.KernelCommand;
import org.scanwright.shell.cli.SurveyCommand;
import org.scanwright.shell.cli.ViewCommand;
import org.scanwright.shell.learn.LearnCommand;
import org.scanwright.shell.process.FileCommand;

/** The commands that may follow the program's name. */
public final class Commands {
    private Commands() {}

    /**
     * Makes each command, by its name, with the options that stood before that.
     *
     * @param waitAsked true if the viewer is to stay open even in CI
     */
    public static Map<String, Supplier<FileCommand>> byName(
            boolean waitAsked,
            @Nullable Long seed,
            @Nullable Integer threads,
            boolean python,
            @Nullable Cluster cluster) {
        return Map.of(
                "info",
                InfoCommand::new,
                "convert",
                ConvertCommand::new,
                "view",
                () -> new ViewCommand(waitAsked),
                "survey",
                () -> new SurveyCommand(seed, threads),
                "campaign",
                () -> new CampaignCommand(seed, threads, cluster),
                "learn",
                () -> new LearnCommand(seed, threads, python),
                "kernel",
                KernelCommand::new,
                "completion",
                CompletionCommand::new);
    }
}
