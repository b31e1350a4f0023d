package org.scanwright.io.internal;

import java.nio.file.Path;
import java.util.Arrays;
import org.scanwright.FileFault;
import org.scanwright.geometry.MeshBuilder;

/** Joins a grid's heights into terrain: two triangles between each four neighbours that have data. */
final class GridSurface {
    private static final int NO_VERTEX = -1;

    private final MeshBuilder mesh;
    private int[] above;
    private int[] here;
    private int column;

    GridSurface(MeshBuilder mesh, int columns) {
        this.mesh = mesh;
        above = new int[columns];
        here = new int[columns];
        Arrays.fill(above, NO_VERTEX);
    }

    /** Takes the cells row by row. A height of NaN leaves a hole. */
    void add(double x, double y, double height) {
        here[column] = Double.isNaN(height) ? NO_VERTEX : mesh.vertex(x, y, height);
        if (column > 0 && (here[column - 1] | here[column] | above[column - 1] | above[column]) >= 0) {
            mesh.triangle(here[column - 1], here[column], above[column]);
            mesh.triangle(here[column - 1], above[column], above[column - 1]);
        }
        if (++column == here.length) {
            int[] done = here;
            here = above;
            above = done;
            column = 0;
        }
    }

    /** A header often gives the lowest float with other digits than the cells do. */
    static boolean isNoData(double height, double noData) {
        return height == noData
                || height == (float) noData
                || Double.isNaN(height)
                || (Math.abs(noData) > 1e30 && Math.abs(height / noData - 1) < 1e-5);
    }

    void requireSurface(Path file) {
        if (mesh.triangleCount() == 0) {
            throw new FileFault(file, "no four neighbouring cells all have data, so there is no surface to scan");
        }
    }
}
