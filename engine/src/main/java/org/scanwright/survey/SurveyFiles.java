package org.scanwright.survey;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.scanwright.Cancelled;
import org.scanwright.base.OutputSet;
import org.scanwright.base.PendingFile;
import org.scanwright.base.TextRows;
import org.scanwright.cloud.CloudStream;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.ProvenanceFile;
import org.scanwright.physics.internal.Draws;
import org.scanwright.scan.Waveforms;
import org.scanwright.scan.internal.PulseBlock;

/** Writes a survey as it runs. In a new folder, a file takes its name when its last leg has ended. */
final class SurveyFiles implements LegSink, AutoCloseable {
    /** By column of the text files. */
    private static final double[] STEPS_PER_UNIT = {1e4, 1e4, 1e4, 1e6, 1e4, 1, 1, 1, 1, 1, 1e9};

    private static final String NAMES = "(leg\\d+|strip.+)_(points\\.\\w+|trajectory\\.txt|fullwave\\.txt)";

    private final OutputSet set;
    private final int finalLeg;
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
        finalLeg = activeLegs.get(activeLegs.size() - 1).number;
        set = new OutputSet(new OutputSet.Family(output.folder(), "a survey", NAMES), warnings);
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
                            unused ->
                                    new CloudStream(file, output.options().withWarnings(warnings), warnings, set::open))
                    .expect(leg.layout(columns));
        }
    }

    private TextRows text(Path file) {
        return texts.computeIfAbsent(file, unused -> {
                    PendingFile out = set.open(file);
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
        seal(trajectory);
        if (output.waveforms()) {
            waveformRows(plan);
            seal(output.ofLeg(plan, "fullwave.txt"));
        }
        if (Objects.equals(lastLeg.get(output.points(plan)), plan.number)) {
            Path points = output.points(plan);
            seal(points);
            if (output.format().equals("xyz")) {
                set.afterwards(() -> ProvenanceFile.write(points, leg.provenance, warnings));
            }
        }
        if (plan.number == finalLeg) {
            set.commit();
        } else {
            set.checkpoint();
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

    private void seal(Path file) {
        Text text = texts.remove(file);
        if (text != null) {
            text.rows.flush();
            text.file.seal();
        } else {
            Objects.requireNonNull(clouds.remove(file)).handTo(set);
        }
    }

    @Override
    public void close() {
        set.close();
    }
}
