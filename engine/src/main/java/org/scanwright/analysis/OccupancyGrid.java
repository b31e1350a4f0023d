package org.scanwright.analysis;

import java.util.HashMap;
import java.util.Map;
import org.joml.Vector3dc;
import org.scanwright.Cancelled;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Point3d;
import org.scanwright.instrument.PlanarScan;

/** A map of square cells, each with the log-odds that it is occupied. It grows to hold what is inserted. */
public final class OccupancyGrid {
    /** What one scan says of a cell that a ray ends in, and of one that rays only pass: as OctoMap has it. */
    private static final float HIT = logOdds(0.7);

    private static final float PASS = logOdds(0.4);

    /** So that a map can still change its mind. */
    private static final float SUREST = logOdds(0.97);

    private static final double MOST_TILT_RAD = Math.toRadians(2);
    private static final int TILE_BITS = 6;
    private static final int TILE = 1 << TILE_BITS;
    private static final long MOST_CELLS = 100_000_000;

    private final double resolution;
    private final Map<Long, Tile> tiles = new HashMap<>();
    private int scans;

    // In cells, which count from the world's origin. Empty at first.
    private long west = Long.MAX_VALUE;
    private long east = Long.MIN_VALUE;
    private long south = Long.MAX_VALUE;
    private long north = Long.MIN_VALUE;

    /** A square of cells, row by row. */
    private static final class Tile {
        final float[] logOdds = new float[TILE * TILE];

        /** The last scan that changed each cell. */
        final int[] scans = new int[TILE * TILE];
    }

    public OccupancyGrid(double resolution) {
        this.resolution = Checks.between("resolution, the side of a cell,", resolution, 1e-3, 1e3);
    }

    private static float logOdds(double probability) {
        return (float) StrictMath.log(probability / (1 - probability));
    }

    /** A scan counts once for each cell, and a hit goes before a pass. Rays that are not valid say nothing. */
    public OccupancyGrid insert(PlanarScan scan) {
        if (!scan.isPlanar(MOST_TILT_RAD)) {
            throw new IllegalArgumentException(
                    "an occupancy grid takes level scans, and this one is tilted by more than 2 degrees");
        }
        Vector3dc from = scan.getSensorPose().position();
        PointCloud ends = scan.toWorld();
        include(ends.getBounds().union(Bounds.between(from, from)));
        scans++;
        ends.forEach(end -> update(cell(end.x), cell(end.y), HIT));
        ends.forEach(end -> pass(from, end));
        return this;
    }

    private void include(Bounds box) {
        long[] edges = {
            Math.min(west, cell(box.minX())),
            Math.max(east, cell(box.maxX())),
            Math.min(south, cell(box.minY())),
            Math.max(north, cell(box.maxY()))
        };
        double cells = (edges[1] - edges[0] + 1.0) * (edges[3] - edges[2] + 1.0);
        if (cells > MOST_CELLS) {
            throw new IllegalArgumentException("with this scan the grid would span " + Wording.count(cells, "cell")
                    + ", and it holds at most " + Wording.count(MOST_CELLS, "cell") + ". Choose a coarser resolution");
        }
        west = edges[0];
        east = edges[1];
        south = edges[2];
        north = edges[3];
    }

    private long cell(double coordinate) {
        return (long) Math.floor(coordinate / resolution);
    }

    /** Every cell that the line crosses before its last: Amanatides and Woo's walk. */
    private void pass(Vector3dc from, Vector3dc to) {
        Cancelled.check();
        long x = cell(from.x());
        long y = cell(from.y());
        long lastX = cell(to.x());
        long lastY = cell(to.y());
        while (x != lastX || y != lastY) {
            update(x, y, PASS);
            double toSide = ((double) (x + (lastX > x ? 1 : 0)) * resolution - from.x()) / (to.x() - from.x());
            double toEnd = ((double) (y + (lastY > y ? 1 : 0)) * resolution - from.y()) / (to.y() - from.y());
            if (y == lastY || (x != lastX && toSide < toEnd)) {
                x += Long.signum(lastX - x);
            } else {
                y += Long.signum(lastY - y);
            }
        }
    }

    private static long tileKey(long x, long y) {
        return (x >> TILE_BITS) * 0x10000001L + (y >> TILE_BITS);
    }

    private static int inTile(long x, long y) {
        return Math.floorMod(y, TILE) * TILE + Math.floorMod(x, TILE);
    }

    private void update(long x, long y, float evidence) {
        Tile tile = tiles.computeIfAbsent(tileKey(x, y), unused -> new Tile());
        int at = inTile(x, y);
        if (tile.scans[at] != scans) {
            tile.scans[at] = scans;
            tile.logOdds[at] = Math.max(-SUREST, Math.min(SUREST, tile.logOdds[at] + evidence));
        }
    }

    /** That the cell at a place in the world is occupied; 0.5 where nothing is known. */
    public double probability(double x, double y) {
        return probabilityOfCell(cell(Checks.finite("x", x)), cell(Checks.finite("y", y)));
    }

    /** The same by column and row, counted from the top left as in an image. */
    @Internal
    public double probabilityOfPixel(int column, int row) {
        return probabilityOfCell(west + column, north - row);
    }

    private double probabilityOfCell(long x, long y) {
        Tile tile = x < west || x > east || y < south || y > north ? null : tiles.get(tileKey(x, y));
        return tile == null ? 0.5 : 1 / (1 + Math.exp(-tile.logOdds[inTile(x, y)]));
    }

    public double getResolution() {
        return resolution;
    }

    public int getWidth() {
        return scans == 0 ? 0 : (int) (east - west + 1);
    }

    public int getHeight() {
        return scans == 0 ? 0 : (int) (north - south + 1);
    }

    /** The corner with the least x and y. */
    public Point3d getOrigin() {
        return scans == 0 ? new Point3d() : new Point3d((double) west * resolution, (double) south * resolution, 0);
    }

    @Override
    public String toString() {
        return "OccupancyGrid: " + getWidth() + " x " + getHeight() + " cells of " + Wording.number(resolution)
                + " m, from " + Wording.count(scans, "scan");
    }
}
