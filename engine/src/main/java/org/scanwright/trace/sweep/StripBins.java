package org.scanwright.trace.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** For each strip of a grid, the patches and exact shapes that its rays can hit, nearer ones first. */
final class StripBins {
    private final int stripShift;
    private final List<List<VisiblePatch>> byStrip;

    StripBins(GridIndex grid, List<VisiblePatch> sightings) {
        stripShift = grid.stripShift;
        byStrip = new ArrayList<>(Collections.nCopies(grid.strips(), List.of()));
        // Sorting numbers is several times as fast as sorting the objects.
        long[] order = new long[sightings.size()];
        Arrays.setAll(order, i -> (long) -Float.floatToRawIntBits((float) sightings.get(i).mostNearness) << 32 | i);
        Arrays.sort(order);
        for (long key : order) {
            VisiblePatch sighting = sightings.get((int) key);
            int wrapped = add(sighting, 0, sighting.endWrapped, 0);
            add(sighting, sighting.firstColumn, sighting.endColumn, wrapped);
        }
    }

    /** To the strips of these columns, but none below {@code lowest}. Returns one past the last. */
    private int add(VisiblePatch sighting, int firstColumn, int endColumn, int lowest) {
        int end = firstColumn < endColumn ? ((endColumn - 1) >> stripShift) + 1 : 0;
        for (int strip = Math.max(lowest, firstColumn >> stripShift); strip < end; strip++) {
            if (byStrip.get(strip).isEmpty()) {
                byStrip.set(strip, new ArrayList<>());
            }
            byStrip.get(strip).add(sighting);
            sighting.expectStrip();
        }
        return end;
    }

    List<VisiblePatch> of(int strip) {
        return byStrip.get(strip);
    }
}
