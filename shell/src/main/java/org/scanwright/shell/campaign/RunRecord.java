package org.scanwright.shell.campaign;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Version;

/**
 * What a run was and what it gave, as its own file and the manifest list it.
 *
 * @param status ok, failed or pending
 * @param script the checksum of its text
 * @param inputs null in a record from before they were noted
 */
record RunRecord(
        int row,
        String folder,
        long seed,
        JsonElement parameters,
        String status,
        @Nullable String error,
        String script,
        String scanwright,
        @Nullable List<RunInputs.Input> inputs,
        List<Product> files) {
    static final String FILE = "run.json";
    static final String OK = "ok";
    static final String FAILED = "failed";
    static final Gson JSON = new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .serializeNulls()
            .create();

    /** One of its files, by its path within the run's folder. */
    record Product(String name, long bytes, String sha256) {
        static Product of(String name, Path file) {
            return new Product(name, file.toFile().length(), Checksums.of(file));
        }

        boolean isIn(Path folder) {
            Path file = FileTrees.inside(folder, name);
            return Files.isRegularFile(file) && equals(of(name, file));
        }
    }

    static RunRecord pending(Run run) {
        return new RunRecord(
                run.row(),
                run.name(),
                run.seed(),
                JSON.toJsonTree(run.parameters()),
                "pending",
                null,
                Checksums.of(run.code()),
                Version.NUMBER,
                List.of(),
                List.of());
    }

    /** Empty if there is none, or none that can be read. */
    static Optional<RunRecord> in(Path folder) {
        try {
            return Optional.ofNullable(JSON.fromJson(Files.readString(folder.resolve(FILE)), RunRecord.class))
                    .filter(read -> Stream.of(read.folder, read.parameters, read.status, read.script, read.files)
                            .allMatch(Objects::nonNull));
        } catch (IOException | JsonParseException e) {
            return Optional.empty();
        }
    }

    RunRecord ended(Run.Outcome outcome, List<Product> products) {
        return new RunRecord(
                row,
                folder,
                seed,
                parameters,
                outcome.fault() == null ? OK : FAILED,
                outcome.fault(),
                script,
                scanwright,
                outcome.inputs(),
                products);
    }

    Stream<RunInputs.Input> knownInputs() {
        return Stream.ofNullable(inputs).flatMap(List::stream).filter(input -> input != null && input.name() != null);
    }

    /** What this was made with, that the other is not. */
    Optional<String> differenceFrom(RunRecord other) {
        return Optional.ofNullable(
                !parameters.equals(other.parameters)
                        ? "other parameters"
                        : seed != other.seed
                                ? "another seed"
                                : !script.equals(other.script) ? "another version of the script" : null);
    }
}
