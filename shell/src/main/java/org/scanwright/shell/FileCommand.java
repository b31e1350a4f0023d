package org.scanwright.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.base.Heap;
import org.scanwright.base.UserPaths;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.ScriptFault;
import org.scanwright.io.ModelFiles;
import org.scanwright.io.SurfaceChoices;
import org.scanwright.scene.Model;
import org.scanwright.shell.campaign.Cluster;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** What the commands that work on files, without a script, have in common. */
abstract class FileCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Print this help.")
    private boolean help;

    private final Workbench workbench = new Workbench();
    private boolean debug;

    /**
     * Makes each command, by its name, with the options that stood before that.
     *
     * @param waitAsked true if the viewer is to stay open even in CI
     */
    static Map<String, Supplier<FileCommand>> byName(
            boolean waitAsked,
            @Nullable Long seed,
            @Nullable Integer threads,
            boolean python,
            @Nullable Cluster cluster) {
        return Map.of(
                "info",
                Info::new,
                "convert",
                Convert::new,
                "view",
                () -> new View(waitAsked),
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

    /** The words of which one may follow the command's name. */
    List<String> actions() {
        return List.of();
    }

    /** Returns the exit status. */
    abstract int run();

    int execute(List<String> arguments, boolean withStackTraces) {
        debug = withStackTraces;
        CommandLine commandLine = commandLine();
        commandLine.parseArgs(arguments.toArray(String[]::new));
        if (help) {
            commandLine.usage(System.out, CommandLine.Help.Ansi.OFF);
            return 0;
        }
        return run();
    }

    private CommandLine commandLine() {
        return new CommandLine(this).setExpandAtFiles(false);
    }

    ParameterException usage(String message) {
        return new ParameterException(commandLine(), message);
    }

    /** Reports a fault in the work, and returns the exit status. */
    int attempt(Runnable work) {
        try {
            work.run();
            return 0;
        } catch (FileFault | ScriptFault | IllegalArgumentException fault) {
            Messages.error(fault, debug);
        } catch (OutOfMemoryError e) {
            Messages.error(new FileFault("this file does not fit in memory. Split it, or " + Heap.RAISE_IT), false);
        }
        return Main.FAULT;
    }

    Path find(String name) {
        return workbench.findFile(UserPaths.of(name));
    }

    Model readModel(Path file) {
        return ModelFiles.read(file, SurfaceChoices.USUAL, this::warn);
    }

    void warn(String message) {
        Messages.warning("", message);
    }
}
