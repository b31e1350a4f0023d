package org.scanwright.scan;

import java.util.List;
import java.util.stream.Stream;
import org.scanwright.cloud.Columns;

/**
 * How a scan lays out its points.
 *
 * @param byRows true if a station's rays are cast row after row, false for column after column
 * @param numbersGrid true for the columns {@code row} and {@code column}
 */
public record Recording(boolean byRows, Coloring coloring, boolean numbersGrid) {
    public static final Recording PLAIN = new Recording(false, Coloring.AVAILABLE, false);

    /** Where the points' colour comes from. */
    public enum Coloring {
        /** They have none. */
        NONE,
        /** From the surface, but a format that usually holds positions alone leaves it out. */
        AVAILABLE,
        SURFACE,
        /** Each station has a hue of its own. */
        STATION
    }

    /** The columns of the points, given those that the detector measures. */
    List<String> columns(List<String> measured) {
        return Stream.concat(
                        measured.stream().filter(name -> coloring != Coloring.NONE || !Columns.COLOR.contains(name)),
                        numbersGrid ? Stream.of(Columns.ROW, Columns.COLUMN) : Stream.empty())
                .toList();
    }
}
