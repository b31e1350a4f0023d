package org.scanwright.scene.internal;

import java.util.Arrays;
import java.util.Map;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** The directions of the surface that solid voxels were made from. They replace the cubes' own normals. */
public final class CellNormals implements Filling {
    private static final int BITS = 21;

    /** Along each axis. */
    public static final int MOST_CELLS = 1 << BITS;

    /** A hit counts for the voxel that lies this share of a voxel further on. */
    private static final double INTO_CELL = 1e-6;

    private final double size;
    // In ascending order. Cell n has its normal at 3 n.
    private final long[] cells;
    private final float[] normals;

    /** The normals are by {@link #key}. */
    public CellNormals(double size, Map<Long, Vector3dc> byCell) {
        this.size = size;
        cells = byCell.keySet().stream().mapToLong(Long::longValue).sorted().toArray();
        normals = new float[3 * cells.length];
        byCell.forEach((cell, normal) -> {
            int at = 3 * Arrays.binarySearch(cells, cell);
            for (int axis = 0; axis < 3; axis++) {
                normals[at + axis] = (float) normal.get(axis);
            }
        });
    }

    public static long key(long i, long j, long k) {
        return (i << (2 * BITS)) + (j << BITS) + k;
    }

    /** Replaces the point at which a ray hits with the normal of its cell. False if that has none. */
    public boolean toNormal(Vector3d point, Vector3dc direction) {
        point.fma(INTO_CELL * size / direction.length(), direction);
        int cell = Arrays.binarySearch(cells, key(cell(point.x), cell(point.y), cell(point.z)));
        if (cell >= 0) {
            point.set(normals[3 * cell], normals[3 * cell + 1], normals[3 * cell + 2]);
        }
        return cell >= 0;
    }

    private long cell(double coordinate) {
        return (long) Math.floor(coordinate / size);
    }
}
