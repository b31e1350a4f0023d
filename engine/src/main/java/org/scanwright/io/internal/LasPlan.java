package org.scanwright.io.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Checks;
import org.scanwright.base.PendingFile;
import org.scanwright.base.Words;
import org.scanwright.cloud.Crs;
import org.scanwright.cloud.SaveOption;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.ValueRange;

/** Decides how a cloud goes into a LAS file: the version, the grid of its coordinates, and a place for each column. */
final class LasPlan {
    /** Rounding to this step moves a point by at most 0.05 mm along each axis. */
    private static final double USUAL_SCALE = 1e-4;

    private static final double MOST_STEPS_PER_UNIT = 1e9;
    private static final double FEWEST_STEPS_ACROSS = 1e5;

    final int minorVersion;
    final LasPoints points;
    final Vector3dc scale;
    final Vector3dc offset;
    final boolean standardTime;
    final Optional<Crs> crs;
    final RecordLayout records;
    final byte[] extraBytes;
    /** False if every point is to be return 1 of 1. */
    final boolean hasReturns;

    private final CloudLayout layout;
    private final Optional<LasSource> source;
    private final List<ValueRange> extent;

    LasPlan(PendingFile out, CloudLayout layout, SaveOptions options) {
        this.layout = layout;
        source = layout.metadata().get(LasSource.class);
        extent = Columns.POSITION.stream()
                .map(layout::range)
                .map(range -> range.min() <= range.max() ? range : ValueRange.real(0, 0))
                .toList();
        crs = options.get(SaveOption.CRS).or(() -> layout.metadata().get(Crs.class));
        standardTime = source.map(LasSource::standardTime).orElse(false);
        boolean oldHoldsLabels =
                !layout.has(Columns.LABEL) || layout.range(Columns.LABEL).isWithin(0, 31);
        boolean likeSource = source.isPresent() && !source.get().modern() && oldHoldsLabels;
        Optional<Integer> asked = options.get(SaveOption.VERSION).map(version -> version.charAt(2) - '0');
        boolean needsKeys = crs.isPresent() && crs.get().wkt().isEmpty();
        minorVersion =
                asked.orElse(likeSource ? Math.max(2, source.orElseThrow().minorVersion()) : 4);
        boolean modern = minorVersion == 4 && !needsKeys && (asked.isPresent() || !likeSource);
        points = LasPoints.holding(modern, layout.has(Columns.TIME), layout.hasColor(), layout.has(LasPoints.NIR));

        boolean keepsGrid = options.get(SaveOption.SCALE).isEmpty() && isOnSourceGrid();
        scale = keepsGrid
                ? source.orElseThrow().scale()
                : options.get(SaveOption.SCALE)
                        .map(step -> new Vector3d(Checks.positive("scale", step)))
                        .orElseGet(this::fittingScale);
        offset = keepsGrid ? source.orElseThrow().offset() : new Vector3d(middle(0), middle(1), middle(2));
        List<Field> fields = new ArrayList<>(points.positions(scale, offset));
        for (int axis = 0; axis < 3; axis++) {
            requireRoom(fields.get(axis), extent.get(axis), out);
        }

        List<String> others = new ArrayList<>(layout.columns());
        others.removeAll(Columns.POSITION);
        List<Field> own = points.attributes(colorFactor());
        own.forEach(field -> place(field, others, out).ifPresent(fields::add));
        RecordLayout extra = RecordLayout.packed(others, column -> ColumnTypes.of(column, layout, options));
        extra.fields()
                .forEach(field -> fields.add(Field.of(field.column(), points.bytes() + field.offset(), field.type())));
        records = new RecordLayout(fields, points.bytes() + extra.recordBytes());
        extraBytes = ExtraBytes.describe(
                extra.fields(), own.stream().map(Field::column).collect(Collectors.toSet()));
        hasReturns = layout.has(Columns.RETURN_NUMBER) || layout.has(Columns.RETURN_COUNT);
        if (others.contains(Columns.LABEL)
                && !modern
                && needsKeys
                && layout.range(Columns.LABEL).isWholeWithin(0, 255)) {
            options.warn(
                    out.file() + ": with a coordinate system known only by its code, classes end at 31, and other "
                            + "programs will see class 0 for higher labels. To keep them, give crs as well-known text or a .prj file");
        }
    }

    /** What goes into one of the format's own fields. A column that it holds whole is taken out of {@code others}. */
    private Optional<Field> place(Field field, List<String> others, PendingFile out) {
        String column = field.column();
        if (!layout.has(column)) {
            // Other programs tell scan positions apart by this field.
            boolean station = column.equals(LasPoints.POINT_SOURCE) && layout.has(Columns.STATION);
            return station ? Optional.of(field.named(Columns.STATION).madeLenient()) : Optional.empty();
        }
        if (column.equals(LasPoints.SCANNER_CHANNEL) && LasWriter.compresses(out)) {
            // The LAZ encoder knows one channel only.
            return Optional.empty();
        }
        ValueRange range = layout.range(column);
        boolean color = Columns.COLOR.contains(column);
        boolean rounded = color || (column.equals(LasPoints.SCAN_ANGLE) && !range.hasNaN());
        boolean holds = field.type() == NumberType.DOUBLE
                || (rounded
                        ? range.isWithin(field.least(), field.most())
                        : range.isWholeWithin(field.least(), field.most()));
        if (holds) {
            others.remove(column);
        }
        if (!holds && column.equals(Columns.INTENSITY) && layout.has(Columns.PULSE)) {
            // Received power spans too many factors of ten for 16 bits.
            return Optional.of(field.madeLogarithmic());
        }
        return Optional.of(holds && !color ? field : field.madeLenient());
    }

    private int colorFactor() {
        return source.map(LasSource::colorFactor).orElse(LasPoints.FULL_LEVEL);
    }

    /** True if the points came from a LAS file, and all still lie on its grid. */
    private boolean isOnSourceGrid() {
        if (source.isEmpty() || layout.points().isEmpty()) {
            return false;
        }
        List<Field> grid = points.positions(source.get().scale(), source.get().offset());
        return IntStream.range(0, 3).allMatch(axis -> {
            Field field = grid.get(axis);
            return extent.get(axis).isWithin(field.least(), field.most())
                    && layout.values(field.column()).allMatch(value -> {
                        double steps = (value - field.origin()) / field.step();
                        return Math.abs(steps - Math.rint(steps)) * field.step()
                                <= 4 * Math.ulp(Math.abs(value) + Math.abs(field.origin()));
                    });
        });
    }

    /** A small object, or a place in degrees, gets a finer grid. A stream's extent is not known well enough for that. */
    private Vector3d fittingScale() {
        double across = Math.max(span(0), span(1));
        double level = 1 / USUAL_SCALE;
        double upright = level;
        while (layout.points().isPresent()
                && across > 0
                && across * level < FEWEST_STEPS_ACROSS
                && level < MOST_STEPS_PER_UNIT) {
            level *= 10;
            upright = span(2) * level < Integer.MAX_VALUE ? level : upright;
        }
        return new Vector3d(1 / level, 1 / level, 1 / upright);
    }

    private double span(int axis) {
        return extent.get(axis).max() - extent.get(axis).min();
    }

    /** Whole, and 0 if that will do: such numbers read well, and survive other programs' rounding. */
    private double middle(int axis) {
        ValueRange range = extent.get(axis);
        double reach = scale.get(axis) * Integer.MAX_VALUE / 16;
        double middle = (range.min() + range.max()) / 2;
        double unit = Math.min(1000, Math.pow(10, Math.floor(Math.log10(reach / 10))));
        return range.isWithin(-reach, reach) ? 0 : Math.rint(middle / unit) * unit;
    }

    private static void requireRoom(Field field, ValueRange range, PendingFile out) {
        if (!range.isWithin(field.least(), field.most())) {
            throw out.fault("the points span " + Words.number(range.max() - range.min()) + " m in " + field.column()
                    + ", and LAS holds " + Words.number(field.most() - field.least()) + " m in steps of "
                    + Words.number(field.step()) + " m. Allow coarser steps, such as scale: 0.01, or save as PLY");
        }
    }
}
