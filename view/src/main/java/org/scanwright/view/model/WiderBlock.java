package org.scanwright.view.model;

import java.util.List;
import java.util.function.Function;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.AlteredBlock;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;

/** A block with one more column, which is worked out from the others. */
public record WiderBlock(PointBlock source, String name, Function<PointBlock, double[]> rule) implements AlteredBlock {
    /** The column replaces one of the same name. */
    public static PointCloud widen(PointCloud cloud, String name, Function<PointBlock, double[]> rule) {
        return new PointCloud(
                Columns.adding(cloud.getColumns(), name),
                cloud.blocks().stream()
                        .<PointBlock>map(block -> new WiderBlock(block, name, rule))
                        .toList(),
                cloud.metadata());
    }

    @Override
    public List<String> columns() {
        return Columns.adding(source.columns(), name);
    }

    @Override
    public double[] column(String column) {
        return column.equals(name) ? rule.apply(source) : source.column(column);
    }

    @Override
    public PointBlock subset(int[] points) {
        return new WiderBlock(source.subset(points), name, rule);
    }
}
