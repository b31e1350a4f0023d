package org.scanwright.trace.spin;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.scanwright.geometry.Mesh;
import org.scanwright.trace.Reach;
import org.scanwright.trace.SurfaceTest;
import org.scanwright.trace.sweep.TriangleTable;

/** Some triangles of one patch, and the rays of a sector to offer them to. It is filled again and again. */
public final class SectorCover {
    /** A run is one vector's rays in one row. Its int has the triangle's place above this bit, and the first ray below. */
    public static final int TRIANGLE_SHIFT = 24;

    public static final int MOST_RUNS = 128;

    /** The results of a run are so many vectors, which lie side by side: slopes, depths, and the two weights. */
    public static final int RESULTS = 4;

    /** A footprint of more places than this is worth narrowing row by row. */
    private static final int WIDE = 8 << SectorRays.COLUMN_BITS;

    public final SectorRays rays;

    /** It has the map to the sector's frame. Reach is tested by the rays, so any will do. */
    public final SurfaceTest test = new SurfaceTest(Reach.upTo(1));

    public final double[] table = new double[TriangleTable.LENGTH];
    public final int[] runs = new int[MOST_RUNS + 1];
    public final double[] results = new double[RESULTS * MOST_RUNS * SectorRays.SPARE];

    /** A bit for each lane of each run whose ray may hit. The kernel sets them, and {@link #takeResults} clears them. */
    public final long[] hits = new long[MOST_RUNS * SectorRays.SPARE / Long.SIZE];

    public int count;

    // For each triangle: its number, its first row and its end row, and its first and its last place.
    private final int[] faces = new int[TriangleTable.SIZE];
    private final int[] firstRows = new int[faces.length];
    private final int[] endRows = new int[faces.length];
    private final int[] froms = new int[faces.length];
    private final int[] tos = new int[faces.length];

    private final RowSpans spans;
    private Sector.@Nullable Seen seen;

    // How far the listing of runs has come.
    private int nextTriangle;
    private int nextRow;
    private int nextRay;

    SectorCover(SectorRays rays) {
        this.rays = rays;
        spans = new RowSpans(rays);
    }

    void start(Sector.Seen object) {
        seen = object;
        test.faceThrough(object.toSector());
    }

    void add(int face, int firstRow, int endRow, int from, int to, SpinKernels kernels) {
        faces[count] = face;
        firstRows[count] = firstRow;
        endRows[count] = endRow;
        froms[count] = from;
        tos[count] = to;
        if (++count == faces.length) {
            flush(kernels);
        }
    }

    void flush(SpinKernels kernels) {
        if (count > 0) {
            mesh().copyCorners(faces, 0, count, table);
            for (int i = 0; i < count; i++) {
                rays.aim(firstRows[i], endRows[i]);
            }
            nextTriangle = 0;
            nextRow = firstRows[0];
            nextRay = 0;
            kernels.cover(this);
            count = 0;
        }
    }

    private Mesh mesh() {
        return (Mesh) Objects.requireNonNull(seen).object().shape();
    }

    /** Sets one triangle up in plain code. False if it has no area. */
    public boolean setUp(int triangle) {
        return test.setUpForStrays(mesh(), faces[triangle]);
    }

    /** {@link SpinKernels#cover} for the triangle last set up, in plain code. */
    public void offer(int triangle) {
        Sector.Seen object = Objects.requireNonNull(seen);
        for (int row = firstRows[triangle]; row < endRows[triangle]; row++) {
            for (int ray = rays.first(row, froms[triangle]), last = rays.last(row, tos[triangle]); ray <= last; ray++) {
                if (test.meetsStray(rays.table, ray, rays.count, rays.strayM > 0)) {
                    rays.offer(
                            ray,
                            test.straySlope,
                            test.strayDepth,
                            test.strayB,
                            test.strayC,
                            test.squaredArea(),
                            object,
                            faces[triangle]);
                }
            }
        }
    }

    /** Lists the next runs of so many lanes, and returns their number; 0 once none is left. */
    public int listRuns(int lanes) {
        int listed = 0;
        for (int row = nextRow, resume = nextRay; nextTriangle < count; nextTriangle++) {
            int triangle = nextTriangle << TRIANGLE_SHIFT;
            int from = froms[nextTriangle];
            int to = tos[nextTriangle];
            boolean narrows = (long) to - from > WIDE && spans.start(table, nextTriangle, from, to);
            for (int end = endRows[nextTriangle]; row < end; row++) {
                if (narrows) {
                    spans.find(row);
                }
                int ray = Math.max(resume, rays.first(row, narrows ? spans.from : from));
                int last = rays.last(row, narrows ? spans.to : to);
                // The first needs no branch, and is mostly the only one.
                do {
                    if (listed == MOST_RUNS) {
                        nextRow = row;
                        nextRay = ray;
                        return listed;
                    }
                    runs[listed] = triangle | ray;
                    listed += (ray - last - 1) >>> 31;
                    ray += lanes;
                } while (ray <= last);
                resume = 0;
            }
            row = firstRows[(nextTriangle + 1) % faces.length];
        }
        return listed;
    }

    /** Offers the triangles to the rays that the results of so many runs let hit them. */
    public void takeResults(int runCount, int laneBits) {
        Sector.Seen object = Objects.requireNonNull(seen);
        int lanes = 1 << laneBits;
        for (int word = 0; word * Long.SIZE < runCount * lanes; word++) {
            for (long left = hits[word]; left != 0; left &= left - 1) {
                int lane = word * Long.SIZE + Long.numberOfTrailingZeros(left);
                int run = runs[lane >> laneBits];
                int triangle = run >> TRIANGLE_SHIFT;
                int at = RESULTS * (lane & -lanes) + (lane & (lanes - 1));
                rays.offer(
                        (run & ((1 << TRIANGLE_SHIFT) - 1)) + (lane & (lanes - 1)),
                        results[at],
                        results[at + lanes],
                        results[at + 2 * lanes],
                        results[at + 3 * lanes],
                        table[TriangleTable.AREA + triangle],
                        object,
                        faces[triangle]);
            }
            hits[word] = 0;
        }
    }
}
