package org.scanwright.trace.sweep;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A mesh's patch or an exact shape that some rays of a station may hit. */
public final class VisiblePatch {
    /** Four ints a triangle: its number, its first and end row in 16 bits each, its first column, and its end column. */
    public static final int STRIDE = 4;

    final int object;
    final int patch;

    /** No hit on it has a greater nearness. */
    final double mostNearness;

    // Its footprint, as in a Footprint.
    final int firstRow;
    final int endRow;
    final int firstColumn;
    final int endColumn;
    final int endWrapped;

    // The footprints of its triangles. The first strip that sees it finds them, and the last one lets them go.
    private int @Nullable [] triangles;
    private int stripsLeft;

    VisiblePatch(int object, int patch, Projection view) {
        this.object = object;
        this.patch = patch;
        mostNearness = 1 / view.leastDistance();
        firstRow = view.footprint.firstRow;
        endRow = view.footprint.endRow;
        firstColumn = view.footprint.firstColumn;
        endColumn = view.footprint.endColumn;
        endWrapped = view.footprint.endWrapped;
    }

    public static void store(
            int[] footprints, int at, int face, int firstRow, int endRow, int firstColumn, int endColumn) {
        footprints[at] = face;
        footprints[at + 1] = firstRow << 16 | endRow;
        footprints[at + 2] = firstColumn;
        footprints[at + 3] = endColumn;
    }

    public static int firstRow(int rows) {
        return rows >>> 16;
    }

    public static int endRow(int rows) {
        return rows & 0xffff;
    }

    /** Counts one more strip that it lies in. */
    void expectStrip() {
        stripsLeft++;
    }

    /** Each of its strips calls this or {@link #skip} once. */
    synchronized int[] triangles(Function<VisiblePatch, int[]> finder) {
        int[] found = triangles != null ? triangles : finder.apply(this);
        triangles = --stripsLeft > 0 ? found : null;
        return found;
    }

    synchronized void skip() {
        triangles = --stripsLeft > 0 ? triangles : null;
    }
}
