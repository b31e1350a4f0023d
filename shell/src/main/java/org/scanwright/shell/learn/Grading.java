package org.scanwright.shell.learn;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.FileFault;
import org.scanwright.base.PendingFile;
import org.scanwright.base.TextRows;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Wording;
import org.scanwright.base.Workers;
import org.scanwright.shell.campaign.FileTrees;
import org.scanwright.shell.course.Verdict;
import org.scanwright.shell.process.Messages;

/** Checks a class's scripts, and writes a row for each. */
final class Grading {
    private static final List<String> COLUMNS = List.of("student", "file", "exercise", "seed", "result", "message");

    private Grading() {}

    private record Row(Path file, Verdict verdict) {}

    static void run(Path source, Path table, Examination examination, int jobs) {
        try {
            Path scratch = Files.createTempDirectory("scanwright-grade").toRealPath();
            try {
                Submissions found = new Submissions(source, scratch);
                found.leftOut.forEach(file -> Messages.remark("left out " + file));
                if (found.scripts.isEmpty()) {
                    throw new FileFault(source, "there is no .groovy or .py file in this folder, or below it");
                }
                grade(found, table, examination, jobs);
            } finally {
                FileTrees.delete(scratch);
            }
        } catch (IOException e) {
            throw new FileFault("unpack the zip files of", source, e);
        }
    }

    private static void grade(Submissions found, Path table, Examination examination, int jobs) {
        List<Submissions.Script> files = found.scripts.stream()
                .sorted(Comparator.comparing(Submissions.Script::shown))
                .toList();
        Map<Verdict.Outcome, Integer> counts = new EnumMap<>(Verdict.Outcome.class);
        // Opened first, so that a table that cannot be written is known before the long work.
        try (PendingFile out = new PendingFile(table);
                Workers workers = new Workers(jobs)) {
            TextRows rows = new TextRows(out, ',');
            COLUMNS.forEach(rows::text);
            rows.endRow();
            workers.inOrder(files.size(), i -> examine(files.get(i), examination), row -> {
                write(row, rows);
                counts.merge(row.verdict.outcome(), 1, Integer::sum);
                Messages.remark(StringUtils.rightPad(word(row.verdict.outcome()), 9) + row.file);
            });
            rows.flush();
            out.commit();
        }
        System.out.println("Wrote " + table + " for " + Wording.count(files.size(), "file") + ": "
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + word(count.getKey()))
                        .collect(Collectors.joining(", "))
                + (found.leftOut.isEmpty() ? "" : ". Left out, and named above: " + found.leftOut.size()));
    }

    private static Row examine(Submissions.Script script, Examination examination) {
        Verdict verdict = examination.of(script.file(), OutputStream.nullOutputStream());
        String message = verdict.message()
                .replace(
                        script.file().toAbsolutePath().toString(),
                        script.shown().toString());
        return new Row(script.shown(), verdict.as(verdict.outcome(), message));
    }

    private static String word(Verdict.Outcome outcome) {
        return outcome.name().toLowerCase(Locale.ROOT);
    }

    /** A folder is named after its student. A file's name has more. */
    static String student(Path file) {
        String first = file.getName(0).toString();
        return file.getNameCount() > 1 && !UserPaths.extension(file.getName(0)).equals("zip")
                ? first
                : first.replaceFirst("(?i)(\\.(groovy|gv?y|py|txt|zip)| ?\\(\\d+\\))+$", "")
                        .replaceAll("(?i)[-_ ]*exercise[-_ ]?[0-9]+[-_ ]*", "");
    }

    private static void write(Row row, TextRows rows) {
        Verdict verdict = row.verdict;
        rows.text(student(row.file));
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
