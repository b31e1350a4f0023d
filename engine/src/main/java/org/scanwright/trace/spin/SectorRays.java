package org.scanwright.trace.spin;

import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.scanwright.geometry.Solid;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Reach;
import org.scanwright.trace.Surface;
import org.scanwright.trace.SurfaceTest;

/**
 * The rays of some neighbouring columns of a {@link SpinPattern}, and their nearest hits so far.
 *
 * <p>They are held in the sector's frame: the sensor's at the sector's middle time, turned so that the middle column
 * looks along x. Layout: ray {@code row * stride + column}; three numbers for its direction d, and six for its
 * origin o and its moment o x d.
 */
final class SectorRays {

    /** Places across the sector are counted in these parts of a column. */
    static final int COLUMN_BITS = 8;

    private static final int ENTRIES = 12;

    final SpinPattern firing;
    int columns;

    /** How far any origin lies from the frame's, and how far any direction is turned from its place in the pattern. */
    double strayM;

    double strayRad;

    /** The same along x, y and z, and the part of the turning that tilts. */
    final Vector3d strayAlong = new Vector3d();

    double tiltRad;

    private final int stride;
    private final double[] directions;
    private final double[] origins;
    private final double[] ranges;
    private final float[] squaredCosines;
    private final long[] surfaces;
    private final boolean[] aimed;
    private final int[] shifts;
    private final double[] cosColumn;
    private final double[] sinColumn;
    private final double ownStrayM;
    private double leastRange;

    // For each column's time, the twelve entries of the map from the sensor's frame then to the sector's. Empty at
    // rest.
    private double[] motion = {};

    /** It holds the triangle that is being offered. Reach is tested here, so any will do. */
    final SurfaceTest test = new SurfaceTest(Reach.upTo(1));

    private final Vector3d scratch = new Vector3d();
    private final Vector3d way = new Vector3d();
    private final double[] now = new double[ENTRIES];

    SectorRays(SpinPattern firing) {
        this.firing = firing;
        stride = firing.columnsPerSector();
        int count = stride * firing.rows();
        directions = new double[3 * count];
        origins = new double[6 * count];
        ranges = new double[count];
        squaredCosines = new float[count];
        surfaces = new long[count];
        aimed = new boolean[firing.rows()];
        cosColumn = new double[stride];
        sinColumn = new double[stride];
        shifts = Arrays.stream(firing.beams)
                .mapToInt(beam -> (int) Math.round((beam.shiftRad() - firing.middleShiftRad) * partsPerRad()))
                .toArray();
        ownStrayM = Arrays.stream(firing.beams)
                .mapToDouble(beam -> Math.hypot(beam.leftM(), beam.upM() - firing.middleUpM))
                .max()
                .orElseThrow();
    }

    /** Negative for a head that turns clockwise. */
    double partsPerRad() {
        return (1 << COLUMN_BITS) / firing.stepRad();
    }

    /** The place of the sector's x axis. */
    int middle() {
        return (columns - 1) << (COLUMN_BITS - 1);
    }

    void start(int count, Reach reach) {
        if (count != columns) {
            columns = count;
            Arrays.fill(aimed, false);
            Arrays.setAll(cosColumn, column -> StrictMath.cos((column - (count - 1) / 2.0) * firing.stepRad()));
            Arrays.setAll(sinColumn, column -> StrictMath.sin((column - (count - 1) / 2.0) * firing.stepRad()));
        }
        leastRange = reach.minM();
        Arrays.fill(ranges, Math.nextUp(reach.maxM()));
        Arrays.fill(surfaces, Surface.NONE);
    }

    /** Takes the sensor's frame at each column's time, as seen from the sector's; none if it is at rest. */
    void move(List<Transform> frames) {
        if (!frames.isEmpty() || motion.length > 0) {
            Arrays.fill(aimed, false);
        }
        motion = new double[ENTRIES * frames.size()];
        double farthest = 0;
        double mostTurned = 0;
        double mostTilted = 0;
        strayAlong.zero();
        for (int i = 0; i < frames.size(); i++) {
            Transform t = frames.get(i);
            double[] entries = {
                t.xx(), t.xy(), t.xz(), t.tx(), t.yx(), t.yy(), t.yz(), t.ty(), t.zx(), t.zy(), t.zz(), t.tz()
            };
            System.arraycopy(entries, 0, motion, ENTRIES * i, ENTRIES);
            farthest = Math.max(farthest, Vector3d.lengthSquared(t.tx(), t.ty(), t.tz()));
            mostTurned = Math.max(mostTurned, 3 - t.xx() - t.yy() - t.zz());
            mostTilted = Math.max(mostTilted, 1 - t.zz());
            strayAlong.max(scratch.set(t.tx(), t.ty(), t.tz()).absolute());
        }
        strayAlong.add(ownStrayM, ownStrayM, ownStrayM);
        tiltRad = 2 * Math.asin(Math.min(1, Math.sqrt(mostTilted / 2)));
        strayM = ownStrayM + Math.sqrt(farthest);
        strayRad = 2 * Math.asin(Math.min(1, Math.sqrt(mostTurned) / 2));
    }

    /** Until the next {@link #move}. */
    void strayAsAtRest() {
        strayM = ownStrayM;
        strayRad = 0;
    }

    private void aim(int row) {
        aimed[row] = true;
        Beam beam = firing.beams[row];
        double cosShift = StrictMath.cos(beam.shiftRad() - firing.middleShiftRad);
        double sinShift = StrictMath.sin(beam.shiftRad() - firing.middleShiftRad);
        double late = beam.delayS() / firing.columnSeconds();
        for (int column = 0; column < columns; column++) {
            double cos = cosColumn[column] * cosShift - sinColumn[column] * sinShift;
            double sin = sinColumn[column] * cosShift + cosColumn[column] * sinShift;
            int ray = row * stride + column;
            Vector3d d =
                    way.set(firing.cosElevation[row] * cos, firing.cosElevation[row] * sin, firing.sinElevation[row]);
            Vector3d o = scratch.set(-beam.leftM() * sin, beam.leftM() * cos, beam.upM() - firing.middleUpM);
            if (motion.length > 0) {
                carry(o, d, ENTRIES * (column + (int) late), late - (int) late);
            }
            directions[3 * ray] = d.x;
            directions[3 * ray + 1] = d.y;
            directions[3 * ray + 2] = d.z;
            origins[6 * ray] = o.x;
            origins[6 * ray + 1] = o.y;
            origins[6 * ray + 2] = o.z;
            origins[6 * ray + 3] = o.y * d.z - o.z * d.y;
            origins[6 * ray + 4] = o.z * d.x - o.x * d.z;
            origins[6 * ray + 5] = o.x * d.y - o.y * d.x;
        }
    }

    /** Between two columns, some tens of microseconds apart, the sensor's motion is taken as linear. */
    private void carry(Vector3d o, Vector3d d, int frame, double share) {
        for (int i = 0; i < ENTRIES; i++) {
            now[i] = motion[frame + i] + share * (motion[frame + ENTRIES + i] - motion[frame + i]);
        }
        o.set(along(0, o) + now[3], along(4, o) + now[7], along(8, o) + now[11]);
        d.set(along(0, d), along(4, d), along(8, d));
    }

    private double along(int row, Vector3d vector) {
        return now[row] * vector.x + now[row + 1] * vector.y + now[row + 2] * vector.z;
    }

    /** The first ray of a row at or after a place. */
    int first(int row, int place) {
        return row * stride + Math.max(0, (place - shifts[row] + (1 << COLUMN_BITS) - 2) >> COLUMN_BITS);
    }

    /** The last at or before it. Both allow for the rounding of the row's shift. */
    int last(int row, int place) {
        return row * stride + Math.min(columns - 1, (place - shifts[row] + 1) >> COLUMN_BITS);
    }

    /** The first of these rows in which some ray between two places reaches beyond a range; else {@code endRow}. */
    int firstOpenRow(int firstRow, int endRow, int from, int to, double range) {
        for (int row = firstRow; row < endRow; row++) {
            for (int ray = first(row, from), last = last(row, to); ray <= last; ray++) {
                if (ranges[ray] > range) {
                    return row;
                }
            }
        }
        return endRow;
    }

    /** Offers the triangle last set up to the rays of some rows, between two places. */
    void cover(int firstRow, int endRow, int from, int to, ShapeInstance object, long surface) {
        double[] strays = strayM > 0 ? origins : null;
        double squaredArea = test.squaredArea();
        for (int row = firstRow; row < endRow; row++) {
            if (!aimed[row]) {
                aim(row);
            }
            for (int ray = first(row, from), last = last(row, to); ray <= last; ray++) {
                double dx = directions[3 * ray];
                double dy = directions[3 * ray + 1];
                double dz = directions[3 * ray + 2];
                double range = test.strayRange(dx, dy, dz, strays, 6 * ray, ranges[ray]);
                if (range < ranges[ray]
                        && range >= leastRange
                        && (!object.masked() || test.isStrayStopped(object, Surface.face(surface)))) {
                    double slope = test.nearnessOfPlane(dx, dy, dz);
                    ranges[ray] = range;
                    squaredCosines[ray] = (float) (slope * slope / squaredArea);
                    surfaces[ray] = surface;
                }
            }
        }
    }

    /** The same for an exact shape, given the map from the sector's frame to its own. */
    void cover(int firstRow, int endRow, int from, int to, double nearest, Solid solid, Transform t, long surface) {
        for (int row = firstRow; row < endRow; row++) {
            if (!aimed[row]) {
                aim(row);
            }
            for (int ray = first(row, from), last = last(row, to); ray <= last; ray++) {
                if (ranges[ray] > nearest) {
                    offer(ray, solid, t, surface);
                }
            }
        }
    }

    private void offer(int ray, Solid solid, Transform t, long surface) {
        Vector3d from = t.apply(origins[6 * ray], origins[6 * ray + 1], origins[6 * ray + 2], scratch);
        Vector3d d = way.set(directions[3 * ray], directions[3 * ray + 1], directions[3 * ray + 2]);
        double dx = t.turnX(d.x, d.y, d.z);
        double dy = t.turnY(d.x, d.y, d.z);
        double dz = t.turnZ(d.x, d.y, d.z);
        double range = solid.firstHit(from.x, from.y, from.z, dx, dy, dz, leastRange);
        if (range < ranges[ray]) {
            Vector3d n = from.add(range * dx, range * dy, range * dz);
            solid.toNormal(n);
            ranges[ray] = range;
            // Normals go back to the sector's frame by the transpose.
            double cosine = n.dot(dx, dy, dz) / t.turnBack(n).length();
            squaredCosines[ray] = (float) (cosine * cosine);
            surfaces[ray] = surface;
        }
    }

    void deliver(RayBlock block) {
        float[] blockCosines = block.cosines();
        int rows = firing.rows();
        for (int column = 0; column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                block.nearness[column * rows + row] = 1 / ranges[row * stride + column];
                block.surface[column * rows + row] = surfaces[row * stride + column];
                blockCosines[column * rows + row] = (float) Math.sqrt(squaredCosines[row * stride + column]);
            }
        }
    }
}
