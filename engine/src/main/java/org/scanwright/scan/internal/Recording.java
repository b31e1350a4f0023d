package org.scanwright.scan.internal;

import java.util.List;
import java.util.stream.Stream;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.scan.Coloring;

/**
 * How a scan lays out its points.
 *
 * @param byRows true if a station's rays are cast row after row, false for column after column
 * @param numbersGrid true for the columns {@code row} and {@code column}
 */
public record Recording(boolean byRows, Coloring coloring, boolean numbersGrid) {
    public static final Recording PLAIN = new Recording(false, Coloring.AVAILABLE, false);

    /** The columns of the points, given those that the detector measures. */
    List<String> columns(List<String> measured) {
        return Stream.concat(
                        measured.stream().filter(name -> coloring != Coloring.NONE || !Columns.COLOR.contains(name)),
                        numbersGrid ? Stream.of(Columns.ROW, Columns.COLUMN) : Stream.empty())
                .toList();
    }
}
