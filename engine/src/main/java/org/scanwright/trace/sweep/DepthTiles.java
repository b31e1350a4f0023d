package org.scanwright.trace.sweep;

import java.util.Arrays;
import org.scanwright.trace.RayBlock;

/**
 * Tells whether the rays of a part of a strip have all hit something nearer already. For each tile of rays it keeps a nearness that none of
 * them is below. Rays only get nearer, so an old value stays true, and a tile is read again only when that value is not enough.
 */
final class DepthTiles {
    private static final int SHIFT = 3;
    private static final int SIDE = 1 << SHIFT;

    private final int rows;
    private final int tileRows;
    private final double[] least;
    private double[] nearness = {};
    private int columns;

    DepthTiles(GridIndex grid) {
        rows = grid.rows;
        tileRows = tiles(rows);
        least = new double[tileRows * tiles(grid.raysPerStrip() / rows)];
    }

    private static int tiles(int rays) {
        return (rays + SIDE - 1) >> SHIFT;
    }

    void start(RayBlock rays) {
        nearness = rays.nearness;
        columns = rays.count() / rows;
        Arrays.fill(least, 0);
    }

    /** The columns count within the strip. */
    boolean hide(VisiblePatch sighting, int firstColumn, int endColumn) {
        for (int across = firstColumn >> SHIFT; firstColumn < endColumn && across < tiles(endColumn); across++) {
            for (int down = sighting.firstRow >> SHIFT; down < tiles(sighting.endRow); down++) {
                if (least[across * tileRows + down] <= sighting.mostNearness
                        && !isNearer(across, down, sighting.mostNearness)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isNearer(int across, int down, double than) {
        double found = Double.POSITIVE_INFINITY;
        for (int column = across << SHIFT; column < Math.min(columns, (across + 1) << SHIFT); column++) {
            int end = column * rows + Math.min(rows, (down + 1) << SHIFT);
            for (int ray = column * rows + (down << SHIFT); ray < end; ray++) {
                if (nearness[ray] <= than) {
                    return false;
                }
                found = nearness[ray] < found ? nearness[ray] : found;
            }
        }
        least[across * tileRows + down] = found;
        return true;
    }
}
