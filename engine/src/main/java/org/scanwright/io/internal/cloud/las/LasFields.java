package org.scanwright.io.internal.cloud.las;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.scanwright.base.Wording;
import org.scanwright.cloud.Provenance;
import org.scanwright.cloud.SaveOption;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.ValueRange;
import org.scanwright.io.internal.binary.ColumnTypes;
import org.scanwright.io.internal.binary.Field;
import org.scanwright.io.internal.binary.RecordLayout;
import org.scanwright.io.internal.binary.StoredColumn;
import org.scanwright.io.internal.text.ColumnNames;

/** Finds each column a place in a LAS point: one of the format's own fields, extra bytes, or both. */
final class LasFields {
    private static final List<String> RETURNS = List.of(Columns.RETURN_NUMBER, Columns.RETURN_COUNT);

    /** Formats 0 to 5 lack these. Extra bytes of such a name go back into the field where there is one. */
    private static final List<String> ONLY_MODERN = List.of(LasPoints.NIR, LasPoints.SCANNER_CHANNEL);

    /** Half the step of the finer scan angle. */
    private static final double ANGLE_SLACK_RAD = Math.toRadians(0.0031);

    /** A warning that is due once a value does not fit its field. A stream cannot know that beforehand. */
    record Caveat(String column, DoublePredicate fits, String warning) {}

    final List<Caveat> caveats = new ArrayList<>();

    private final CloudLayout layout;
    private final Optional<LasSource> source;
    private final LasPoints points;
    private final List<Field> fields;
    private final List<ExtraBytes.Attribute> attributes = new ArrayList<>();
    // The columns that go into extra bytes.
    private final List<String> others;
    private int recordBytes;

    LasFields(
            CloudLayout layout,
            LasPoints points,
            List<Field> positions,
            SaveOptions options,
            Consumer<String> warnings) {
        this.layout = layout;
        this.points = points;
        source = layout.metadata().get(LasSource.class);
        fields = new ArrayList<>(positions);
        others = new ArrayList<>(layout.columns());
        others.removeAll(Columns.POSITION);
        int colorFactor = source.filter(file -> !LasPoints.hasFineColors(layout))
                .map(LasSource::colorFactor)
                .orElse(LasPoints.FULL_LEVEL);
        List<Field> own = points.attributes(colorFactor);
        own.forEach(field -> place(field).ifPresent(fields::add));
        ONLY_MODERN.stream()
                .filter(column -> !points.isModern() && layout.has(column) && !isDescribed(column))
                .forEach(column -> caveats.add(new Caveat(
                        column,
                        value -> value == 0,
                        "point format " + points.format() + " has no field for " + column
                                + ", which other programs will find only in the extra bytes")));
        recordBytes = points.bytes();
        addExtraBytes(Set.copyOf(own.stream().map(Field::column).toList()), options, warnings);
    }

    /** False for a column that the source file had as extra bytes, whatever it is called. */
    static boolean hasOwn(String column, CloudLayout layout) {
        return layout.has(column)
                && (ONLY_MODERN.contains(column)
                        || layout.metadata().get(LasSource.class).stream().noneMatch(file -> file.describes(column)));
    }

    private boolean isDescribed(String column) {
        return source.filter(file -> file.describes(column)).isPresent();
    }

    RecordLayout records() {
        return new RecordLayout(fields, recordBytes);
    }

    byte[] descriptors() {
        ByteBuffer all = ByteBuffer.allocate(ExtraBytes.DESCRIPTOR_BYTES * attributes.size());
        attributes.forEach(attribute -> all.put(attribute.descriptor().slice(0, ExtraBytes.DESCRIPTOR_BYTES)));
        return all.array();
    }

    /** False if the points' returns are missing or cut down, and must be made valid. */
    boolean holdsReturns() {
        return RETURNS.stream().allMatch(column -> layout.has(column) && !others.contains(column));
    }

    /** What goes into one of the format's own fields. A column that it holds whole needs no extra bytes. */
    private Optional<Field> place(Field field) {
        String column = field.column();
        if (!hasOwn(column, layout)) {
            // Other programs tell scan positions apart by this field.
            boolean station = column.equals(LasPoints.POINT_SOURCE) && hasOwn(Columns.STATION, layout);
            return station ? Optional.of(field.named(Columns.STATION).madeLenient()) : Optional.empty();
        }
        return Optional.of(
                switch (column) {
                    case Columns.TIME -> time(field);
                    case Columns.RED, Columns.GREEN, Columns.BLUE -> color(field);
                    case LasPoints.SCAN_ANGLE -> scanAngle(field);
                    default -> whole(field);
                });
    }

    private Field time(Field field) {
        if (GpsTime.isOfCapture(layout, source)) {
            return field.scaled(
                    1, GpsTime.adjustedZero(layout.range(Columns.TIME).min()));
        }
        others.remove(Columns.TIME);
        return field;
    }

    private Field color(Field field) {
        ValueRange range = layout.range(field.column());
        if (!range.isWithin(0, field.most())) {
            caveat(field, value -> value >= 0 && value <= field.most(), "holds levels from 0 to 255", "0 for others");
            return field.madeLenient();
        }
        if (range.hasNaN() && field.column().equals(Columns.RED)) {
            caveats.add(new Caveat(Columns.RED, value -> !Double.isNaN(value), "points without a colour are black"));
        }
        others.remove(field.column());
        return field.madeLenient();
    }

    /** Steps of 0.006 degrees count as exact, but whole degrees only for angles that are whole. */
    private Field scanAngle(Field field) {
        DoublePredicate fits = value -> value >= field.least()
                && value <= field.most()
                && Math.abs(value - Math.rint(value / field.step()) * field.step()) <= ANGLE_SLACK_RAD;
        boolean holds = layout.points().isPresent()
                ? layout.values(LasPoints.SCAN_ANGLE).allMatch(fits)
                : points.isModern() && !layout.range(LasPoints.SCAN_ANGLE).hasNaN();
        if (holds) {
            others.remove(LasPoints.SCAN_ANGLE);
            return field;
        }
        caveat(field, fits, points.isModern() ? "holds radians from -pi to pi" : "holds whole degrees", "the nearest");
        return field.with(Field.Excess.NEAREST);
    }

    private Field whole(Field field) {
        String column = field.column();
        ValueRange range = layout.range(column);
        if (range.isWholeWithin(0, field.most())) {
            others.remove(column);
            return field;
        }
        if (column.equals(Columns.INTENSITY)) {
            return intensity(field, range);
        }
        boolean flags = column.equals(LasPoints.CLASS_FLAGS);
        boolean returns = RETURNS.contains(column);
        caveat(
                field,
                value -> value >= 0 && value <= field.most() && value == Math.rint(value),
                "holds whole numbers from 0 to " + (int) field.most(),
                flags ? "no overlap flag" : returns ? "the nearest valid ones" : "0 for other values");
        return field.with(flags ? Field.Excess.LOW_BITS : returns ? Field.Excess.NEAREST : Field.Excess.ZERO);
    }

    private Field intensity(Field field, ValueRange range) {
        if (layout.has(Columns.PULSE)) {
            // Received power spans too many factors of ten for 16 bits.
            return field.with(Field.Excess.LOGARITHM);
        }
        Field nearest = field.with(Field.Excess.NEAREST);
        String room = "holds whole numbers from 0 to 65535";
        // A lidar's own scale ends at 255, and is rounded as a real one's is.
        boolean scanned = !Provenance.of(layout.metadata()).isEmpty();
        if (!scanned && !range.whole() && range.isWithin(0, 1)) {
            return nearest.scaled(1 / field.most(), 0);
        }
        double span = range.max() - range.min();
        if (scanned || range.isWithin(0, field.most()) || !(span > 0 && span < Double.POSITIVE_INFINITY)) {
            caveat(
                    field,
                    value -> value >= 0 && value <= field.most() && (scanned || value == Math.rint(value)),
                    room,
                    "the nearest");
            return nearest;
        }
        caveat(
                field,
                value -> false,
                room,
                Wording.number(range.min()) + " to " + Wording.number(range.max()) + " stretched over those");
        return nearest.scaled(span / field.most(), range.min());
    }

    private void caveat(Field field, DoublePredicate fits, String room, String seen) {
        caveats.add(new Caveat(
                field.column(),
                fits,
                "in point format " + points.format() + ", the field for " + field.column() + " " + room
                        + ". Other programs will see " + seen + "; the true values are in the extra bytes "
                        + ExtraBytes.EXACT + field.column()));
    }

    /** A column keeps its source's descriptor and its very bytes, if all points have them. */
    private void addExtraBytes(Set<String> own, SaveOptions options, Consumer<String> warnings) {
        List<ExtraBytes.Attribute> known = source.stream()
                .flatMap(file -> file.attributes().stream())
                .filter(attribute -> others.containsAll(attribute.columns()))
                .filter(attribute -> options.get(SaveOption.PRECISION).isEmpty()
                        || attribute.fields().get(0).type().kind() != 'f')
                .toList();
        List<String> changed = new ArrayList<>();
        for (ExtraBytes.Attribute attribute : known) {
            if (attribute.fields().stream().allMatch(field -> StoredColumn.isEverywhere(field, layout))) {
                attributes.add(attribute);
                attribute.fields().forEach(field -> append(field.at(recordBytes).with(Field.Excess.COPIED)));
                others.removeAll(attribute.columns());
            } else if (!attribute.isPlain()) {
                changed.add(attribute.name());
            }
        }
        if (!changed.isEmpty()) {
            warnings.accept("the extra bytes " + Wording.some(changed, 8) + " keep their values, but as plain numbers, "
                    + "without their description, scale, offset and no-data value");
        }
        List<String> names = new ArrayList<>(
                attributes.stream().map(ExtraBytes.Attribute::name).toList());
        int first = names.size();
        others.forEach(
                column -> names.add((own.contains(column) && hasOwn(column, layout) ? ExtraBytes.EXACT : "") + column));
        List<String> words = ColumnNames.asWords(names, ExtraBytes.NAME_BYTES - 1);
        List<Field> plain = RecordLayout.packed(others, column -> ColumnTypes.orLong(column, layout, options))
                .fields();
        for (int i = 0; i < plain.size(); i++) {
            Field field = plain.get(i).at(recordBytes);
            attributes.add(ExtraBytes.Attribute.plain(words.get(first + i), field));
            append(field);
        }
    }

    private void append(Field field) {
        fields.add(field);
        recordBytes = field.end();
    }
}
