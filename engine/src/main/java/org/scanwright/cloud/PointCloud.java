package org.scanwright.cloud;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Cancelled;
import org.scanwright.base.Checks;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Words;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Point3d;

/**
 * Points with named columns, and also a list of their positions. It cannot be changed: selecting, merging and
 * thinning give new clouds.
 */
public final class PointCloud extends AbstractList<Point3d> implements RandomAccess {
    public static final PointCloud EMPTY = new PointCloud(Columns.POSITION, List.of());

    /** So that a copy into a list, which may take seconds, can be interrupted. */
    private static final int POINTS_BETWEEN_CHECKS = 4096;

    private final List<String> columns;
    private final List<PointBlock> blocks;
    // Entry b counts the points before block b; the last entry counts them all.
    private final int[] starts;
    private final Map<String, AtomicReferenceArray<double[]>> computed = new ConcurrentHashMap<>();

    /** A block that lacks one of the columns has NaN there. */
    public PointCloud(List<String> columns, List<PointBlock> blocks) {
        this.columns = List.copyOf(columns);
        this.blocks = blocks.stream().filter(block -> block.size() > 0).toList();
        starts = new int[this.blocks.size() + 1];
        for (int block = 0; block < this.blocks.size(); block++) {
            starts[block + 1] = starts[block] + this.blocks.get(block).size();
            if (starts[block + 1] < 0) {
                throw new IllegalArgumentException("a cloud holds at most " + Words.count(Integer.MAX_VALUE, "point"));
            }
        }
    }

    /** A cloud of the positions alone; a cloud itself is returned as it is. */
    public static PointCloud of(Iterable<? extends Vector3dc> points) {
        if (points instanceof PointCloud cloud) {
            return cloud;
        }
        CloudBuilder builder = new CloudBuilder(Columns.POSITION);
        for (Vector3dc point : points) {
            Vector3d checked = Checks.point("each point", point);
            builder.add(new double[] {checked.x, checked.y, checked.z});
        }
        return builder.build();
    }

    /** Reads any format that {@link #save} writes. */
    public static PointCloud load(Path file) {
        return CloudFormat.toRead(file).read(file);
    }

    /** The extension picks the format. The file is replaced only once it is complete. */
    public PointCloud save(Path file) {
        CloudFormat.toWrite(file).write(this, file);
        return this;
    }

    public PointCloud save(String file) {
        return save(UserPaths.of(file));
    }

    @Override
    public int size() {
        return starts[blocks.size()];
    }

    @Override
    public CloudPoint get(int index) {
        if (index % POINTS_BETWEEN_CHECKS == POINTS_BETWEEN_CHECKS - 1) {
            Cancelled.check();
        }
        int number = blockOf(index);
        PointBlock block = blocks.get(number);
        int at = index - starts[number];
        return new CloudPoint(
                this, index, block.column(Columns.X)[at], block.column(Columns.Y)[at], block.column(Columns.Z)[at]);
    }

    public List<String> getColumns() {
        return columns;
    }

    /** A copy of one column, with a value for each point. */
    public double[] column(String name) {
        requireColumn(name);
        double[] values = new double[size()];
        for (int block = 0; block < blocks.size(); block++) {
            System.arraycopy(remembered(name, block), 0, values, starts[block], starts[block + 1] - starts[block]);
        }
        return values;
    }

    public double value(String column, int index) {
        requireColumn(column);
        int block = blockOf(index);
        return remembered(column, block)[index - starts[block]];
    }

    /** The name of the object that a point lies on, or null for a point that was read from a file. */
    public @Nullable String objectName(int index) {
        int block = blockOf(index);
        return blocks.get(block).objectName(index - starts[block]);
    }

    public List<PointBlock> blocks() {
        return blocks;
    }

    /** One column of one of {@link #blocks()}, for a single pass: it is not remembered, and must not be changed. */
    public static double[] read(PointBlock block, String column) {
        Cancelled.check();
        if (block.columns().contains(column)) {
            return block.column(column);
        }
        double[] missing = new double[block.size()];
        Arrays.fill(missing, Double.NaN);
        return missing;
    }

    public Bounds getBounds() {
        ColumnStats x = stats(Columns.X);
        ColumnStats y = stats(Columns.Y);
        ColumnStats z = stats(Columns.Z);
        return isEmpty() ? Bounds.EMPTY : new Bounds(x.min(), y.min(), z.min(), x.max(), y.max(), z.max());
    }

    public ColumnStats stats(String column) {
        requireColumn(column);
        return ColumnStats.of(blocks, column);
    }

    /** The points whose value in a column passes a test. */
    public PointCloud select(String column, DoublePredicate test) {
        requireColumn(column);
        return filter(block -> {
            double[] values = read(block, column);
            return point -> test.test(values[point]);
        });
    }

    public PointCloud select(String column, double value) {
        return select(column, Checks.finite("value", value), value);
    }

    /** The points with a value from min to max, both included. */
    public PointCloud select(String column, double min, double max) {
        if (Checks.finite("min", min) > Checks.finite("max", max)) {
            throw new IllegalArgumentException(
                    "min must not exceed max, got " + Words.number(min) + " and " + Words.number(max));
        }
        return select(column, value -> value >= min && value <= max);
    }

    /** The points on the object of this name. */
    public PointCloud selectObject(String name) {
        if (!isEmpty() && blocks.stream().allMatch(block -> block.objectName(0) == null)) {
            throw new IllegalArgumentException(
                    "this cloud has no object names, because files do not store them. Use select('object', id)");
        }
        return filter(block -> point -> name.equals(block.objectName(point)));
    }

    /** The points in the box with these opposite corners, faces included. */
    public PointCloud crop(Vector3dc corner, Vector3dc oppositeCorner) {
        return crop(Bounds.between(Checks.point("corner", corner), Checks.point("oppositeCorner", oppositeCorner)));
    }

    public PointCloud crop(Bounds box) {
        return filterByPosition(box::contains);
    }

    /** Keeps the first point in each cube of a grid whose corner is the world's origin. */
    public PointCloud thin(double voxelSize) {
        VoxelSet seen = new VoxelSet(Checks.positive("voxelSize", voxelSize));
        return filterByPosition(seen::add);
    }

    /** These points, then the other's. It has the columns of both, with NaN where one lacks them. */
    public PointCloud plus(PointCloud other) {
        if (isEmpty() || other.isEmpty()) {
            return other.isEmpty() ? this : other;
        }
        return new PointCloud(
                Stream.concat(columns.stream(), other.columns.stream())
                        .distinct()
                        .toList(),
                Stream.concat(blocks.stream(), other.blocks.stream()).toList());
    }

    /** A table of each column's least, mean and greatest value, and the number of points on each object. */
    public String summary() {
        return CloudSummary.full(this);
    }

    @Override
    public String toString() {
        return CloudSummary.brief(this);
    }

    @Override
    public void add(int index, Point3d point) {
        throw unchangeable();
    }

    @Override
    public Point3d set(int index, Point3d point) {
        throw unchangeable();
    }

    @Override
    public Point3d remove(int index) {
        throw unchangeable();
    }

    private static UnsupportedOperationException unchangeable() {
        return new UnsupportedOperationException("a cloud cannot be changed. Merge clouds with a + b, pick points "
                + "with select or crop, or copy it to a list with new ArrayList<>(cloud)");
    }

    private interface PositionTest {
        boolean test(double x, double y, double z);
    }

    private PointCloud filterByPosition(PositionTest test) {
        return filter(block -> {
            double[] x = block.column(Columns.X);
            double[] y = block.column(Columns.Y);
            double[] z = block.column(Columns.Z);
            return point -> test.test(x[point], y[point], z[point]);
        });
    }

    private PointCloud filter(Function<PointBlock, IntPredicate> tests) {
        List<PointBlock> kept = new ArrayList<>();
        for (PointBlock block : blocks) {
            Cancelled.check();
            int[] points =
                    IntStream.range(0, block.size()).filter(tests.apply(block)).toArray();
            kept.add(points.length == block.size() ? block : block.subset(points));
        }
        return new PointCloud(columns, kept);
    }

    private double[] remembered(String column, int block) {
        AtomicReferenceArray<double[]> byBlock =
                computed.computeIfAbsent(column, unused -> new AtomicReferenceArray<>(blocks.size()));
        double[] values = byBlock.get(block);
        if (values == null) {
            values = read(blocks.get(block), column);
            byBlock.set(block, values);
        }
        return values;
    }

    private void requireColumn(String name) {
        if (!columns.contains(name)) {
            throw new IllegalArgumentException(
                    "this cloud has no column '" + name + "'. " + Words.suggestion(name, columns));
        }
    }

    private int blockOf(int index) {
        if (index < 0 || index >= size()) {
            throw new IndexOutOfBoundsException(
                    "there is no point " + index + ": this cloud has " + Words.count(size(), "point"));
        }
        int found = Arrays.binarySearch(starts, index);
        return found >= 0 ? found : -found - 2;
    }
}
