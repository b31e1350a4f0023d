package org.scanwright.cloud;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.MeasuredBlock;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.PointBlock;

/** Checks the names of a cloud's columns, and adds and renames them. */
final class ColumnEdits {
    private ColumnEdits() {}

    static void requireNumbers(PointCloud cloud, String name) {
        if (cloud.has(Checks.given("the column", name))) {
            return;
        }
        if (hasText(cloud, name)) {
            throw new IllegalArgumentException("the column '" + name + "' holds text. Read it with text('" + name
                    + "', index), or pick points with select('" + name + "', 'some text')");
        }
        Columns.require(name, Columns.joined(cloud.getColumns(), cloud.columnsOnRequest()));
    }

    static void requireText(PointCloud cloud, String column) {
        if (!cloud.isEmpty() && !hasText(cloud, column)) {
            throw new IllegalArgumentException(
                    Columns.NAMES.contains(column)
                            ? "this cloud has no names, which a file stores only if it is saved with names: true. Use select('object', id)"
                            : "this cloud has no column of text named '" + column + "'. "
                                    + Wording.suggestion(column, cloud.getTextColumns()));
        }
    }

    static boolean hasText(PointCloud cloud, String column) {
        return cloud.blocks().stream().anyMatch(block -> block.text(column, 0) != null);
    }

    private static void requireName(PointCloud cloud, String name) {
        cloud.requireKept();
        if (Checks.given("the column's name", name).isBlank() || hasText(cloud, name)) {
            throw new IllegalArgumentException(
                    name.isBlank()
                            ? "a column's name must not be blank"
                            : "this cloud has a column of text named '" + name + "' already. Choose another name");
        }
    }

    static PointCloud with(PointCloud cloud, String name, double[] values) {
        requireName(cloud, name);
        if (values.length != cloud.size()) {
            throw new IllegalArgumentException("the column '" + name + "' needs a value for each of the "
                    + Wording.count(cloud.size(), "point") + ", got " + values.length);
        }
        if (Columns.POSITION.contains(name)) {
            Columns.requireCoordinates(name, values);
        }
        List<PointBlock> blocks = new ArrayList<>();
        int start = 0;
        for (PointBlock block : cloud.blocks()) {
            blocks.add(new MeasuredBlock(block, name, Arrays.copyOfRange(values, start, start + block.size())));
            start += block.size();
        }
        return new PointCloud(Columns.adding(cloud.getColumns(), name), blocks, cloud.metadata());
    }

    static PointCloud renamed(PointCloud cloud, String old, String name) {
        boolean text = hasText(cloud, Checks.given("the column", old));
        if (!text) {
            requireNumbers(cloud, old);
        }
        if (Columns.POSITION.contains(old)) {
            throw new IllegalArgumentException("every cloud has x, y and z. Copy one with withColumn instead");
        }
        requireName(cloud, name);
        if (cloud.getColumns().contains(name)) {
            throw new IllegalArgumentException("this cloud has a column '" + name + "' already. Rename that one first");
        }
        List<String> columns = (text ? cloud.getColumns() : Columns.adding(cloud.getColumns(), old))
                .stream().map(column -> column.equals(old) ? name : column).toList();
        return new PointCloud(
                columns,
                cloud.blocks().stream()
                        .<PointBlock>map(block -> new RenamedBlock(block, old, name))
                        .toList(),
                cloud.metadata().without(Metadata.Featured.class));
    }
}
