package org.scanwright.cloud.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.PointCloud;

/** A block with more columns of text. */
public final class TextBlock implements AlteredBlock {
    private final PointBlock source;
    private final List<String> names;
    private final String[][] texts;

    private TextBlock(PointBlock source, List<String> names, String[][] texts) {
        this.source = source;
        this.names = names;
        this.texts = texts;
    }

    /** The same points with these columns, each of which has a text for every point. */
    public static PointCloud adding(PointCloud cloud, List<String> names, String[][] texts) {
        List<PointBlock> blocks = new ArrayList<>();
        int start = 0;
        for (PointBlock block : cloud.blocks()) {
            blocks.add(new TextBlock(
                    block,
                    names,
                    pick(texts, IntStream.range(start, start + block.size()).toArray())));
            start += block.size();
        }
        return new PointCloud(cloud.getColumns(), blocks, cloud.metadata());
    }

    private static String[][] pick(String[][] texts, int[] points) {
        return Arrays.stream(texts)
                .map(column ->
                        Arrays.stream(points).mapToObj(point -> column[point]).toArray(String[]::new))
                .toArray(String[][]::new);
    }

    @Override
    public PointBlock source() {
        return source;
    }

    @Override
    public double[] column(String name) {
        return source.column(name);
    }

    @Override
    public List<String> textColumns() {
        return Columns.joined(source.textColumns(), names);
    }

    @Override
    public @Nullable String text(String column, int point) {
        int found = names.indexOf(column);
        return found < 0 ? source.text(column, point) : texts[found][point];
    }

    @Override
    public PointBlock subset(int[] points) {
        return new TextBlock(source.subset(points), names, pick(texts, points));
    }
}
