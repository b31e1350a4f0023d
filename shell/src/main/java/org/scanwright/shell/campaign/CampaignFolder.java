package org.scanwright.shell.campaign;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scanwright.FileFault;
import org.scanwright.base.OutputSet;
import org.scanwright.base.SafeFile;
import org.scanwright.base.Wording;
import org.scanwright.cloud.Table;

/**
 * A campaign's output. A run works in a hidden folder; its files are then moved to their own, and its record is written last. So a
 * run with a record is whole, wherever a kill may have come. The manifest only gathers the records.
 */
public final class CampaignFolder implements AutoCloseable {
    public static final String MANIFEST = "manifest.json";
    static final String LOCK = ".lock";
    private static final int FORMAT = 1;
    private static final int NAMES_SHOWN = 5;

    /** Writing the manifest of thousands of runs after each one would take longer than they do. */
    private static final int WAITS_PER_WRITE = 20;

    /** What becomes of a finished run whose script, parameters, seed or inputs have changed since. */
    public enum Changed {
        REFUSE,
        REDO,
        KEEP
    }

    private record Manifest(int format, String script, long seed, List<RunRecord> runs) {}

    final Path folder;
    final Path scratch;
    private final Campaign campaign;
    private final FileChannel lock;
    private final List<RunRecord> records = new ArrayList<>();
    private final List<Run> missing = new ArrayList<>();
    private final Map<RunInputs.Input, Boolean> changedInputs = new HashMap<>();
    private final Set<String> keptChanged = new LinkedHashSet<>();
    private boolean hadResults;
    private long nextWriteNanos = System.nanoTime();

    public CampaignFolder(Path output, Campaign campaign, Changed changed) throws IOException {
        this.campaign = campaign;
        folder = output.toAbsolutePath().normalize();
        scratch = folder.resolve(".unfinished");
        refuseForeign(output);
        Files.createDirectories(folder);
        lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (lock.tryLock() == null) {
                throw new FileFault(output, "another campaign is running in this folder");
            }
            campaign.runs().forEach(run -> takeStock(run, changed));
            FileTrees.delete(scratch);
            writeManifest();
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    private void refuseForeign(Path output) {
        if (Files.exists(output) && !Files.isDirectory(output)) {
            throw new FileFault(output, "this is a file, and --output needs a folder");
        }
        boolean ours = Files.exists(folder.resolve(LOCK))
                || RunRecord.in(folder.resolve(campaign.runs().get(0).name())).isPresent();
        if (!ours
                && Stream.concat(Stream.of(MANIFEST), campaign.runs().stream().map(Run::name))
                        .map(folder::resolve)
                        .anyMatch(Files::exists)) {
            throw new FileFault(
                    output,
                    "this folder has a " + MANIFEST + " or a run's folder that no campaign made. Choose another");
        }
    }

    private void takeStock(Run run, Changed changed) {
        RunRecord wanted = RunRecord.pending(run);
        Path own = folder.resolve(run.name());
        Optional<RunRecord> done = RunRecord.in(own).filter(old -> old.status().equals(RunRecord.OK));
        hadResults |= done.filter(Results::areIn).isPresent();
        Optional<String> difference =
                done.flatMap(old -> old.differenceFrom(wanted).or(() -> changedInputsOf(old, changedInputs)));
        if (difference.isPresent() && changed == Changed.REFUSE) {
            throw new FileFault(
                    own,
                    "this run was made with " + difference.get()
                            + ". Choose another --output, or say what becomes of such runs: --changed redo or --changed keep");
        }
        Optional<RunRecord> kept = done.filter(old -> (difference.isEmpty() || changed == Changed.KEEP)
                && old.files().stream().allMatch(file -> file.isIn(own)));
        records.add(kept.orElse(wanted));
        if (kept.isEmpty()) {
            missing.add(run);
        } else if (difference.isPresent()) {
            keptChanged.add(run.name());
        }
    }

    /** @param known spares a look at the disk for each of the runs that share a file */
    private Optional<String> changedInputsOf(RunRecord run, Map<RunInputs.Input, Boolean> known) {
        Path scriptFolder = Objects.requireNonNull(campaign.script().getParent());
        List<String> names = run.knownInputs()
                .filter(input -> known.computeIfAbsent(input, unused -> input.hasChanged(scriptFolder)))
                .map(RunInputs.Input::name)
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("other input files (changed, added or removed since: " + Wording.some(names, NAMES_SHOWN)
                        + ")");
    }

    /** Once the runs have ended: each way in which the folder holds more than one campaign. */
    public synchronized List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        Set<String> rows = records.stream().map(RunRecord::folder).collect(Collectors.toSet());
        List<String> surplus = Stream.ofNullable(folder.toFile().list())
                .flatMap(Arrays::stream)
                .filter(name -> name.matches("run-\\d{5,}") && !rows.contains(name))
                .sorted()
                .toList();
        OutputSet.warnOfLeftovers(folder.toString(), surplus, warnings::add);
        if (!keptChanged.isEmpty()) {
            warnings.add("kept, but made with another script, other parameters, another seed or other input files: "
                    + Wording.some(keptChanged, NAMES_SHOWN));
        }
        Map<RunInputs.Input, Boolean> now = new HashMap<>();
        records.stream()
                .filter(run -> run.status().equals(RunRecord.OK) && !keptChanged.contains(run.folder()))
                .flatMap(run -> changedInputsOf(run, now).map(how -> run.folder() + " was made with " + how).stream())
                .findFirst()
                .ifPresent(run -> warnings.add("files changed while the campaign ran, and " + run));
        if (!missing.isEmpty() && records.stream().anyMatch(run -> run.inputs() == null)) {
            warnings.add(
                    "the runs from before have no record of the files that they read, so a change to those is not noticed");
        }
        return warnings;
    }

    /** The runs that have not been made, have failed, or have lost a file. */
    public List<Run> missing() {
        return List.copyOf(missing);
    }

    /** A new, empty folder for a run to work in. */
    Path begin(Run run) throws IOException {
        return Files.createDirectories(scratch.resolve(run.name()));
    }

    /** Takes over what a run left in that folder. Of an earlier attempt, only the files that it recorded are removed. */
    synchronized void commit(Run run, Run.Outcome outcome) throws IOException {
        Path work = begin(run);
        Path own = Files.createDirectories(folder.resolve(run.name()));
        for (RunRecord.Product old : RunRecord.in(own).map(RunRecord::files).orElse(List.of())) {
            Files.deleteIfExists(FileTrees.inside(own, old.name()));
        }
        Files.deleteIfExists(own.resolve(RunRecord.FILE));
        List<RunRecord.Product> products = new ArrayList<>();
        for (Map.Entry<String, Path> file : FileTrees.files(work).entrySet()) {
            Path target = own.resolve(file.getKey());
            products.add(RunRecord.Product.of(file.getKey(), file.getValue()));
            Files.createDirectories(Objects.requireNonNull(target.getParent()));
            Files.move(file.getValue(), target, StandardCopyOption.REPLACE_EXISTING);
        }
        RunRecord ended = RunRecord.pending(run).ended(outcome, products);
        publish(ended, own.resolve(RunRecord.FILE));
        records.set(run.row() - 1, ended);
        FileTrees.delete(work);
        if (System.nanoTime() - nextWriteNanos >= 0) {
            writeManifest();
        }
    }

    /** By way of the hidden folder, so that a kill leaves no half-written file beside the results. */
    private void publish(Record content, Path file) throws IOException {
        Path draft = scratch.resolve("draft.json");
        SafeFile.write(draft, out -> out.write(RunRecord.JSON.toJson(content) + "\n"));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private void writeManifest() throws IOException {
        long start = System.nanoTime();
        publish(
                new Manifest(FORMAT, String.valueOf(campaign.script().getFileName()), campaign.seed(), records),
                folder.resolve(MANIFEST));
        nextWriteNanos = System.nanoTime() + WAITS_PER_WRITE * (System.nanoTime() - start);
    }

    @Override
    public synchronized void close() throws IOException {
        try (lock) {
            writeManifest();
            Table results = Results.gather(folder, records);
            if (!results.isEmpty()) {
                results.save(folder.resolve(Results.FILE));
            } else if (hadResults) {
                Files.deleteIfExists(folder.resolve(Results.FILE));
            }
            FileTrees.delete(scratch);
        }
    }
}
