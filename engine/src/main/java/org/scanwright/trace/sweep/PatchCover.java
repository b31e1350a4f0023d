package org.scanwright.trace.sweep;

import org.scanwright.geometry.Mesh;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Surface;
import org.scanwright.trace.SurfaceTest;

/** The triangles of one patch that reach one strip, and the rays to offer them to. It is filled again and again. */
public final class PatchCover {
    /** A triangle across the seam has two footprints. */
    static final int MOST_FOOTPRINTS = 2 * Mesh.PATCH_SIZE;

    public final SurfaceTest test;
    public final StripRays strip;
    public final double[] table = new double[TriangleTable.LENGTH];
    public final RunList runs;

    // For each footprint: its triangle, its rows as in a VisiblePatch, and its columns within the strip.
    public final int[] faces = new int[MOST_FOOTPRINTS + 1];
    public final int[] rows = new int[faces.length];
    public final int[] firstColumns = new int[faces.length];
    public final int[] endColumns = new int[faces.length];
    int count;

    PatchCover(SurfaceTest test, StripRays strip) {
        this.test = test;
        this.strip = strip;
        runs = new RunList(strip.rows);
    }

    /** Takes those of a {@link VisiblePatch}'s footprints that reach the strip. */
    void select(int[] footprints) {
        int first = strip.firstColumn;
        int end = strip.endColumn;
        int taken = 0;
        // Without a branch, since they fall into the strip in no pattern.
        for (int at = 0; at < footprints.length; at += VisiblePatch.STRIDE) {
            int from = Math.max(footprints[at + 2], first) - first;
            int to = Math.min(footprints[at + 3], end) - first;
            faces[taken] = footprints[at];
            rows[taken] = footprints[at + 1];
            firstColumns[taken] = from;
            endColumns[taken] = to;
            taken += (from - to) >>> 31;
        }
        count = taken;
    }

    /** Offers the triangles that have masks, and takes them off the list. */
    void offerMasked(ShapeInstance object, int index, RayBlock rays) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (object.finish(faces[i]).mask() == null) {
                faces[kept] = faces[i];
                rows[kept] = rows[i];
                firstColumns[kept] = firstColumns[i];
                endColumns[kept++] = endColumns[i];
            } else if (test.setUp((Mesh) object.shape(), faces[i])) {
                offerMasked(object, Surface.of(index, faces[i]), i, rays);
            }
        }
        count = kept;
    }

    /** The mask is read only for a ray whose nearest surface this would be. */
    private void offerMasked(ShapeInstance object, long surface, int i, RayBlock rays) {
        for (int column = firstColumns[i]; column < endColumns[i]; column++) {
            for (int row = VisiblePatch.firstRow(rows[i]); row < VisiblePatch.endRow(rows[i]); row++) {
                double dx = strip.dx(column, row);
                double dy = strip.dy(column, row);
                double dz = strip.dz(column, row);
                int ray = column * strip.rows + row;
                double nearness = test.nearness(dx, dy, dz);
                if (nearness >= rays.nearness[ray] && test.isStopped(object, faces[i], dx, dy, dz, nearness)) {
                    rays.offer(ray, nearness, surface);
                }
            }
        }
    }
}
