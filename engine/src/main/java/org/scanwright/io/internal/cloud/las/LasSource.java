package org.scanwright.io.internal.cloud.las;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.scanwright.base.Wording;
import org.scanwright.cloud.Crs;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.ValueRange;

/**
 * How the LAS file that a cloud came from stored it. Saved the same way, its numbers stay exactly as they were.
 *
 * @param minorVersion 2 for LAS 1.2
 * @param timed false if its points have no time
 * @param standardTime true for adjusted standard GPS time, false for seconds of the week
 * @param colorFactor what a colour's level from 0 to 255 was multiplied by
 * @param foreign the variable-length records that Scanwright does not interpret
 * @param losses what the file had, and no saved one will
 */
public record LasSource(
        int minorVersion,
        boolean modern,
        Vector3dc scale,
        Vector3dc offset,
        boolean timed,
        boolean standardTime,
        int colorFactor,
        LasHeader.Identity identity,
        Optional<Crs> crs,
        List<ExtraBytes.Attribute> attributes,
        List<LasRecords.Vlr> foreign,
        List<String> losses)
        implements Metadata.Additive, Metadata.OfOneFormat {
    private static final int MOST_NAMED = 6;

    /** The richer point format and the finer grid, and of the rest what both files agree on, or else the first one's. */
    @Override
    public Record plus(Record later) {
        LasSource other = (LasSource) later;
        List<String> lost = new ArrayList<>(both(losses, other.losses));
        if (timed && other.timed && standardTime != other.standardTime) {
            lost.add("the kind of each time, since the merged files mix GPS week time and adjusted standard time");
        }
        if (!identity.hasIdsOf(other.identity)) {
            lost.add("the file source IDs and project IDs in which the merged files differ");
        }
        List<LasRecords.Vlr> records = new ArrayList<>(foreign);
        for (LasRecords.Vlr record : other.foreign) {
            if (record.describesCrs() && crs.isPresent()) {
                continue;
            }
            if (foreign.stream().noneMatch(own -> own.name().equals(record.name()))) {
                records.add(record);
            } else if (!foreign.contains(record)) {
                lost.add("the record " + record.name() + " of any merged file but the first");
            }
        }
        LasSource finer = other.scale.x() < scale.x() ? other : this;
        return new LasSource(
                Math.max(minorVersion, other.minorVersion),
                modern || other.modern,
                finer.scale,
                finer.offset,
                timed || other.timed,
                timed ? standardTime : other.standardTime,
                colorFactor == other.colorFactor ? colorFactor : LasPoints.FULL_LEVEL,
                identity.sharedWith(other.identity),
                crs.or(other::crs),
                ExtraBytes.merged(attributes, other.attributes),
                List.copyOf(records),
                lost.stream().distinct().toList());
    }

    private static List<String> both(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    boolean describes(String column) {
        return attributes.stream().anyMatch(attribute -> attribute.columns().contains(column));
    }

    @Override
    public List<String> lostElsewhere(CloudLayout layout, boolean colorsAsBytes) {
        List<String> lost = new ArrayList<>(lostInLas(layout.metadata().get(Crs.class)));
        if (timed && layout.has(Columns.TIME) && !showsKindOfTime(layout)) {
            lost.add("the mark that its times are " + (standardTime ? "adjusted standard GPS time" : "GPS week time"));
        }
        if (colorsAsBytes && LasPoints.hasFineColors(layout)) {
            lost.add("more than 8 bits of each colour");
        }
        lost.addAll(identity.named());
        List<String> records = foreign.stream()
                .filter(record -> !record.describesCrs())
                .map(LasRecords.Vlr::name)
                .toList();
        if (!records.isEmpty()) {
            lost.add("the LAS records " + Wording.some(records, MOST_NAMED));
        }
        return lost;
    }

    private boolean showsKindOfTime(CloudLayout layout) {
        ValueRange times = layout.range(Columns.TIME);
        return GpsTime.of(layout, Optional.of(this), times) == GpsTime.of(layout, Optional.empty(), times);
    }

    /** {@code saved} is the coordinate system that the points still have. They lose it when y and z are swapped. */
    List<String> lostInLas(Optional<Crs> saved) {
        return both(
                losses,
                crs.filter(own -> saved.isEmpty()).map(own -> "the coordinate system " + own).stream()
                        .toList());
    }
}
