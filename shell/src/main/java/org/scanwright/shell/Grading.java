package org.scanwright.shell;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.FileFault;
import org.scanwright.base.PendingFile;
import org.scanwright.base.TextRows;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Words;
import org.scanwright.base.Workers;
import org.scanwright.shell.course.Verdict;

/** Checks all scripts in a folder and below it, and writes a row for each. */
final class Grading {
    private static final List<String> COLUMNS = List.of("student", "file", "exercise", "seed", "result", "message");

    private Grading() {}

    private record Row(Path file, Verdict verdict) {}

    static void run(Path folder, Path table, Examination examination, int jobs) {
        List<Path> files = scripts(folder);
        Map<Verdict.Outcome, Integer> counts = new EnumMap<>(Verdict.Outcome.class);
        // Opened first, so that a table that cannot be written is known before the long work.
        try (PendingFile out = new PendingFile(table);
                Workers workers = new Workers(jobs)) {
            TextRows rows = new TextRows(out, ',');
            COLUMNS.forEach(rows::text);
            rows.endRow();
            workers.inOrder(
                    files.size(),
                    i -> new Row(
                            folder.relativize(files.get(i)),
                            examination.of(files.get(i), OutputStream.nullOutputStream())),
                    row -> {
                        write(row, rows);
                        counts.merge(row.verdict.outcome(), 1, Integer::sum);
                        Messages.remark(StringUtils.rightPad(word(row.verdict.outcome()), 9) + row.file);
                    });
            rows.flush();
            out.commit();
        }
        System.out.println("Wrote " + table + " for " + Words.count(files.size(), "file") + ": "
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + word(count.getKey()))
                        .collect(Collectors.joining(", ")));
    }

    private static String word(Verdict.Outcome outcome) {
        return outcome.name().toLowerCase(Locale.ROOT);
    }

    /** Hidden files are left out: an archive from a Mac has one for each script. */
    private static List<Path> scripts(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new FileFault(
                    folder,
                    Files.exists(folder)
                            ? "grade takes a folder. One file is judged with learn check"
                            : "no such folder");
        }
        try (Stream<Path> all = Files.walk(folder.resolve("."))) {
            List<Path> found = all.filter(file -> Files.isRegularFile(file)
                            && UserPaths.extension(file).matches("groovy|py"))
                    .map(file -> folder.resolve(folder.resolve(".").relativize(file)))
                    .filter(file -> StreamSupport.stream(folder.relativize(file).spliterator(), false)
                            .noneMatch(name -> name.toString().startsWith(".")))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new FileFault(folder, "there is no .groovy or .py file in this folder, or below it");
            }
            return found;
        } catch (IOException e) {
            throw new FileFault("read", folder, e);
        } catch (UncheckedIOException e) {
            throw new FileFault("read", folder, Objects.requireNonNull(e.getCause()));
        }
    }

    private static void write(Row row, TextRows rows) {
        Verdict verdict = row.verdict;
        rows.text(
                row.file.getNameCount() > 1
                        ? row.file.getName(0).toString()
                        : UserPaths.stem(row.file).replaceAll("(?i)[-_ ]*exercise[-_ ]?[0-9]+[-_ ]*", ""));
        rows.text(row.file.toString());
        if (verdict.exercise() > 0) {
            rows.number(verdict.exercise());
        } else {
            rows.text("");
        }
        rows.text(verdict.seed());
        rows.text(word(verdict.outcome()));
        rows.text(StringUtils.abbreviate(
                StringUtils.normalizeSpace(
                        verdict.message().replace("\n  measured", "; measured").replace("\n  expected", "; expected")),
                1000));
        rows.endRow();
    }
}
