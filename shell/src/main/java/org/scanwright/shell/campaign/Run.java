package org.scanwright.shell.campaign;

import java.io.File;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.InputFiles;
import org.scanwright.base.SafeFile;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.Source;
import org.scanwright.dsl.internal.words.RunFolders;
import org.scanwright.scan.Simulation;
import org.scanwright.shell.script.UnattendedScript;

/**
 * One row of a campaign: all that any machine needs to run it, but for the files that the script reads.
 *
 * @param row counted from 1
 * @param parameters by the names of their variables
 * @param script its whole path on the user's machine, like {@code launchFolder}
 * @param seconds its time limit, which may be infinite
 */
public record Run(
        int row,
        long seed,
        Map<String, @Nullable Object> parameters,
        String script,
        String code,
        String launchFolder,
        double seconds)
        implements Serializable {
    static final String LOG = "run.log";

    /** What went wrong, or null; and what the run read. */
    record Outcome(@Nullable String fault, List<RunInputs.Input> inputs) implements Serializable {}

    String name() {
        return String.format(Locale.ROOT, "run-%05d", row);
    }

    /**
     * Runs the script with a folder as its working directory, and writes what it prints to the log there.
     *
     * @param mirror holds copies of the user's files; null on the user's machine
     */
    Outcome perform(Path folder, @Nullable Path mirror, Consumer<Simulation> preparation) {
        UnaryOperator<Path> here = path -> mirror == null ? path : RunFolders.within(mirror, path);
        Path file = Path.of(script);
        Workbench workbench = new Workbench();
        workbench.offerSeed(seed);
        workbench.setRunFolders(new RunFolders(folder, here.apply(Path.of(launchFolder)), mirror));
        preparation.accept(workbench.getSimulation());
        Map<String, @Nullable Object> variables =
                new HashMap<>(Map.of("row", row, "params", new LinkedHashMap<>(parameters)));
        variables.putAll(parameters);
        // The word of that name gives the same number, and can still be called.
        variables.remove(Campaign.SEED);
        // Neither folder is the same from one machine to the next.
        UnaryOperator<String> portable =
                text -> text.replace(folder + File.separator, "").replace(mirror == null ? "" : mirror.toString(), "");
        Source source = new Source(
                String.valueOf(file.getFileName()), code, 1, here.apply(Objects.requireNonNull(file.getParent())));
        try (RunLog log = new RunLog()) {
            RunInputs inputs = new RunInputs(Objects.requireNonNull(file.getParent()), folder, mirror);
            Optional<String> fault = InputFiles.watch(
                            inputs, () -> UnattendedScript.run(workbench, source, variables, seconds))
                    .or(() -> Results.keep(this, workbench.resultRows(), folder))
                    .map(portable);
            String text = portable.apply(log.text())
                    + fault.map(message -> message + "\n").orElse("");
            if (Stream.of(LOG, RunRecord.FILE).map(folder::resolve).anyMatch(Files::exists)) {
                return new Outcome(
                        "the campaign writes " + LOG + " and " + RunRecord.FILE
                                + " itself. Let the script write to other names",
                        inputs.list());
            }
            if (!text.isEmpty()) {
                SafeFile.write(folder.resolve(LOG), out -> out.write(text));
            }
            return new Outcome(fault.orElse(null), inputs.list());
        }
    }
}
