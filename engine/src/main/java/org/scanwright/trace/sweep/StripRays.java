package org.scanwright.trace.sweep;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.scanwright.geometry.Basis;
import org.scanwright.trace.AngularGrid;
import org.scanwright.trace.RayBlock;

/**
 * The directions of a strip's rays, as factors for each row and each column. Stored ray by ray they would outgrow the
 * cache, and most of a sparse view's would never be read.
 *
 * <p>A coordinate of a direction is {@code sine[row] * level[3 * column + axis] + rise[row]}, with the same bits as
 * from the {@link org.scanwright.trace.AngularGrid}.
 */
public final class StripRays {
    public final int rows;

    // Past the last row these are NaN, so that a vector's spare lanes hit nothing.
    public final double[] sine;
    public final double[] riseX;
    public final double[] riseY;
    public final double[] riseZ;

    /** For the columns of the strip in hand. */
    public final double[] level;

    int firstColumn;
    int endColumn;

    private final AngularGrid grid;
    private @Nullable Basis risesFor;

    StripRays(GridIndex index) {
        grid = index.angles;
        rows = grid.rows();
        sine = new double[rows + RayBlock.SPARE];
        Arrays.setAll(sine, row -> row < rows ? grid.sinPhi(row) : Double.NaN);
        riseX = sine.clone();
        riseY = sine.clone();
        riseZ = sine.clone();
        level = new double[3 * index.raysPerStrip() / rows];
    }

    void start(Basis basis, RayBlock rays) {
        firstColumn = rays.first() / rows;
        endColumn = firstColumn + rays.count() / rows;
        for (int column = firstColumn, at = 0; column < endColumn; column++) {
            for (int axis = 0; axis < 3; axis++) {
                level[at++] = grid.level(basis, column, axis);
            }
        }
        if (!basis.equals(risesFor)) {
            risesFor = basis;
            for (int row = 0; row < rows; row++) {
                riseX[row] = grid.cosPhi(row) * basis.z().x();
                riseY[row] = grid.cosPhi(row) * basis.z().y();
                riseZ[row] = grid.cosPhi(row) * basis.z().z();
            }
        }
    }

    /** A column of the grid as one of the strip; or else the strip's nearer end. */
    int clip(int column) {
        return Math.max(firstColumn, Math.min(column, endColumn)) - firstColumn;
    }

    public double dx(int column, int row) {
        return sine[row] * level[3 * column] + riseX[row];
    }

    public double dy(int column, int row) {
        return sine[row] * level[3 * column + 1] + riseY[row];
    }

    public double dz(int column, int row) {
        return sine[row] * level[3 * column + 2] + riseZ[row];
    }
}
