package org.scanwright.shell;

import groovy.lang.Closure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Cancelled;
import org.scanwright.base.FileFault;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Words;
import org.scanwright.dsl.Display;
import org.scanwright.dsl.Help;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.GroovyRunner;
import org.scanwright.dsl.groovy.ScriptFault;
import org.scanwright.dsl.groovy.Source;
import org.scanwright.io.SafeFile;

/** Takes the entries of a session, wherever they come from: runs code, obeys commands, and prints results. */
final class Repl {
    static final List<String> COMMANDS = List.of(":help", ":load", ":save", ":reset", ":vars", ":quit");

    private static final String COMMAND_HELP = """
            Type Groovy, a line or several at a time. Tab completes; Ctrl-C stops a scan.

              :help WORD   explain a word below, with an example to run: :help setRange
              :load FILE   run a script, and keep its variables and methods
              :save FILE   write this session as a script that reproduces it
              :vars        list the variables
              :reset       forget the scene, the variables and the session
              :quit        leave; so does Ctrl-D
            """;
    private static final String FIRST_EXAMPLE = "scan";

    private final boolean debug;
    private final long startSeed;
    private final Help help = new Help();
    private GroovyRunner runner;
    private Messages messages;
    private final Set<Path> saved = new HashSet<>();
    private boolean failed;
    private boolean over;

    Repl(Workbench workbench, boolean debug) {
        this.debug = debug;
        startSeed = workbench.getSeed();
        runner = new GroovyRunner(workbench, true);
        messages = Messages.listeningTo(runner, debug);
    }

    GroovyRunner runner() {
        return runner;
    }

    Help help() {
        return help;
    }

    boolean isOver() {
        return over;
    }

    /** Whether any entry so far has failed. */
    boolean hasFailed() {
        return failed;
    }

    static boolean isCommand(String text) {
        return text.strip().matches("(?s):[A-Za-z?].*");
    }

    void take(Source entry) {
        messages.forgetWarnings();
        try {
            if (isCommand(entry.text())) {
                obey(entry.text().strip());
            } else if (entry.text().strip().matches("help|exit|quit")
                    && !runner.variables().containsKey(entry.text().strip())) {
                obey(":" + entry.text().strip());
            } else if (!entry.text().isBlank()) {
                show(runner.runEntry(entry));
            }
        } catch (RuntimeException | StackOverflowError fault) {
            failed = true;
            report(
                    fault instanceof RuntimeException known
                            ? known
                            : new IllegalStateException("the result cannot be shown", fault));
        }
    }

    private void report(RuntimeException fault) {
        if (fault instanceof Cancelled
                || (fault instanceof ScriptFault script && script.wasStopped())
                || Thread.currentThread().isInterrupted()) {
            Thread.interrupted();
            Messages.note("Stopped. Your variables and the scene are kept.");
        } else {
            messages.error(fault);
        }
    }

    private static void show(@Nullable Object value) {
        if (value != null) {
            System.out.println(value instanceof Closure ? "{ ... }" : Display.of(value));
        }
    }

    private void obey(String line) {
        String[] parts = line.split("\\s+", 2);
        String argument = parts.length > 1 ? parts[1].replaceFirst("^(['\"])(.*)\\1$", "$2") : "";
        switch (parts[0]) {
            case ":help", ":h", ":?" -> System.out.println(helpOn(argument));
            case ":load" -> show(runner.runEntry(Source.read(runner.workbench().findFile(file(":load", argument)))));
            case ":save", ":save!" -> save(file(":save", argument), parts[0].endsWith("!"));
            case ":reset" -> reset();
            case ":vars" ->
                runner.variables().forEach((name, value) -> System.out.println(name + " = " + Display.quoted(value)));
            case ":quit", ":q", ":exit" -> over = true;
            default ->
                throw new IllegalArgumentException(
                        "there is no command " + parts[0] + ". " + Words.suggestion(parts[0], COMMANDS));
        }
    }

    private String helpOn(String word) {
        if (word.isEmpty()) {
            return COMMAND_HELP + "\n" + help.index() + "\nExample:\n"
                    + help.topic(FIRST_EXAMPLE).example().indent(4).stripTrailing();
        }
        boolean command = word.startsWith(":")
                || (COMMANDS.contains(":" + word) && !help.words().contains(word));
        return command ? COMMAND_HELP.stripTrailing() : help.topic(word).toString();
    }

    private static Path file(String command, String argument) {
        if (argument.isEmpty()) {
            throw new IllegalArgumentException(command + " needs a file name, such as: " + command + " session.groovy");
        }
        return UserPaths.of(argument);
    }

    private void save(Path file, boolean force) {
        Path whole = file.toAbsolutePath().normalize();
        if (!force && !saved.contains(whole) && isSomeoneElses(file)) {
            throw new FileFault(file, "this file exists, and is not a saved session. Replace it with :save! " + file);
        }
        String script = runner.transcript(warning -> messages.warn(warning, () -> warning));
        SafeFile.write(file, out -> out.write(script.getBytes(StandardCharsets.UTF_8)));
        saved.add(whole);
        Messages.note("Saved. Run it with: scanwright " + file);
    }

    private static boolean isSomeoneElses(Path file) {
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            String start = new String(in.readNBytes(GroovyRunner.TRANSCRIPT_TITLE.length()), StandardCharsets.UTF_8);
            return !start.isEmpty() && !start.equals(GroovyRunner.TRANSCRIPT_TITLE);
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
    }

    private void reset() {
        Workbench fresh = runner.workbench().successor();
        fresh.setSeed(startSeed);
        runner = new GroovyRunner(fresh, true);
        messages = Messages.listeningTo(runner, debug);
        Messages.note("The scene, the variables and the session are empty again.");
    }
}
