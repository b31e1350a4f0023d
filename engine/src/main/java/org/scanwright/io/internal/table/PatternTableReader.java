package org.scanwright.io.internal.table;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.scanwright.FileFault;
import org.scanwright.geometry.internal.Turns;
import org.scanwright.instrument.Pulsed;
import org.scanwright.io.internal.table.Unit.Quantity;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TableCells;
import org.scanwright.io.internal.text.TextLines;
import org.scanwright.scan.PatternTable;

/** Reads a table of directions. Without a header it has Livox's columns: a running count, the azimuth and the zenith angle. */
public final class PatternTableReader {
    private static final Pattern AZIMUTH = Pattern.compile("az(imuth)?(angle)?|yaw");
    private static final Pattern ZENITH = Pattern.compile("zen(ith)?(angle)?");
    private static final Pattern ELEVATION = Pattern.compile("el(ev(ation)?)?(angle)?|pitch");

    private final TextTable text;

    private PatternTableReader(TextTable text) {
        this.text = text;
    }

    public static PatternTable read(Path file, Consumer<String> warnings) {
        FileHead head = new FileHead(file);
        head.refuseEmpty();
        head.refuseImpostors();
        try (TextLines lines = new TextLines(head)) {
            TextTable text = new TextTable(head, lines, TableCells.WHITE_SPACE, true, warnings);
            if (text.sample.isEmpty()) {
                throw new FileFault(file, "a pattern needs rows of directions, and this file has none");
            }
            return new PatternTableReader(text).pattern(String.valueOf(file.getFileName()));
        }
    }

    private PatternTable pattern(String name) {
        TableHeader header = text.header();
        boolean livox = text.headerLine == null && text.width() == 3;
        int azimuth = livox ? 1 : header.find(AZIMUTH, Quantity.ANGLE);
        int zenith = livox ? 2 : header.find(ZENITH, Quantity.ANGLE);
        int tilt = zenith >= 0 ? zenith : header.find(ELEVATION, Quantity.ANGLE);
        int time = livox ? 0 : header.find(TableHeader.TIME, Quantity.TIME);
        if (azimuth < 0 || tilt < 0) {
            throw text.fault(
                    text.sample.get(0).line(),
                    "a pattern needs a header that names the azimuth, and the zenith angle "
                            + "or the elevation, such as: azimuth (deg), elevation (deg)");
        }
        Unit across = text.units.of(azimuth, Quantity.ANGLE).orElse(Unit.DEGREE);
        Unit up = text.units.of(tilt, Quantity.ANGLE).orElse(across);
        DoubleStream.Builder azimuths = DoubleStream.builder();
        DoubleStream.Builder elevations = DoubleStream.builder();
        DoubleStream.Builder times = DoubleStream.builder();
        text.forEachRow(row -> {
            double angle = up.toBase(cell(row, tilt, zenith >= 0 ? "the zenith angle" : "the elevation"));
            double elevation = zenith >= 0 ? Math.PI / 2 - angle : angle;
            if (Math.abs(elevation) > Math.PI / 2 + 1e-9) {
                throw text.fault(
                        row.line(),
                        (zenith >= 0 ? "a zenith angle must be from 0 to 180" : "an elevation must be from -90 to 90")
                                + " deg, got " + Turns.degrees(angle));
            }
            azimuths.add(across.toBase(cell(row, azimuth, "the azimuth")));
            elevations.add(elevation);
            times.add(time < 0 ? 0 : cell(row, time, "the time"));
        });
        return new PatternTable(
                name,
                azimuths.build().toArray(),
                elevations.build().toArray(),
                rate(times.build().toArray(), time));
    }

    private double cell(TextTable.Row row, int column, String what) {
        double value = column < row.cells().size() && !row.cells().get(column).isEmpty()
                ? text.number(row, column, what)
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw text.fault(row.line(), "this row has no number for " + what);
        }
        return value;
    }

    /** Livox heads its running count as a time, so steps of 1 give no rate. */
    private double rate(double[] times, int column) {
        if (column < 0 || times.length < 2) {
            return Pulsed.USUAL_RATE;
        }
        double step = (times[times.length - 1] - times[0]) / (times.length - 1);
        boolean even = step > 0
                && IntStream.range(0, times.length)
                        .allMatch(row -> Math.abs(times[row] - times[0] - row * step) <= step / 2);
        if (!even) {
            text.warn(
                    "its times do not rise evenly, and are not used. Its rows are fired in their order, at the pulseRate");
        }
        return !even || step == 1
                ? Pulsed.USUAL_RATE
                : 1 / text.units.of(column, Quantity.TIME).orElse(Unit.SECOND).toBase(step);
    }
}
