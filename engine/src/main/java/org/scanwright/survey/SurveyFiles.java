package org.scanwright.survey;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.scanwright.Cancelled;
import org.scanwright.base.PendingFile;
import org.scanwright.base.TextRows;
import org.scanwright.base.Words;
import org.scanwright.cloud.CloudStream;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.ProvenanceFile;
import org.scanwright.physics.internal.Draws;
import org.scanwright.scan.Waveforms;
import org.scanwright.scan.internal.PulseBlock;

/** Writes a survey as it runs. A file takes its name when its last leg has ended, so none is ever half there. */
final class SurveyFiles implements LegSink, AutoCloseable {
    /** By column of the text files. */
    private static final double[] STEPS_PER_UNIT = {1e4, 1e4, 1e4, 1e6, 1e4, 1, 1, 1, 1, 1, 1e9};

    private final SurveyOutput output;
    private final Consumer<String> warnings;
    private final Map<Path, Integer> lastLeg = new HashMap<>();
    private final Map<Path, CloudStream> clouds = new HashMap<>();
    private final Map<Path, Text> texts = new HashMap<>();

    private record Text(PendingFile file, TextRows rows) {}

    SurveyFiles(SurveyOutput output, List<LegPlan> activeLegs, Consumer<String> warnings) {
        this.output = output;
        this.warnings = warnings;
        activeLegs.forEach(plan -> lastLeg.put(output.points(plan), plan.number));
        warnOfOlderFiles();
    }

    /** Whoever merges the folder's files would mix two surveys. */
    private void warnOfOlderFiles() {
        List<String> older = Stream.ofNullable(output.folder().toFile().list())
                .flatMap(Arrays::stream)
                .filter(name -> name.matches("(leg\\d+|strip.+)_points\\.\\w+")
                        && !lastLeg.containsKey(output.folder().resolve(name)))
                .sorted()
                .toList();
        if (!older.isEmpty()) {
            warnings.accept(
                    output.folder() + " also holds points from an earlier run, which stay: " + Words.some(older, 4));
        }
    }

    @Override
    public void begin(LegRun leg) {
        Path file = output.points(leg.plan);
        if (output.format().equals("xyz")) {
            text(file);
        } else {
            List<String> columns = leg.columns().stream()
                    .filter(column -> Columns.OF_SURVEY_TEXT.contains(column)
                            || column.equals(Columns.STATION)
                            || column.equals(Columns.CHANNEL))
                    .toList();
            clouds.computeIfAbsent(
                            file,
                            unused -> new CloudStream(file, output.options().withWarnings(warnings), warnings))
                    .expect(leg.layout(columns));
        }
    }

    private TextRows text(Path file) {
        return texts.computeIfAbsent(file, unused -> {
                    PendingFile out = new PendingFile(file);
                    return new Text(out, new TextRows(out, ' '));
                })
                .rows;
    }

    @Override
    public void accept(LegRun leg, PulseBlock points) {
        Path file = output.points(leg.plan);
        CloudStream cloud = clouds.get(file);
        if (cloud != null) {
            cloud.accept(points);
        } else {
            writeText(points, text(file));
        }
        if (output.waveforms()) {
            TextRows rows = waveformRows(leg.plan);
            points.waveforms().forEach(waveform -> Waveforms.write(waveform, rows));
        }
    }

    private TextRows waveformRows(LegPlan plan) {
        return text(output.ofLeg(plan, "fullwave.txt"));
    }

    private static void writeText(PulseBlock points, TextRows rows) {
        double[][] values = points.read(Columns.OF_SURVEY_TEXT);
        for (int point = 0; point < points.size(); point++) {
            for (int column = 0; column < values.length; column++) {
                write(values[column][point], STEPS_PER_UNIT[column], rows);
            }
            rows.endRow();
        }
    }

    private static void write(double value, double stepsPerUnit, TextRows rows) {
        if (stepsPerUnit == 1) {
            rows.number(value);
        } else {
            rows.coordinate(Math.rint(value * stepsPerUnit) / stepsPerUnit);
        }
    }

    @Override
    public void end(LegRun leg) {
        LegPlan plan = leg.plan;
        Path trajectory = output.ofLeg(plan, "trajectory.txt");
        TextRows rows = text(trajectory);
        new Aim(plan, new Draws(0, 0)).trajectory().forEach(row -> writePose(row, rows));
        commit(trajectory);
        if (output.waveforms()) {
            waveformRows(plan);
            commit(output.ofLeg(plan, "fullwave.txt"));
        }
        if (Objects.equals(lastLeg.get(output.points(plan)), plan.number)) {
            commit(output.points(plan));
            if (output.format().equals("xyz")) {
                ProvenanceFile.write(output.points(plan), leg.provenance, warnings);
            }
        }
    }

    /** X, Y, Z, time, and then roll, pitch and yaw in degrees. */
    private static void writePose(double[] row, TextRows rows) {
        Cancelled.check();
        for (int axis = 1; axis <= 3; axis++) {
            write(row[axis], 1e4, rows);
        }
        write(row[0], 1e9, rows);
        for (int angle = Track.FIRST_ANGLE; angle < row.length; angle++) {
            write(Math.toDegrees(row[angle]), 1e6, rows);
        }
        rows.endRow();
    }

    private void commit(Path file) {
        Text text = texts.get(file);
        if (text != null) {
            text.rows.flush();
            text.file.commit();
            texts.remove(file);
        } else {
            Objects.requireNonNull(clouds.get(file)).commit();
            clouds.remove(file);
        }
    }

    @Override
    public void close() {
        clouds.values().forEach(CloudStream::close);
        texts.values().forEach(text -> text.file.close());
    }
}
