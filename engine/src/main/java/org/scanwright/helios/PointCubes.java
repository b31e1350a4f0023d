package org.scanwright.helios;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.VoxelSet;
import org.scanwright.geometry.Transform;
import org.scanwright.io.internal.text.NumberRows;
import org.scanwright.io.internal.text.TableCells;
import org.scanwright.procedural.Voxels;
import org.scanwright.scene.Material;
import org.scanwright.scene.Part;
import org.scanwright.scene.Piece;
import org.scanwright.scene.internal.CellNormals;

/** Reads a cloud as a solid cube for each cell that holds a point. The grid starts at the cloud's lowest corner. */
final class PointCubes {
    private static final int FEWEST_FOR_A_PLANE = 3;

    private final Path file;
    private final Element values;
    private final double size;
    private final boolean estimates;
    private final boolean snaps;
    private final @Nullable Vector3d usualNormal;
    private final int[] normalColumns;
    private final Vector3d low = new Vector3d(Double.POSITIVE_INFINITY);
    private final Vector3d high = new Vector3d(Double.NEGATIVE_INFINITY);
    private final VoxelSet voxels = new VoxelSet(1);

    // By the voxels' numbers.
    private final List<Cell> cells = new ArrayList<>();
    private long withoutNormal;

    /** The sums are those of the normals that were read, or else of the places and their products. */
    private static final class Cell {
        private final Vector3d sum = new Vector3d();
        private final @Nullable Matrix3d products;
        private int points;
        private double nearestToCentre = Double.POSITIVE_INFINITY;

        Cell(boolean estimates) {
            products = estimates ? new Matrix3d().zero() : null;
        }
    }

    private PointCubes(Path file, Filter filter) {
        this.file = file;
        values = filter.values;
        double given = values.number("voxelSize", 1);
        if (given == 0) {
            values.warn("has a voxelSize of 0. As in HELIOS++, 1 is used");
        }
        size = Checks.length("voxelSize", given == 0 ? 1 : given);
        estimates = values.whole("estimateNormals", 0) != 0;
        snaps = !estimates && values.flag("snapNeighborNormal", false);
        usualNormal = filter.vector("defaultNormal").orElse(null);
        normalColumns = IntStream.range(0, 3)
                .map(axis -> Math.max(0, values.whole("normal" + "XYZ".charAt(axis) + "Index", 3 + axis)))
                .toArray();
    }

    /** Empty, with a warning, if no cube is left. */
    static Optional<Piece> read(Path file, Filter filter, Material material) {
        PointCubes cubes = new PointCubes(file, filter);
        cubes.forEachPoint((point, row) -> {
            cubes.low.min(point);
            cubes.high.max(point);
        });
        if (!cubes.low.isFinite()) {
            filter.values.warn("leaves out " + file + ", which has no rows of x, y and z");
            return Optional.empty();
        }
        if (cubes.low.distance(cubes.high) / cubes.size >= CellNormals.MOST_CELLS) {
            throw new IllegalArgumentException(
                    "voxelSize " + Wording.number(cubes.size) + " is too small for a cloud from "
                            + Wording.vector(cubes.low) + " to " + Wording.vector(cubes.high));
        }
        cubes.forEachPoint(cubes::add);
        return cubes.build(material);
    }

    private void forEachPoint(BiConsumer<Vector3d, NumberRows> use) {
        Vector3d point = new Vector3d(Double.NaN);
        NumberRows.read(
                file,
                values.text("separator", ""),
                (rows, line) -> {
                    if (point.isFinite() && !TableCells.isComment(line)) {
                        throw rows.notARow(line);
                    }
                },
                row -> use.accept(point.set(row.finite(0, "x"), row.finite(1, "y"), row.finite(2, "z")), row));
    }

    private void add(Vector3d point, NumberRows row) {
        Vector3d normal = new Vector3d();
        if (!estimates && Arrays.stream(normalColumns).allMatch(column -> column < row.size())) {
            normal.set(Arrays.stream(normalColumns)
                    .mapToDouble(column -> row.number(column, "a normal"))
                    .toArray());
            if (!normal.isFinite() || normal.lengthSquared() == 0) {
                if (usualNormal == null) {
                    withoutNormal++;
                    return;
                }
                normal.set(usualNormal);
            }
        }
        Vector3d inGrid = point.sub(low, new Vector3d()).div(size);
        // A point on the cloud's far side belongs to the last cell.
        Vector3d index = high.sub(low, new Vector3d())
                .div(size)
                .ceil()
                .sub(1, 1, 1)
                .min(inGrid.floor(new Vector3d()))
                .max(new Vector3d());
        int number = voxels.numberOf(index.x, index.y, index.z);
        if (number == cells.size()) {
            cells.add(new Cell(estimates));
        }
        Cell cell = cells.get(number);
        cell.points++;
        Vector3d inCell = inGrid.sub(index);
        if (!snaps) {
            cell.sum.add(estimates ? inCell : normal);
        } else if (inCell.distance(0.5, 0.5, 0.5) < cell.nearestToCentre) {
            cell.nearestToCentre = inCell.distance(0.5, 0.5, 0.5);
            cell.sum.set(normal);
        }
        if (cell.products != null) {
            cell.products.add(outer(inCell));
        }
    }

    private static Matrix3d outer(Vector3dc v) {
        return new Matrix3d(v.mul(v.x(), new Vector3d()), v.mul(v.y(), new Vector3d()), v.mul(v.z(), new Vector3d()));
    }

    /** The direction in which a cell's points spread least. */
    private static Vector3d planeNormal(Cell cell, Matrix3dc products) {
        Matrix3d spread = products.sub(outer(cell.sum.div(Math.sqrt(cell.points), new Vector3d())), new Matrix3d());
        double[][] rows = new double[3][3];
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                rows[row][column] = spread.get(Math.min(row, column), Math.max(row, column));
            }
        }
        return new Vector3d(new EigenDecomposition(new Array2DRowRealMatrix(rows, false))
                .getEigenvector(2)
                .toArray());
    }

    private Optional<Piece> build(Material material) {
        Map<Long, Vector3dc> normals = new HashMap<>();
        VoxelSet kept = new VoxelSet(1);
        for (int number = 0; number < cells.size(); number++) {
            Cell cell = cells.get(number);
            Vector3d normal = cell.products == null
                    ? cell.sum
                    : cell.points >= FEWEST_FOR_A_PLANE ? planeNormal(cell, cell.products) : usualNormal;
            if (normal == null) {
                withoutNormal += cell.points;
                continue;
            }
            long i = voxels.cellOf(number, 0);
            long j = voxels.cellOf(number, 1);
            long k = voxels.cellOf(number, 2);
            kept.add((double) i, (double) j, (double) k);
            if (normal.lengthSquared() > 0) {
                normals.put(CellNormals.key(i, j, k), normal.normalize(new Vector3d()));
            }
        }
        String lack = (estimates ? "too few neighbours in their voxel for a normal" : "no usable normal")
                + ". Give a defaultNormal to keep them";
        if (withoutNormal > 0) {
            values.warn("leaves out " + Wording.count(withoutNormal, "point") + " of " + file
                    + ", as HELIOS++ does: they have " + lack);
        }
        if (kept.size() == 0) {
            return Optional.empty();
        }
        Part part =
                new Part(List.of(), normals.isEmpty() ? material : material.filledWith(new CellNormals(size, normals)));
        return Optional.of(
                new Piece(Voxels.cubes(kept, size), Transform.translation(low.x, low.y, low.z), List.of(part)));
    }
}
