package org.scanwright.shell.process;

import java.nio.file.Path;
import java.util.List;
import org.scanwright.FileFault;
import org.scanwright.base.Heap;
import org.scanwright.base.UserPaths;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.ScriptFault;
import org.scanwright.io.ModelFiles;
import org.scanwright.io.SurfaceChoices;
import org.scanwright.scene.Model;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** What the commands that work on files, without a script, have in common. */
public abstract class FileCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Print this help.")
    private boolean help;

    private final Workbench workbench = new Workbench();
    private boolean debug;

    /** The words of which one may follow the command's name. */
    public List<String> actions() {
        return List.of();
    }

    /** Returns the exit status. */
    public abstract int run();

    public int execute(List<String> arguments, boolean withStackTraces) {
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

    public ParameterException usage(String message) {
        return new ParameterException(commandLine(), message);
    }

    /** Reports a fault in the work, and returns the exit status. */
    public int attempt(Runnable work) {
        try {
            work.run();
            return 0;
        } catch (FileFault | ScriptFault | IllegalArgumentException fault) {
            Messages.error(fault, debug);
        } catch (OutOfMemoryError e) {
            Messages.error(new FileFault("this file does not fit in memory. Split it, or " + Heap.RAISE_IT), false);
        }
        return Messages.FAULT;
    }

    public Path find(String name) {
        return workbench.findFile(UserPaths.of(name));
    }

    public Model readModel(Path file) {
        return ModelFiles.read(file, SurfaceChoices.USUAL, this::warn);
    }

    public void warn(String message) {
        Messages.warning("", message);
    }
}
